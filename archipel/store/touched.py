"""Notes which subjects each write touched, so that publishing need not read the whole store.

The notes are kept only in a directory that has been published. They are a short cut: where one
is missing, as after a rebuild or a restore, `since` says so and the reader compares everything.
"""

import hashlib
import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

FOLDER = "published"
INHERITED = "STAMP"
"""The file in a compacted generation that holds the stamp of the one it was made from."""
_MOST_SUBJECTS = 500_000
_MOST_NOTES = 5000
_subjects = re.compile(r"^<([^>]*)>", re.MULTILINE).findall


def stamp(generation: Path) -> str:
    """Returns a stamp of a generation's content, from the unique file ids in RocksDB's manifest."""
    with suppress(FileNotFoundError):
        return (generation / INHERITED).read_text()
    manifests = b"".join(file.read_bytes() for file in sorted(generation.glob("MANIFEST-*")))
    return f"{generation.name}-{hashlib.sha256(manifests).hexdigest()[:24]}"


class Note:
    """Collects the subjects that are touched in one generation under construction."""

    def __init__(self, generation: Path, copy_of: Path | None) -> None:
        self._generation, self._before = generation, ""
        self._subjects: set[str] = set()
        if (generation.parents[1] / FOLDER).is_dir():
            _file(generation, int(generation.name)).unlink(missing_ok=True)
            self._before = stamp(copy_of) if copy_of else ""

    def add(self, nquads: str, subjects: Iterable[str] = ()) -> None:
        if self._before:
            self._subjects.update(subjects, _subjects(nquads))
            if len(self._subjects) > _MOST_SUBJECTS:
                self._before, self._subjects = "", set()

    def save(self) -> None:
        """Saves the note once the generation is closed. Its last line shows that it is whole."""
        if self._before:
            number = int(self._generation.name)
            with suppress(OSError):
                lines = [self._before, *self._subjects, stamp(self._generation)]
                _file(self._generation, number).write_bytes("\n".join(lines).encode())
                _file(self._generation, number - _MOST_NOTES).unlink(missing_ok=True)


def since(earlier: str, generation: Path) -> set[str] | None:
    """Returns the subjects that may have changed since this stamp, or None if that is unknown."""
    found: set[str] = set()
    number, reached = int(generation.name), stamp(generation)
    while reached != earlier:
        try:
            before, *subjects, after = _file(generation, number).read_bytes().decode().split("\n")
        except (OSError, ValueError):
            return None
        found.update(subjects)
        if after != reached or len(found) > _MOST_SUBJECTS:
            return None
        number, reached = number - 1, before
    return found


def forget(generation: Path) -> None:
    """Deletes the notes that lead up to this generation."""
    for file in (generation.parents[1] / FOLDER).glob("*.touched"):
        if int(file.stem) <= int(generation.name):
            file.unlink(missing_ok=True)


def _file(generation: Path, number: int) -> Path:
    return generation.parents[1] / FOLDER / f"{number}.touched"
