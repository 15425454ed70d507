"""Names, lists and verifies the snapshots in a folder. Each has a manifest of checksums.

Tools copy files in any order, so only the checksums say that a snapshot has arrived.
"""

import hashlib
import re
from datetime import UTC, datetime, timedelta
from pathlib import Path

import msgspec

from archipel.errors import StoreError
from archipel.store import restore, user_data
from archipel.store.backup_file import Manifest, Member, Versions
from archipel.store.frozen import MANIFEST
from archipel.store.migrations import FORMAT

_LAYOUT = 1
_NAME = "%Y%m%dT%H%M%SZ"
_is_name = re.compile(r"[0-9]{8}T[0-9]{6}Z").fullmatch


def snapshots(folder: Path) -> list[Path]:
    """Lists the snapshots, complete or not, the newest first."""
    return sorted((path for path in folder.iterdir() if _is_name(path.name)), reverse=True)


def next_name(folder: Path) -> str:
    """Returns a name from the time that is later than all others, even if the clock went back."""
    times = [datetime.now(UTC)]
    for newest in snapshots(folder)[:1]:
        times.append(datetime.strptime(newest.name, _NAME).replace(tzinfo=UTC) + timedelta(0, 1))
    return max(times).strftime(_NAME)


def finish(snapshot: Path) -> Manifest:
    """Writes the manifest, and syncs all files to disk, readable for any server's user."""
    files = {
        path.relative_to(snapshot).as_posix(): Member(path.stat().st_size, digest(path))
        for path in sorted(snapshot.rglob("*"))
        if path.is_file()
    }
    manifest = Manifest(_LAYOUT, FORMAT, f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ}", files)
    (snapshot / MANIFEST).write_bytes(msgspec.json.format(msgspec.json.encode(manifest)))
    for path in (*snapshot.rglob("*"), snapshot):
        path.chmod(0o755 if path.is_dir() else 0o444)
        restore.sync(path)
    return manifest


class Inspector:
    """Verifies snapshots. It hashes a file again only if it changed, so polling is cheap."""

    def __init__(self) -> None:
        self._digests: dict[Path, tuple[tuple[int, ...], str]] = {}

    def check(self, snapshot: Path) -> None:
        """Raises a StoreError unless the snapshot is complete and undamaged."""
        try:
            files = _manifest(snapshot).files
            for name, member in files.items():
                if (snapshot / name).stat().st_size != member.size:
                    raise StoreError(f"{snapshot / name} does not have its full size.")
            for name, member in files.items():
                if self._digest(snapshot / name) != member.sha256:
                    raise StoreError(f"{snapshot / name} fails its checksum.")
        except OSError as error:
            raise StoreError(f"{error.filename}: {error.strerror}.") from error

    def forget(self) -> None:
        self._digests.clear()

    def _digest(self, file: Path) -> str:
        status = file.stat()
        mark = (status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns)
        if self._digests.get(file, ((), ""))[0] != mark:
            self._digests[file] = mark, digest(file)
        return self._digests[file][1]


def _manifest(snapshot: Path) -> Manifest:
    text = (file := snapshot / MANIFEST).read_bytes()
    try:
        if msgspec.json.decode(text, type=Versions) != Versions(_LAYOUT, FORMAT):
            raise StoreError(f"{file} is from another release. Run the origin's release here.")
        manifest = msgspec.json.decode(text, type=Manifest)
    except (msgspec.DecodeError, UnicodeError) as error:
        raise StoreError(f"{file} is damaged or cut off.") from error
    if not {restore.CATALOGUE, user_data.FILE} <= manifest.files.keys():
        raise StoreError(f"{file} does not list the databases.")
    return manifest


def digest(file: Path) -> str:
    with file.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()
