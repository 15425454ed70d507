"""Decodes an XML file by its bytes, since editors leave stale declarations behind.

Unlike `text_encodings.chunks`, this reads a file once, keeps its line ends for the native records,
and yields the text before a bad byte.
"""

import codecs
from collections.abc import Iterator
from typing import IO

from archipel.converters import text_encodings

CHUNK = 64 * 1024

_ASCII_PROBE = '<?xml version="1.0"?>'


def _narrow_codec(name: str) -> str:
    """Returns the codec's own name, if it is a code page that spells markup as ASCII does."""
    try:
        if _ASCII_PROBE.encode(name) != _ASCII_PROBE.encode():
            return ""
    except (LookupError, ValueError):
        return ""
    codec = codecs.lookup(name).name
    return "" if codec in ("utf-8", "ascii") else codec


class XmlText:
    """A file's text in chunks. `encoding` is settled by the first bytes that are not ASCII."""

    def __init__(self, stream: IO[bytes], fallback: str = "") -> None:
        self.encoding = "utf-8"
        self.guessed = False
        self._stream = stream
        self._fallback = fallback

    def __iter__(self) -> Iterator[str]:
        """Yields the text, up to a bad byte, for which it raises `UnicodeDecodeError`."""
        chunk = self._stream.read(CHUNK)
        if marked := text_encodings.marked_encoding(chunk):
            self.encoding = marked
        else:
            declared = _narrow_codec(text_encodings.declared_code_page(chunk))
            # An escape byte starts the Japanese of ISO 2022, which is otherwise all ASCII.
            while chunk and chunk.isascii() and b"\x1b" not in chunk:
                yield chunk.decode("ascii")
                chunk = self._stream.read(CHUNK)
            chunk += self._stream.read(CHUNK)
            self._settle(chunk, declared)
        decoder = codecs.getincrementaldecoder(self.encoding)()
        try:
            while chunk:
                yield decoder.decode(chunk)
                chunk = self._stream.read(CHUNK)
            yield decoder.decode(b"", final=True)
        except UnicodeDecodeError as error:
            yield error.object[: error.start].decode(self.encoding, "replace")
            raise

    def _settle(self, sample: bytes, declared: str) -> None:
        valid, invalid = text_encodings.utf8_counts(sample, final=False)
        named = declared or _narrow_codec(self._fallback)
        if not invalid:
            # Text in a code page is almost never valid UTF-8 by chance.
            self.encoding = named if named and not valid else "utf-8"
        elif named:
            self.encoding = named
        elif valid < invalid:
            self.encoding, self.guessed = text_encodings.FALLBACK, True
        # Windows programs write their own quotation marks and still declare Latin-1.
        if self.encoding == "iso8859-1" and "\ufffd" not in sample.decode("cp1252", "replace"):
            self.encoding = "cp1252"
