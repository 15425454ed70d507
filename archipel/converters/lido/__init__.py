"""Reads museum objects in LIDO 1.0 and 1.1: bare, in lidoWrap or in an OAI-PMH response."""

from archipel.converters.lido.reader import read, sniff

__all__ = ["read", "sniff"]
