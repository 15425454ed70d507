"""Finds the encoding of a text file and decodes it, with one fall-back if it is not Unicode."""

import codecs
import io
import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypeVar

from archipel.converters.reading import Source
from archipel.errors import InputError
from archipel.ontology.model import Place, Problem

FALLBACK = "cp1252"

_Result = TypeVar("_Result")
_CHUNK = 256 * 1024
_MIB = 1024 * 1024
_MARKS = [
    (rb"\xff\xfe\0\0|[^\0]\0\0\0", "utf-32-le"),
    (rb"\0\0\xfe\xff|\0\0\0[^\0]", "utf-32-be"),
    (rb"\xff\xfe|[^\0]\0[^\0]\0|<\0", "utf-16-le"),
    (rb"\xfe\xff|\0[^\0]\0[^\0]|\0<", "utf-16-be"),
    (rb"\xef\xbb\xbf", "utf-8"),
]
_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)""")
_JOINED_FILES = re.compile("(?m)^\ufeff+")
_UTF8_LETTER = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}")
# Whole words of high bytes, or symbols inside a word, betray another code page.
_NOT_WESTERN = re.compile(
    rb"[\xc0-\xff]{4}|[\x81\x8d\x8f\x90\x9d]"
    rb"|[A-Za-z][\x80\x82-\x84\x86-\x89\xa1-\xa5\xb1\xb3\xb6\xb9\xbc-\xbf][a-z]"
)


class UndecodableError(InputError):
    """The bytes are not in the encoding that was tried."""


def marked_encoding(head: bytes) -> str:
    """Returns the Unicode encoding that the first bytes show, if any."""
    return next((encoding for mark, encoding in _MARKS if re.match(mark, head)), "")


def small_text(path: Path, name: str, *, kind: str, holding: str) -> str:
    """Reads a Unicode file of up to 1 MiB. Errors call the file `kind`, and its text `holding`."""
    try:
        with path.open("rb") as stream:
            content = stream.read(_MIB + 1)
    except OSError as error:
        raise InputError(f"{name}: cannot be read: {error.strerror}.") from None
    if len(content) > _MIB:
        raise InputError(f"{name}: larger than 1 MiB, and so hardly {kind}.")
    try:
        return content.decode(marked_encoding(content) or "utf-8").lstrip("\ufeff")
    except UnicodeError:
        raise InputError(f"{name}: not UTF-8; save {holding} as UTF-8.") from None


def declared_code_page(head: bytes) -> str:
    """Returns the encoding that an XML declaration names, unless it is Unicode or ASCII."""
    declared = _DECLARATION.match(head)
    # A declaration that can be read as ASCII is not in UTF-16, whatever it says.
    if not declared or declared[1].lower().startswith((b"utf", b"ucs", b"unicode", b"us-ascii")):
        return ""
    return declared[1].decode().lower()


def head_text(source: Source) -> str:
    return source.head.decode(marked_encoding(source.head) or "utf-8", "replace").lstrip("\ufeff")


def line_breaks(text: str) -> int:
    breaks = text.count("\n")
    return breaks + text.count("\r") - text.count("\r\n") if "\r" in text else breaks


def _is_western(source: Source) -> bool:
    """Tells whether a file that is not UTF-8 reads plausibly as Windows-1252."""
    with source.open() as stream:
        while chunk := stream.read(_CHUNK):
            if not chunk.isascii() and (_UTF8_LETTER.search(chunk) or _NOT_WESTERN.search(chunk)):
                return False
    return True


def utf8_counts(data: bytes, *, final: bool = True) -> tuple[int, int]:
    """Counts the valid UTF-8 characters beyond ASCII, and the invalid bytes."""
    intact, size = codecs.utf_8_decode(data, "ignore", final)
    return len(intact) - len(intact.encode("ascii", "ignore")), size - len(intact.encode())


def is_mostly_utf8(record: bytes) -> bool:
    """Tells whether the bytes are UTF-8, allowing for a damaged character."""
    valid, invalid = utf8_counts(record)
    return valid >= invalid


def encodings_to_try(head: bytes, named: str = "") -> tuple[str, str]:
    """Returns a Unicode encoding, then the code page to use if that fails.

    Unicode goes before a `named` code page, whose text is almost never valid UTF-8 by chance.
    """
    return marked_encoding(head) or "utf-8", named or FALLBACK


def read_with_fallback(
    source: Source, named: str, read: Callable[[str], _Result]
) -> tuple[_Result, bool]:
    """Returns `read(encoding)` for the first encoding that fits, and whether that was a guess."""
    unicode, code_page = encodings_to_try(source.head, named)
    try:
        return read(unicode), False
    except UndecodableError:
        if marked_encoding(source.head) or not (named or _is_western(source)):
            raise
    return read(code_page), not named


def text_encoding(source: Source, named: str = "") -> tuple[str, list[Problem]]:
    """Returns the encoding in which the whole file can be read, with a note if it is a guess."""

    def checked(encoding: str) -> str:
        for _ in chunks(source, encoding):
            pass
        return encoding

    encoding, guessed = read_with_fallback(source, named, checked)
    return encoding, [guess_note(source)] if guessed else []


def guess_note(source: Source, remedy: str = "name") -> Problem:
    """Returns the note that a file was read in the fall-back. `remedy` is the advice's verb."""
    message = f"not UTF-8, so read as Windows-1252; {remedy} the encoding if it is another."
    return Problem(Place(source.name), "encoding-guessed", message)


def chunks(source: Source, encoding: str) -> Iterator[bytes]:
    """Yields the file as UTF-8 with Unix line ends, or raises `UndecodableError` with the line."""
    try:
        "a".encode(encoding)
        decoder = codecs.getincrementaldecoder(encoding)()
    except (LookupError, UnicodeError):
        raise InputError(f"it cannot be read as {encoding!r}; save the file as UTF-8.") from None
    newlines = io.IncrementalNewlineDecoder(decoder, translate=True)
    line = 1
    with source.open() as stream:
        while True:
            data = stream.read(_CHUNK)
            try:
                text = newlines.decode(data, final=not data)
            except UnicodeDecodeError as error:
                line += error.object[: error.start].decode(encoding, "ignore").count("\n")
                raise UndecodableError(
                    f"line {line}: byte 0x{error.object[error.start]:02X} is not valid "
                    f"{encoding.upper()}; save the file as UTF-8, or name its encoding "
                    "with --encoding."
                ) from None
            except UnicodeError as error:
                raise UndecodableError(f"not valid {encoding.upper()}: {error}.") from None
            line += text.count("\n")
            if "\ufeff" in text:
                text = _JOINED_FILES.sub("", text)
            if len(data) < _CHUNK:
                text = text.rstrip("\x1a\0")
            yield text.encode("utf-8", "replace")
            if not data:
                return
