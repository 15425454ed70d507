"""The results of a profile's analysis. Each `filter` is text that selects the objects meant."""

from typing import Literal

from msgspec import Struct

BarKind = Literal["value", "range", "other", "unknown", "conflicted"]


class Bar(Struct, frozen=True):
    """One bar of a histogram. `filter` selects its objects; the bar Other has none."""

    kind: BarKind
    label: str
    objects: int
    filter: str | None


class Histogram(Struct, frozen=True):
    """A property's bars, each object in one. Other, Unknown and Conflicted come last, if any."""

    property: str
    bars: tuple[Bar, ...]


class Step(Struct, frozen=True):
    """A condition of a filter. `filter` goes back to this step, and `without` drops it alone."""

    label: str
    filter: str
    without: str
    objects: int


class Overview(Struct, frozen=True):
    """The histograms of a selection.

    `objects` of the profile's `total` pass the filter, and `conflicted` of those disagree on
    format, version or MIME type. `properties` are all that they have, the commonest first.
    """

    filter: str
    total: int
    objects: int
    conflicted: int
    trail: tuple[Step, ...]
    views: tuple[str, ...]
    histograms: tuple[Histogram, ...]
    properties: tuple[str, ...]


class Listed(Struct, frozen=True):
    """An object with its distinct values for each property asked for."""

    object: str
    values: dict[str, tuple[str, ...]]


class Listing(Struct, frozen=True):
    filter: str
    total: int
    offset: int
    properties: tuple[str, ...]
    objects: tuple[Listed, ...]


class Reported(Struct, frozen=True):
    """What a tool said. `resolved` is None if `rules` removed it, else the value that counts."""

    source: str
    original: str
    resolved: str | None
    rules: tuple[str, ...]


class PropertyValues(Struct, frozen=True):
    """One property of an object. `values` are the distinct ones that the rules leave."""

    property: str
    reported: tuple[Reported, ...]
    values: tuple[str, ...]
    was_conflicted: bool
    conflicted: bool


class ObjectValues(Struct, frozen=True):
    """One object's properties. `records` are the IRIs of the image records matched to it."""

    object: str
    sources: tuple[str, ...]
    properties: tuple[PropertyValues, ...]
    records: tuple[str, ...] = ()


class Stratum(Struct, frozen=True):
    """The objects with one tuple of values: none for Unknown, several for a conflict."""

    values: dict[str, tuple[str, ...]]
    objects: int
    chosen: tuple[str, ...]


class Coverage(Struct, frozen=True):
    """The sample's size and coverage after one more stratum."""

    size: int
    p_coverage: float
    t_coverage: float


class Sample(Struct, frozen=True):
    """A sample of some `strata`, of `tuples` in all. `stopped_by` is the threshold reached."""

    filter: str
    properties: tuple[str, ...]
    seed: int
    population: int
    tuples: int
    size: int
    p_coverage: float
    t_coverage: float
    stopped_by: Literal["p_coverage", "t_coverage", "size", "empty"]
    strata: tuple[Stratum, ...]
    coverage: tuple[Coverage, ...]
    seconds: float
