"""Reads Siegfried's JSON one file at a time, though it is all one value and often one line."""

import io
import json
import re
from collections.abc import Generator, Iterator
from contextlib import closing
from typing import IO

from archipel.converters.reading import Source
from archipel.converters.tables.delimited import MAX_LINE
from archipel.converters.text_encodings import head_text, text_encoding
from archipel.errors import InputError
from archipel.ontology.model import Place, Problem
from archipel.ontology.observations import Characterised
from archipel.profiles.readers import siegfried

_CHUNK = 64 * 1024
_OVERLAP = 256
_VERSION = re.compile(r'"siegfried"\s*:\s*"(\d[^"\\]{0,40})"')
_SPACE = re.compile(r"(?:[\s\ufeff\x1a]+|(?://|```)[^\n]*)*+")
_decode = json.JSONDecoder(parse_int=str, parse_float=str, strict=False).raw_decode


def recognises(source: Source) -> bool:
    head = _SPACE.sub("", head_text(source), count=1)
    if not head.startswith(("{", "[")):
        return False
    has_files = all(f'"{key}"' in head for key in ("files", "filesize", "matches"))
    return has_files or bool(re.match(r'[\[\s]*\{\s*"siegfried"\s*:\s*"\d', head))


def read(source: Source, encoding: str) -> Iterator[Characterised | Problem]:
    encoding, notes = text_encoding(source, encoding)
    yield from notes
    with source.open() as stream, closing(_versions(source, encoding)) as versions:
        text = _Text(io.TextIOWrapper(stream, encoding))
        while text.peek():  # Reports may follow one another, or stand in a list.
            for _ in text.members("[]") if text.peek() == "[" else [None]:
                yield from _report(text, source.name, next(versions, ""))


def _versions(source: Source, encoding: str) -> Generator[str]:
    """Reads ahead for the versions, as sorted keys (`jq -S`) put them after the files."""
    with source.open() as stream:
        text, rest = io.TextIOWrapper(stream, encoding), ""
        while chunk := text.read(_CHUNK):
            *found, rest = _VERSION.split(rest[-_OVERLAP:] + chunk)
            yield from found[1::2]


def _report(text: "_Text", name: str, version: str) -> Iterator[Characterised | Problem]:
    for _ in text.members("{}"):
        key = text.value()
        text.take(":")
        if key != "files":
            text.value()
            continue
        for number in text.members("[]"):
            place, file = Place(name, f"file {number}"), text.value()
            if isinstance(file, dict) and isinstance(listed := file.get("matches") or [], list):
                matches = [match for match in listed if isinstance(match, dict)]
                yield siegfried.characterised(file, matches, version, place)
            else:
                yield siegfried.broken(place, "not a file with a list of matches")


class _Text:
    """A streaming JSON reader that keeps only the unread text."""

    def __init__(self, stream: IO[str]) -> None:
        self._stream = stream
        self._text, self._at = "", 0
        self._line = 1

    def peek(self) -> str:
        while True:
            space = _SPACE.match(self._text, self._at)
            self._at = space.end() if space else self._at
            if self._at < len(self._text) or not self._more():
                return self._text[self._at : self._at + 1]

    def take(self, mark: str) -> None:
        if (found := self.peek()) != mark:
            raise self._error(self._at, f"{mark} is missing" if found else "it is cut off")
        self._at += 1

    def members(self, brackets: str) -> Iterator[int]:
        """Stops before each member of a list or an object, for the caller to read it."""
        self.take(brackets[0])
        number = 0
        while self.peek() != brackets[1]:
            if number:
                self.take(",")
                if self.peek() == brackets[1]:
                    break
            number += 1
            yield number
        self.take(brackets[1])

    def value(self) -> object:
        self.peek()
        while True:
            try:
                value, end = _decode(self._text, self._at)
            except RecursionError:
                raise self._error(self._at, "it nests too deep") from None
            except json.JSONDecodeError as error:
                if len(self._text) - self._at > MAX_LINE or not self._more():
                    raise self._error(error.pos, f"{error.msg}, or it is cut off") from None
                continue
            if end < len(self._text) or not self._more():  # A number may go on.
                self._at = end
                return value

    def _more(self) -> bool:
        if chunk := self._stream.read(_CHUNK):
            self._line += self._text.count("\n", 0, self._at)
            self._text, self._at = self._text[self._at :] + chunk, 0
        return bool(chunk)

    def _error(self, at: int, cause: str) -> InputError:
        line = self._line + self._text.count("\n", 0, at)
        return InputError(f"line {line}: not JSON from here on ({cause}); run Siegfried again.")
