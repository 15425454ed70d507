"""Writes and unpacks BagIt 1.0 (RFC 8493) in a ZIP file. No name in a bag is used as a path."""

import hashlib
import re
import stat
import zipfile
import zlib
from collections.abc import Mapping
from datetime import UTC, datetime
from io import BytesIO
from pathlib import Path
from typing import IO

from archipel.errors import InputError

MOST_FILES = 50_000

_ROOT = "collection/"
_DECLARATION, _MANIFEST, _TAGS = "bagit.txt", "manifest-sha256.txt", "tagmanifest-sha256.txt"
_is_litter = re.compile(r"(^|/)(__MACOSX/|\.DS_Store$|Thumbs\.db$)").search
_is_unsafe = re.compile(r"^/|^\w:|\\|(^|/)\.\.(/|$)|[\x00-\x1f]").search
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OSError)


def write(output: IO[bytes], payload: Mapping[str, bytes | Path]) -> None:
    """Writes a bag of files named `data/…`. A `Path` is taken for media, and not compressed."""
    with zipfile.ZipFile(output, "w") as bag:
        manifest = "".join(_add(bag, name, content) for name, content in payload.items())
        size = sum(each.file_size for each in bag.infolist())
        tags = {
            _DECLARATION: "BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n",
            "bag-info.txt": f"Bagging-Date: {datetime.now(UTC).date()}\n"
            f"Payload-Oxum: {size}.{len(payload)}\n",
            _MANIFEST: manifest,
        }
        _add(bag, _TAGS, "".join(_add(bag, n, text.encode()) for n, text in tags.items()).encode())


def _add(bag: zipfile.ZipFile, name: str, content: bytes | Path) -> str:
    """Adds a file to the bag, and returns its line for a manifest."""
    member = zipfile.ZipInfo(_ROOT + name, datetime.now(UTC).timetuple()[:6])
    member.external_attr = (stat.S_IFREG | 0o644) << 16
    if isinstance(content, Path):
        member.file_size = content.stat().st_size
    else:
        member.file_size, member.compress_type = len(content), zipfile.ZIP_DEFLATED
    with (
        content.open("rb") if isinstance(content, Path) else BytesIO(content) as source,
        bag.open(member, "w") as target,
    ):
        return f"{_copy(source, target)}  {name}\n"


def unpack(source: IO[bytes], folder: Path, most_mib: int) -> dict[str, Path]:
    """Unpacks a bag, verifies it against its manifests, and returns the payload files by name."""
    files, digests = {}, {}
    try:
        with zipfile.ZipFile(source) as bag:
            for number, (name, member) in enumerate(_members(bag, most_mib).items()):
                files[name] = folder / str(number)
                with bag.open(member) as content, files[name].open("wb") as target:
                    digests[name] = _copy(content, target)
    except _DAMAGE as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"it cannot be unpacked as a ZIP file ({cause}).") from error
    if _MANIFEST not in files:
        raise InputError(f"it has no {_MANIFEST}.")
    listed = _listed(files[_MANIFEST])
    for name, digest in (listed | (_listed(files[_TAGS]) if _TAGS in files else {})).items():
        if name not in files:
            raise InputError(f"{name} is missing.")
        if digests[name] != digest:
            raise InputError(f"{name} is damaged: its checksum differs from the manifest's.")
    payload = {name: path for name, path in files.items() if name.startswith("data/")}
    if unlisted := sorted(payload.keys() - listed.keys()):
        raise InputError(f"{unlisted[0]} is not in the manifest.")
    return payload


def _members(bag: zipfile.ZipFile, most_mib: int) -> dict[str, zipfile.ZipInfo]:
    members = [m for m in bag.infolist() if not m.filename.endswith("/")]
    members = [m for m in members if not _is_litter(m.filename)]
    if len(members) > MOST_FILES:
        raise InputError(f"it holds {len(members):,} files; {MOST_FILES:,} is the most.")
    # `zipfile` yields no more of a member than the size that it declares.
    if 0 < most_mib << 20 < sum(member.file_size for member in members):
        raise InputError(
            f"unpacked, it is larger than {most_mib:,} MiB. Ask the operator to raise upload_mib."
        )
    for member in members:
        if _is_unsafe(member.filename) or stat.S_ISLNK(member.external_attr >> 16):
            raise InputError(f"{member.filename!r} is a link, or leads out of the package.")
        if member.flag_bits & 1 or member.compress_type not in (0, zipfile.ZIP_DEFLATED):
            raise InputError(f"{member.filename} is encrypted, or packed other than by Deflate.")
    names = [member.filename for member in members]
    if len(set(names)) < len(names):
        raise InputError("two of its files have the same name.")
    declarations = [name for name in names if name.rpartition("/")[2] == _DECLARATION]
    if not declarations:
        raise InputError(f"it has no {_DECLARATION}, so it is no package of a collection.")
    root = min(declarations, key=len).removesuffix(_DECLARATION)
    if outside := [name for name in names if not name.startswith(root)]:
        raise InputError(f"{outside[0]} lies outside the package's folder.")
    return {member.filename.removeprefix(root): member for member in members}


def _listed(manifest: Path) -> dict[str, str]:
    listed = {}
    for line in filter(str.strip, manifest.read_text("utf-8-sig", "replace").splitlines()):
        if not (parts := re.fullmatch(r"([0-9a-fA-F]{64})[ \t]+(.{1,1000})", line)):
            raise InputError(f"a manifest has {line[:80]!r} where a checksum and a name belong.")
        listed[parts[2]] = parts[1].lower()
    return listed


def _copy(source: IO[bytes], target: IO[bytes]) -> str:
    digest = hashlib.sha256()
    while chunk := source.read(1 << 20):
        digest.update(chunk)
        target.write(chunk)
    return digest.hexdigest()
