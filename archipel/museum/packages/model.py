"""A package's definition file, and the reports of an export and an import."""

from dataclasses import dataclass

from msgspec import Struct

from archipel.museum.collections.criteria import Criteria

DEFINITION = "data/collection.json"
VERSION = 1


class Holding(Struct, frozen=True):
    """A Turtle file with one archive's items, or with the base's if `archive` is empty."""

    archive: str
    file: str
    own_vocabulary: bool = False


class PackedMedium(Struct, frozen=True):
    file: str
    record: str
    name: str
    original: str
    """The SHA-256 of the original, also where the file is only its watermarked preview."""
    title: str = ""
    description: str = ""
    public: bool = False
    watermark: str = ""
    """What previews of the file must bear."""


class Definition(Struct, frozen=True):
    package: int
    title: str
    description: str
    criteria: Criteria
    members: int
    holdings: list[Holding]
    media: list[PackedMedium]


@dataclass(frozen=True, slots=True)
class PackageExport:
    records: int
    concepts: int
    media: int
    previews: int
    """Of the media, those that went as a watermarked preview in place of the original."""
    withheld: int
    """Watermarked media that have no preview."""


@dataclass(frozen=True, slots=True)
class Arrived:
    """How many items were `added`, and how many were `present` already and left unchanged."""

    added: int = 0
    present: int = 0


@dataclass(frozen=True, slots=True)
class PackageImport:
    collection: str
    title: str
    created: bool
    """False where the importer had this collection already."""
    members: int
    """How many records meet its criteria on this node."""
    records: Arrived
    concepts: Arrived
    media: Arrived
    notes: list[str]
