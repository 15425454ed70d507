"""A text file in pieces that keep their line ends, so that each record's bytes can be restored."""

import codecs
import re
from collections.abc import Iterator

from archipel.converters import text_encodings
from archipel.converters.reading import Options, Source
from archipel.errors import InputError
from archipel.ontology.model import Native, Place, Problem

MAX_RECORD = 10_000_000
"""Characters in one record."""

_CHUNK = 256 * 1024
_PADDING = re.compile(r"\x1b\[[\d;]*+m|[\x00-\x08\x0e-\x1b\ufeff]")


class TextFile:
    def __init__(self, source: Source, options: Options) -> None:
        self._source = source
        self._encoding, self._guessed = text_encodings.text_encoding(source, options.encoding)

    def notes(self) -> Iterator[Problem]:
        if self._guessed:
            message = "not UTF-8, so read as Windows-1252; name the encoding if it is another."
            yield Problem(Place(self._source.name), "encoding-guessed", message)

    def chunks(self) -> Iterator[str]:
        decoder = codecs.getincrementaldecoder(self._encoding)()
        with self._source.open() as stream:
            while data := stream.read(_CHUNK):
                yield decoder.decode(data)

    def native(self, format_name: str, text: str) -> Native:
        return Native(format_name, self._encoding, text.encode(self._encoding, "replace"))


def printable(text: str) -> str:
    """The text without byte-order marks, padding and a terminal's colour codes."""
    return _PADDING.sub("", text)


def line_breaks(text: str) -> int:
    return text.count("\n") + text.count("\r") - text.count("\r\n")


def check_size(size: int, line: int) -> None:
    if size > MAX_RECORD:
        raise InputError(f"line {line}: a field or record is longer than 10 million characters.")
