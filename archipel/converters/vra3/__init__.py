"""Reads VRA Core 3.0 with the UCAI qualifiers, as XML or `Element.Qualifier = value` lines."""

from archipel.converters.vra3.reader import read, sniff

__all__ = ["read", "sniff"]
