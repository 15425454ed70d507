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
    """The role in which the creator made an object."""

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
    """An object's content. A part, such as a page, has the access lists of its `whole`."""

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
    """Whether the visitor may change it. The creator of the whole always may."""
    managed: bool = False
    """Whether they may also share and purge it, or the whole that it is part of."""

    def reaches_readers_of(self, other: "SimpleObject") -> bool:
        """Tells whether all who may read the other object may read this one too."""
        own = {self.creator, *self.readers, *self.writers}
        return EVERYONE in own or own >= {other.creator, *other.readers, *other.writers}


class CompoundObject(Struct, frozen=True):
    """The links from a simple object to others. That object's access lists apply to it."""

    id: str
    simple: str
    version: int
    links: tuple[Link, ...] = ()
