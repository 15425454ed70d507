"""Unpacks compressed files and archives, recognised by content, within a limit on their size."""

import bz2
import gzip
import io
import lzma
import os
import re
import shutil
import tarfile
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import IO, Any, Self

from archipel.converters.reading import Source
from archipel.errors import InputError
from archipel.ontology.model import Place, Problem, Severity

HEAD_SIZE = 64 * 1024
MAX_LAYERS = 8
MAX_RATIO = 500
"""A file may unpack to this many times its size, or to `UNPACK_ALLOWANCE` if that is more."""
UNPACK_ALLOWANCE = 256 * 1024 * 1024

_BUFFER = 256 * 1024
_LITTER = {"__macosx", "thumbs.db", "ehthumbs.db", "desktop.ini", "$recycle.bin", "icon\r"}
_DECOMPRESSORS: list[tuple[re.Pattern[bytes], Callable[[IO[bytes]], Any]]] = [
    (re.compile(rb"\x1f\x8b\x08"), gzip.open),
    (re.compile(rb"BZh[1-9](1AY&SY|\x17rE8P\x90)"), bz2.open),
    (re.compile(rb"\xfd7zXZ\x00"), lzma.open),
]
_DAMAGE = (OSError, EOFError, zlib.error, lzma.LZMAError, tarfile.TarError, zipfile.BadZipFile)

_Opener = Callable[[], AbstractContextManager[IO[bytes]]]


@dataclass(frozen=True, slots=True)
class Found:
    """A source. `named` is whether the user named it, rather than its folder or archive."""

    source: Source
    named: bool


def unpack_file(
    path: Path, named: bool, advance: Callable[[int], None]
) -> Iterator[Found | Problem]:
    """Yields the sources in one file or pipe, and tells `advance` of the bytes read."""
    name = shown(path)
    with ExitStack() as stack:
        try:
            if not path.is_file():
                path = stack.enter_context(_copy(partial(_open, path)))
            size = path.stat().st_size
        except OSError as error:
            yield refusal(name, cause(error))
            return
        meter = _Meter(advance, size)
        opener = partial(_metered, partial(_open, path), meter)
        yield from _Unpacker(size).unpack(name, opener, named, path=path)
        meter.reach(size)


def shown(name: str | Path) -> str:
    """Returns a file name that can be printed and stored, even if its bytes are not UTF-8."""
    return os.fsencode(name).decode("utf-8", "backslashreplace")


def is_litter(name: str) -> bool:
    return any(
        part.lower() in _LITTER or part.startswith((".", "~$")) or part.endswith("~")
        for part in name.split("/")
        if part not in (".", "..")
    )


class _Meter:
    """Reports each byte of a content once, however often the content is opened."""

    def __init__(self, advance: Callable[[int], None], size: int | None = None) -> None:
        self._advance = advance
        self._size = size
        self._furthest = 0

    def reach(self, position: int) -> None:
        if self._size is not None:
            position = min(position, self._size)
        if position > self._furthest:
            count, self._furthest = position - self._furthest, position
            self._advance(count)


class _MeteredStream(io.RawIOBase):
    def __init__(self, stream: IO[bytes], meter: _Meter) -> None:
        self._stream = stream
        self._meter = meter
        self._position = 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        # One read at a time, so that what comes before any damage is still delivered.
        read = getattr(self._stream, "read1", self._stream.read)
        try:
            data = read(len(buffer))
        except _DAMAGE as error:
            raise InputError(cause(error)) from None
        buffer[: len(data)] = data
        self._position += len(data)
        self._meter.reach(self._position)
        return len(data)


def _open(path: Path) -> IO[bytes]:
    return path.open("rb")


@contextmanager
def _metered(opener: _Opener, meter: _Meter) -> Iterator[IO[bytes]]:
    with ExitStack() as stack:
        try:
            stream = stack.enter_context(opener())
        except (*_DAMAGE, NotImplementedError) as error:
            raise InputError(cause(error)) from None
        yield io.BufferedReader(_MeteredStream(stream, meter), _BUFFER)


@contextmanager
def _decompressed(opener: _Opener, decompress: Callable[[IO[bytes]], Any]) -> Iterator[IO[bytes]]:
    with opener() as packed, decompress(packed) as stream:
        yield stream


@contextmanager
def _copy(opener: _Opener) -> Iterator[Path]:
    """Copies content to a temporary file, so that it can be read again and in any order."""
    with tempfile.TemporaryDirectory(prefix="archipel-") as folder:
        path = Path(folder, "content")
        with opener() as stream, path.open("wb") as copy:
            shutil.copyfileobj(stream, copy)
        yield path


