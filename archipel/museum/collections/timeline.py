"""Orders records by their standardised dates, and counts them by period."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import count

from archipel.store.catalogue import Catalogue

_MOST_PERIODS = 24


@dataclass(frozen=True, slots=True)
class Period:
    """The records whose dates begin in these years. They stand from `offset` in the whole list."""

    first: int
    last: int
    count: int
    offset: int


@dataclass(frozen=True, slots=True)
class Timeline:
    """The periods that have records. Undated records come last in the list of members."""

    periods: list[Period]
    undated: int


def first_years(catalogue: Catalogue, nodes: Sequence[int]) -> dict[int, int]:
    """Returns the earliest year of each dated record, earliest first."""
    wanted, years = set(nodes), dict[int, int]()
    query = "SELECT low, id FROM field_term WHERE field = 'year' ORDER BY low, high"
    for year, term in catalogue.sql(query).fetchall():
        dated = catalogue.column("SELECT node FROM field_value WHERE term = ?", term)
        if found := wanted.intersection(dated):
            wanted -= found
            years.update(dict.fromkeys(sorted(found), int(year)))
    return years


def timeline(years: Mapping[int, int], total: int) -> Timeline:
    """Groups the years into the shortest round periods of which at most 24 have records."""
    by_year = Counter(years.values())
    lengths = (step * 10**power for power in count() for step in (1, 2, 5))
    length = next(n for n in lengths if len({year // n for year in by_year}) <= _MOST_PERIODS)
    sizes = Counter[int]()
    for year, size in by_year.items():
        sizes[year // length * length] += size
    periods, offset = [], 0
    for first, size in sorted(sizes.items()):
        periods.append(Period(first, first + length - 1, size, offset))
        offset += size
    return Timeline(periods, total - offset)
