"""Counts the selected objects by one property's values, or by ranges of them."""

from decimal import Decimal
from itertools import pairwise
from math import floor

from archipel.profiles.analysis.filters import Condition
from archipel.profiles.analysis.model import Bar, Histogram
from archipel.profiles.analysis.selection import Selection

_NUMBERS = """
    SELECT try_cast(value AS DOUBLE) AS number, objects FROM tally WHERE isfinite(number)
"""


def histogram(selection: Selection, property: str, most: int, *, ranged: bool) -> Histogram:
    """Builds a histogram. Numbers go in ranges if `ranged`, or if they exceed `most` bars."""
    selection.rows(
        f"""CREATE OR REPLACE TEMP TABLE tally AS
        SELECT value, count(*) AS objects FROM (
            SELECT CASE WHEN min(value) = max(value) THEN min(value) END AS value
            FROM {selection.observations} WHERE property = ? GROUP BY object
        ) GROUP BY value""",
        property,
    )
    [(known, conflicted, distinct, numbers)] = selection.rows(
        """SELECT coalesce(sum(objects), 0), coalesce(sum(objects) FILTER (value IS NULL), 0),
        count(value), count(try_cast(value AS DOUBLE)) FROM tally"""
    )
    # Versions look like numbers, yet 1.10 comes after 1.9.
    ranged = ranged or (numbers == distinct > most and "version" not in property)
    bars = (ranged and _ranges(selection, property)) or _values(selection, property, most)
    unknown, clashing = Condition("unknown", property), Condition("conflicted", property)
    bars += [
        Bar("other", "Other", known - conflicted - sum(bar.objects for bar in bars), None),
        Bar("unknown", "Unknown", selection.size - known, selection.narrowed(unknown)),
        Bar("conflicted", "Conflicted", conflicted, selection.narrowed(clashing)),
    ]
    return Histogram(property, tuple(bar for bar in bars if bar.objects))


def _values(selection: Selection, property: str, most: int) -> list[Bar]:
    rows = selection.rows(
        "SELECT * FROM tally WHERE value IS NOT NULL ORDER BY objects DESC, value LIMIT ?", most
    )
    return [
        Bar("value", value, objects, selection.narrowed(Condition("is", property, value)))
        for value, objects in rows
    ]


def _ranges(selection: Selection, property: str) -> list[Bar]:
    [(least, greatest)] = selection.rows(f"SELECT min(number), max(number) FROM ({_NUMBERS})")
    if least == greatest:
        return []
    spans = list(pairwise(_edges(Decimal(repr(least)), Decimal(repr(greatest)))))
    rows = selection.rows(
        f"""SELECT span, sum(objects) FROM ({_NUMBERS})
        JOIN (SELECT unnest(?) AS span, unnest(?) AS low, unnest(?) AS high)
        ON number >= low AND number < high GROUP BY span ORDER BY span""",
        list(range(len(spans))),
        [float(low) for low, _ in spans],
        [float(high) for _, high in spans],
    )
    bars = []
    for span, objects in rows:
        low, high = spans[span]
        within = Condition("within", property, f"{low:f}..{high:f}")
        bars.append(Bar("range", f"{low:,f} – <{high:,f}", objects, selection.narrowed(within)))
    return bars


def _edges(least: Decimal, greatest: Decimal) -> list[Decimal]:
    """Returns bin edges: powers of ten if the numbers span several, or else equal round steps."""
    if least >= 0 and greatest >= 100 * max(least, Decimal(1)):
        return [Decimal(0), *(Decimal(1).scaleb(n) for n in range(greatest.adjusted() + 2))]
    step = Decimal(1).scaleb((greatest - least).adjusted())
    return [step * n for n in range(floor(least / step), floor(greatest / step) + 2)]
