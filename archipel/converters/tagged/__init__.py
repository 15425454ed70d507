"""Reads SGML-style tagged exports, through the names of VRA Core 3.0 and their synonyms."""

from archipel.converters.tagged.reader import read, sniff

__all__ = ["read", "sniff"]
