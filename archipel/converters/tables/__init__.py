"""Reads tables, tag lists and XML of any kind, by their headers or through a column map.

`rows` reads the rows, `column_map` assigns their cells to fields, `headers` guesses such a map, and
`records` and `concepts` build the items.
"""

from archipel.converters.tables.reader import read, sniff, takes

__all__ = ["read", "sniff", "takes"]
