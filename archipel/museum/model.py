"""Simple and compound objects, after the Global Digital Museum."""

from enum import StrEnum

from msgspec import Struct, field

EVERYONE = "*"
"""In a read list, also those who are not logged in."""


class Kind(StrEnum):
    SCENARIO = "scenario"
    PAGE = "page"
    TEXT = "text"
    IMAGE = "image"
    SOUND = "sound"
    VIDEO = "video"
    BOOK = "book"
    ANNOTATION = "annotation"
    COLLECTION = "collection"
    MEDIUM = "medium"
    """An uploaded file. An image, sound or video on a page points to one."""


RESOURCES = frozenset({Kind.TEXT, Kind.IMAGE, Kind.SOUND, Kind.VIDEO})


class Capacity(StrEnum):
    """What the maker of an object was at the time."""

    CURATOR = "curator"
    TEACHER = "teacher"
    PUPIL = "pupil"


class LinkType(StrEnum):
    CHILD = "child"
    SUCCESSOR = "successor"
    BOOK_ORIGIN = "book_origin"
    RESOURCE_ORIGIN = "resource_origin"
    MEDIUM = "medium"


class Link(Struct, frozen=True):
    type: LinkType
    target: str


class SimpleObject(Struct, frozen=True):
    """A part, such as a page, shows the lists of its `whole`, whose creator may always write."""

    id: str
    kind: Kind
    title: str
    creator: str
    capacity: Capacity
    created: str
    updated: str
    version: int
    description: str = ""
    url: str = ""
    attributes: dict[str, str] = field(default_factory=dict)
    whole: str | None = None
    readers: tuple[str, ...] = ()
    writers: tuple[str, ...] = ()
    writable: bool = False
    """Whether the one who asked may change it."""
    managed: bool = False
    """Whether they may also share and purge it, or the whole that it is part of."""

    def reaches_readers_of(self, other: "SimpleObject") -> bool:
        """Whether all who may read the other may read this too."""
        own = {self.creator, *self.readers, *self.writers}
        return EVERYONE in own or own >= {other.creator, *other.readers, *other.writers}


class CompoundObject(Struct, frozen=True):
    """Places a simple object among others. It is read and written by that object's lists."""

    id: str
    simple: str
    version: int
    links: tuple[Link, ...] = ()