class _CheckedHeader(tarfile.TarInfo):
    """A tar header that raises if damaged, where `tarfile` would take it for the archive's end."""

    @classmethod
    def fromtarfile(cls, archive: tarfile.TarFile) -> Self:
        try:
            return super().fromtarfile(archive)
        except tarfile.HeaderError as error:
            if type(error).__name__ == "EOFHeaderError":
                raise
            raise tarfile.ReadError(str(error)) from None


class _Unpacker:
    """Unpacks the nested layers of one file, within one limit on the unpacked bytes."""

    def __init__(self, size: int) -> None:
        self._limit = max(UNPACK_ALLOWANCE, MAX_RATIO * size)
        self._unpacked = 0

    def unpack(
        self, name: str, opener: _Opener, named: bool, layer: int = 0, path: Path | None = None
    ) -> Iterator[Found | Problem]:
        try:
            if layer > MAX_LAYERS:
                raise InputError(f"packed more than {MAX_LAYERS} layers deep; unpack it first.")
            with opener() as stream:
                head = stream.read(HEAD_SIZE)
            for magic, decompress in _DECOMPRESSORS:
                if magic.match(head):
                    inner = self._budgeted(partial(_decompressed, opener, decompress))
                    yield from self.unpack(name, inner, named, layer + 1)
                    return
            if head[257:263] in (b"ustar\0", b"ustar "):
                yield from self._members(name, self._tar(opener), named, layer)
            elif head.startswith((b"PK\x03\x04", b"PK\x05\x06")) and not _is_document(head):
                yield from self._members(name, self._zip(opener, path), named, layer)
            else:
                yield Found(Source(name, head, opener), named)
        except (InputError, *_DAMAGE) as error:
            yield refusal(name, cause(error))

    def _budgeted(self, opener: _Opener) -> _Opener:
        return partial(_metered, opener, _Meter(self._charge))

    def _charge(self, count: int) -> None:
        self._unpacked += count
        if self._unpacked > self._limit:
            raise InputError(
                f"unpacks to more than {MAX_RATIO} times its size, as an archive bomb does; "
                "if it is genuine, unpack it first."
            )

    def _members(
        self, name: str, members: Iterator[tuple[str, _Opener]], named: bool, layer: int
    ) -> Iterator[Found | Problem]:
        last = ""
        try:
            for member, opener in members:
                last = shown(member.removeprefix("./"))
                yield from self.unpack(f"{name}/{last}", opener, False, layer + 1)
                self._charge(0)
        except (InputError, *_DAMAGE, NotImplementedError, UnicodeError) as error:
            if not last:
                raise InputError(cause(error)) from None
            yield Problem(
                Place(name, f"after {last}"), "unreadable-file", cause(error), Severity.SKIPPED
            )
        if not last and named:
            raise InputError("the archive holds no files.")

    def _tar(self, opener: _Opener) -> Iterator[tuple[str, _Opener]]:
        with (
            opener() as stream,
            tarfile.open(fileobj=stream, mode="r|", tarinfo=_CheckedHeader) as archive,
        ):
            for member in archive:
                if member.isfile() and not is_litter(member.name):
                    if member.issparse():
                        self._charge(member.size)
                    content: Callable[[], Any] = partial(archive.extractfile, member)
                    with _copy(content) as path:
                        yield member.name, partial(_open, path)
            # A compressed stream's checksum is tested only at its end.
            while stream.read(_BUFFER):
                pass

    def _zip(self, opener: _Opener, path: Path | None) -> Iterator[tuple[str, _Opener]]:
        with ExitStack() as stack:
            path = path or stack.enter_context(_copy(opener))
            archive = stack.enter_context(zipfile.ZipFile(path))
            for member in sorted(archive.infolist(), key=lambda member: member.filename):
                if member.filename.endswith("/") or is_litter(member.filename):
                    continue
                if member.flag_bits & 1:
                    raise InputError("the archive is encrypted; unpack it with its password first.")
                yield member.filename, self._budgeted(partial(archive.open, member))


def _is_document(head: bytes) -> bool:
    """Returns whether a zip file is an office document, which must not be unpacked."""
    first_parts = (b"mimetype", b"_rels/", b"docProps/", b"xl/")
    return b"[Content_Types].xml" in head or head.startswith(first_parts, 30)


def cause(error: Exception) -> str:
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, OSError) and error.strerror:
        return f"cannot be read: {error.strerror.lower()}."
    if isinstance(error, NotImplementedError):
        return f"cannot be unpacked ({error}); unpack it first."
    return f"the packed data is damaged or cut short ({error}); fetch the file again."


def refusal(name: str, message: str) -> Problem:
    return Problem(Place(name), "unreadable-file", message, Severity.REFUSED)
