"""Turns a text file, however it was saved, into the UTF-8 with Unix line ends that parsers take."""

import codecs
import io
import re
from collections.abc import Iterator
from pathlib import Path

from archipel.converters.reading import Source
from archipel.errors import InputError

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
    """The Unicode encoding that the first bytes show, if any."""
    return next((encoding for mark, encoding in _MARKS if re.match(mark, head)), "")


def small_text(path: Path, name: str, *, kind: str, holding: str) -> str:
    """The whole of a file that someone typed. A refusal calls it `kind`, and its text `holding`."""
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
    declared = _DECLARATION.match(head)
    # A declaration that can be read as ASCII is not in UTF-16, whatever it says.
    if not declared or declared[1].lower().startswith((b"utf", b"ucs", b"unicode", b"us-ascii")):
        return ""
    return declared[1].decode().lower()


def head_text(source: Source) -> str:
    return source.head.decode(marked_encoding(source.head) or "utf-8", "replace").lstrip("\ufeff")


def is_western(source: Source) -> bool:
    """Whether a file that is not UTF-8 reads plausibly as Windows-1252."""
    with source.open() as stream:
        while chunk := stream.read(_CHUNK):
            if not chunk.isascii() and (_UTF8_LETTER.search(chunk) or _NOT_WESTERN.search(chunk)):
                return False
    return True


def text_encoding(source: Source, named: str = "") -> tuple[str, bool]:
    """The encoding in which all of a text file can be read, and whether that is a guess.

    `named` serves a file that is not Unicode.
    """

    def checked(encoding: str) -> str:
        for _ in chunks(source, encoding):
            pass
        return encoding

    marked = marked_encoding(source.head)
    try:
        return checked(marked or "utf-8"), False
    except UndecodableError:
        if marked or not (named or is_western(source)):
            raise
    return checked(named or "cp1252"), not named


def chunks(source: Source, encoding: str) -> Iterator[bytes]:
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
