"""Derives an id from the content of a row that states none."""

from collections.abc import Mapping, Sequence
from hashlib import sha256

from archipel.converters.tables.layout import column_key


def content_id(cells: Mapping[str, str | Sequence[str]]) -> str:
    """Returns a digest of the cells, which ignores the encoding and the order of columns."""
    content = sorted((column_key(column), ascii(value)) for column, value in cells.items())
    return "row-" + sha256(ascii(content).encode()).hexdigest()[:20]
