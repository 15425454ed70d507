"""A scenario as one visitor sees it."""

from enum import StrEnum
from io import BytesIO
from typing import IO

from msgspec import Struct

from archipel.museum.model import Kind, SimpleObject


class Exhibit(Struct, frozen=True):
    """A medium, as one node describes it to another."""

    id: str
    kind: Kind
    """Image, sound or video."""
    title: str


class Citation(Struct, frozen=True):
    """A record, as it is now."""

    iri: str
    title: str
    archive: str = ""
    facts: tuple[tuple[str, str], ...] = ()
    """Its first few properties, each as label and text."""
    page: str | None = None
    """Where a peer shows it. None for this node's."""


class Absence(StrEnum):
    UNAVAILABLE = "unavailable"
    """It is gone, or is not shared with this visitor."""
    UNREACHABLE = "unreachable"
    """Its peer gave no usable answer, or is no longer a peer."""


class Resource(Struct, frozen=True):
    """An item on a page. `about` has the kind, the caption as title, the text as description."""

    about: SimpleObject
    node: str | None = None
    """The peer that holds its record and medium. None for this node."""
    record: Citation | None = None
    medium: Exhibit | None = None
    absence: Absence | None = None
    """Why its record or medium is missing."""
    narrower: bool = False
    """For writers: some who may read this page may not see the medium."""


class Page(Struct, frozen=True):
    about: SimpleObject
    number: int
    """From 1, among the pages that this visitor is shown."""
    hidden: bool = False
    """In a book. Only its writers are given such a page."""


class Scenario(Struct, frozen=True):
    """A scenario's pages, with the resources of the open one. Only that page's peers are asked."""

    about: SimpleObject
    pages: list[Page]
    page: Page | None
    resources: list[Resource]
    unreachable: dict[str, str]
    """The peers that are missing from the open page, each with the cause."""


class Offer(Struct, frozen=True):
    """Something to put on a page. `node`, `record` and `medium` are for `add_resource`."""

    title: str
    node: str | None
    record: str | None = None
    medium: str | None = None
    kind: Kind | None = None
    archive: str = ""


class Offers(Struct, frozen=True):
    items: list[Offer]
    unreachable: dict[str, str]


class Content(Struct, frozen=True):
    media_type: str
    stream: IO[bytes]
    """For the caller to close."""
    size: int

    @classmethod
    def of(cls, media_type: str, body: bytes) -> "Content":
        return cls(media_type, BytesIO(body), len(body))
