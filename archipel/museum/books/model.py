"""A book as one visitor sees it."""

import re

from msgspec import Struct

from archipel.errors import UsageError
from archipel.museum.model import SimpleObject
from archipel.museum.scenarios.model import Page, Resource

_NUMBER = r" *([0-9]{1,9}(?:\.[0-9]{1,20})?) *"
FOUR_NUMBERS = re.compile(",".join([_NUMBER] * 4))
_ROUNDING = 0.001


class Region(Struct, frozen=True):
    """A rectangle, in per cent of the image's width and height from its top left corner."""

    x: float
    y: float
    width: float
    height: float

    def __post_init__(self) -> None:
        for start, length in ((self.x, self.width), (self.y, self.height)):
            if not (start >= 0 and length > 0 and start + length <= 100 + _ROUNDING):
                raise UsageError("A rectangle needs a width and a height, within the image.")

    def __str__(self) -> str:
        numbers = (self.x, self.y, self.width, self.height)
        return ",".join(f"{number:.6f}".rstrip("0").rstrip(".") for number in numbers)

    @classmethod
    def parse(cls, text: str) -> "Region":
        """
        >>> Region.parse("10, 20, 30.5, 40").width
        30.5
        """
        if not (found := FOUR_NUMBERS.fullmatch(text)):
            raise UsageError("A rectangle is four numbers in per cent: x, y, width and height.")
        return cls(*map(float, found.groups()))


class Note(Struct, frozen=True):
    """An annotation in a book. Its text is `about.description`."""

    about: SimpleObject
    resource: str | None
    region: Region | None
    page: str | None
    """None if the resource was removed, or its scenario is closed to this visitor."""


class Book(Struct, frozen=True):
    """A book with one page open. A page is the book's own if its `about.whole` is the book."""

    about: SimpleObject
    pages: list[Page]
    page: Page | None
    resources: list[Resource]
    unreachable: dict[str, str]
    notes: list[Note]
    """Those of all pages, oldest first."""
    scenarios: list[SimpleObject]
    closed: list[str]
    """The ids of its scenarios that this visitor may not read. Their pages are left out."""
    narrower: list[str]
    """For writers: the ids of its scenarios that some readers of the book may not read."""
