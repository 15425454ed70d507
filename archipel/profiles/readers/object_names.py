"""Names objects by their paths, and keeps apart files that differ in size or checksum."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from unicodedata import normalize
from urllib.parse import unquote

from archipel.converters.tables.rows import Tally
from archipel.ontology.model import Place, Problem
from archipel.ontology.observations import Characterised, Claim

_IN_CONTAINER = re.compile(r"(?:[a-z0-9]{2,}:)+(?=file:)")
_DRIVE = re.compile(r"/?([A-Za-z]):(?=/)")
_ABSOLUTE = re.compile(r"/|[A-Za-z][A-Za-z0-9+.-]*:").match
_TELLING = ("checksum_md5", "checksum_sha1", "checksum_sha256", "checksum_sha512", "size")
_SHORT = 12
_COMPARED = 1000
_SHARED = (
    "an earlier report gives this path to a file of another size or checksum, "
    "so this one is kept apart, with its checksum or size after its name."
)


def object_name(path: str) -> str:
    r"""Normalises a path, so that all tools and systems spell it alike.

    >>> object_name("c:\\scans\\a b.tif"), object_name("file:/C:/scans/a%20b.tif")
    ('C:/scans/a b.tif', 'C:/scans/a b.tif')
    >>> object_name("zip:file:/scans/all.zip!/a.tif")
    '/scans/all.zip#a.tif'
    """
    path = path.strip()
    if packed := _IN_CONTAINER.match(path):
        path = path[packed.end() :].replace("!/", "#")
    if path.startswith("file:/"):
        path = re.sub(r"^file:(?://localhost(?=/)|//(?=/))?", "", path)
        path = unquote(path, errors="backslashreplace")
    # On other systems than Windows a backslash is an ordinary character.
    if "/" not in path or re.match(r"[A-Za-z]:|\\\\", path):
        path = path.replace("\\", "/")
    if drive := _DRIVE.match(path):
        path = f"{drive[1].upper()}:{path[drive.end() :]}"
    if "./" in path:
        path = re.sub(r"(?<![^/])\./", "", path)
    return normalize("NFC", path)


class Naming:
    """Names the objects of one load. It remembers each one's size and short checksums."""

    def __init__(self, under: str, tally: Tally) -> None:
        self._under = object_name(under).rstrip("/") + "/" if under else ""
        self._tally = tally
        self._seen: dict[str, str] = {}

    def __call__(self, found: Characterised) -> Characterised:
        name = path = object_name(found.object)
        if not _ABSOLUTE(path):
            name = path = self._under + path
        marks = _marks(found.claims)
        if not self._fits(name, marks):
            self._tally.add(found.place, "path-shared", _SHARED)
            name = self._namesake(path, marks)
        return Characterised(name, tuple(dict.fromkeys(found.claims)), found.place)

    def doubles(self) -> Iterator[Problem]:
        """Warns if an absolute path ends in a relative one, as the two are likely one file."""
        relative = (name for name in self._seen if not _ABSOLUTE(name) and "\0" not in name)
        ends = set(islice(relative, _COMPARED))
        names = {end.rpartition("/")[2] for end in ends}
        for path in filter(_ABSOLUTE, self._seen if ends else ()):
            if path.rpartition("/")[2] not in names:
                continue
            for slash in re.finditer("/", path):
                if (end := path[slash.end() :]) in ends:
                    message = (
                        f'another report has "{end}", which counts as a second object. If they are'
                        " one file, remove the collection and load again with the folder that"
                        f' relative paths start from (--under "{path[: slash.start()] or "/"}").'
                    )
                    yield Problem(Place(path), "path-doubled", message)
                    return

    def _namesake(self, path: str, marks: list[str]) -> str:
        # Kept under a number too, so that a report with no checksum finds one that has it.
        number = 2
        while not self._fits(f"{path}\0{number}", marks):
            number += 1
        *checksums, size = marks
        mark = next(filter(None, checksums), f"{size} bytes")
        name = f"{path} [{mark}]"
        if self._seen.setdefault(f"{name}\0", str(number)) != str(number):
            name = f"{path} [{mark}, {number}]"
        return self._seen.setdefault(f"{path}\0{number}\0", name)

    def _fits(self, key: str, marks: list[str]) -> bool:
        if (seen := self._seen.get(key)) is not None:
            pairs = list(zip(seen.split("\0"), marks, strict=True))
            if any(old and new and old != new for old, new in pairs):
                return False
            marks = [old or new for old, new in pairs]
        self._seen[key] = "\0".join(marks)
        return True


def _marks(claims: Iterable[Claim]) -> list[str]:
    """Returns the checksums and the size, each empty unless the report's tools agree on it."""
    values: dict[str, set[str]] = {name: set() for name in _TELLING}
    for claim in claims:
        if claim.property in values and claim.value.isalnum():
            length = None if claim.property == "size" else _SHORT
            values[claim.property].add(claim.value[:length].lower())
    return [found.pop() if len(found) == 1 else "" for found in values.values()]
