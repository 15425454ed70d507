"""Reads a text file in chunks with their line ends, so that a record's bytes can be restored."""

import codecs
import re
from collections.abc import Iterator

from archipel.converters import text_encodings
from archipel.converters.reading import Options, Source
from archipel.errors import InputError
from archipel.ontology.model import Native

MAX_RECORD = 10_000_000
"""The most characters in one record."""

_CHUNK = 256 * 1024
_PADDING = re.compile(r"\x1b\[[\d;]*+m|[\x00-\x08\x0e-\x1b\ufeff]")


class TextFile:
    def __init__(self, source: Source, options: Options) -> None:
        self._source = source
        self._encoding, self.notes = text_encodings.text_encoding(source, options.encoding)

    def chunks(self) -> Iterator[str]:
        decoder = codecs.getincrementaldecoder(self._encoding)()
        with self._source.open() as stream:
            while data := stream.read(_CHUNK):
                yield decoder.decode(data)

    def native(self, format_name: str, text: str) -> Native:
        return Native(format_name, self._encoding, text.encode(self._encoding, "replace"))


def printable(text: str) -> str:
    """Returns the text without byte-order marks, padding and a terminal's colour codes."""
    return _PADDING.sub("", text)


def check_size(size: int, line: int) -> None:
    if size > MAX_RECORD:
        raise InputError(f"line {line}: a field or record is longer than 10 million characters.")
