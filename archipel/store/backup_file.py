"""Writes and reads the backup file: a ZIP archive with a manifest of sizes and SHA-256 sums."""

import hashlib
import lzma
import os
import re
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import IO

import msgspec

from archipel.errors import InputError
from archipel.progress import Progress
from archipel.store import user_data
from archipel.store.migrations import FORMAT
from archipel.store.restore import CATALOGUE, EXTRAS

MANIFEST = "archipel-backup.json"
LAYOUT = 1
"""The version of this file's layout, which is apart from that of the data in it."""

_CHUNK = 1 << 20
_LARGEST_MANIFEST = 256 << 20
_is_plain_name = re.compile(r"(?!\.\.?$)[^\\\x00-\x1f]+").fullmatch
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    msgspec.DecodeError,
    EOFError,
    OSError,
    RuntimeError,
    ValueError,
)


class Versions(msgspec.Struct, frozen=True):
    layout: int
    format: int


class Member(msgspec.Struct, frozen=True):
    size: int
    sha256: str


class Manifest(Versions, frozen=True):
    created: str
    files: dict[str, Member]

    @property
    def size(self) -> int:
        return sum(member.size for member in self.files.values())


def pack(files: Mapping[str, Path], output: IO[bytes], progress: Progress) -> Manifest:
    members, done = {}, 0
    total = sum(path.stat().st_size for path in files.values())
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, path in files.items():
            digest = hashlib.sha256()
            with path.open("rb") as source, archive.open(name, "w", force_zip64=True) as target:
                while chunk := source.read(_CHUNK):
                    digest.update(chunk)
                    target.write(chunk)
                    progress("Packing", done := done + len(chunk), total)
                members[name] = Member(source.tell(), digest.hexdigest())
        manifest = Manifest(LAYOUT, FORMAT, f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ}", members)
        archive.writestr(MANIFEST, msgspec.json.format(msgspec.json.encode(manifest)))
    return manifest


class BackupFile:
    """An open backup whose manifest and names are sound. Its content is checked as it is read."""

    def __init__(self, path: Path, stream: IO[bytes]) -> None:
        self._path = path
        with self._reading():
            self._archive = zipfile.ZipFile(stream)
            self.manifest = self._manifest()
        self._check_names()

    def unpack(self, folder: Path, progress: Progress, *, extras: bool = True) -> None:
        """Checks and writes each file. Without `extras`, media and the like are only checked."""
        done, total = 0, self.manifest.size
        for name in self.manifest.files:
            if wanted := extras or name.partition("/")[0] not in EXTRAS:
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
            with (folder / name if wanted else Path(os.devnull)).open("wb") as target:
                for chunk in self._content(name):
                    target.write(chunk)
                    progress("Checking", done := done + len(chunk), total)

    def refusal(self, cause: str) -> InputError:
        return InputError(f"{self._path}: {cause}. Nothing was restored.")

    def _content(self, name: str) -> Iterator[bytes]:
        digest = hashlib.sha256()
        with self._reading(), self._archive.open(name) as source:
            while chunk := source.read(_CHUNK):
                digest.update(chunk)
                yield chunk
        if digest.hexdigest() != self.manifest.files[name].sha256:
            raise self.refusal(f"the backup is damaged: {name} fails its checksum")

    def _manifest(self) -> Manifest:
        if MANIFEST not in self._archive.namelist():
            raise self.refusal(f"this is no Archipel backup, as it lacks {MANIFEST}")
        with self._archive.open(MANIFEST) as source:
            text = source.read(_LARGEST_MANIFEST)
        versions = msgspec.json.decode(text, type=Versions)
        if versions.layout > LAYOUT or versions.format > FORMAT:
            raise self.refusal("the backup is from a later release. Upgrade Archipel")
        return msgspec.json.decode(text, type=Manifest)

    def _check_names(self) -> None:
        held = [(m.filename, m.file_size) for m in self._archive.infolist()]
        for name, _ in held:
            if not _belongs(name):
                raise self.refusal(f"the backup holds {name!r}, which is no part of a node's data")
        listed = [(name, member.size) for name, member in self.manifest.files.items()]
        if sorted(listed) != sorted(member for member in held if member[0] != MANIFEST):
            raise self.refusal("the backup is damaged: its files are not those of its manifest")
        for name in (CATALOGUE, user_data.FILE, "rdf/CURRENT"):
            if name not in self.manifest.files:
                raise self.refusal(f"the backup is damaged: it lacks {name}")

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except _DAMAGE as error:
            raise self.refusal(f"this is no backup, or is damaged or cut off ({error})") from error


def _belongs(name: str) -> bool:
    first, *rest = parts = name.split("/")
    return all(map(_is_plain_name, parts)) and (
        name in (MANIFEST, CATALOGUE, user_data.FILE)
        or (first == "rdf" and len(rest) == 1)
        or first in EXTRAS
    )
