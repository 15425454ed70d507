"""Reads and writes VRA Core 4 XML: works, images and collections, in the terms of VRA RDF.

`record` and `elements` read the elements as `tables` says, and `writer` writes them.
"""

from archipel.converters.vra.reader import read, sniff

__all__ = ["read", "sniff"]
