"""Builds the histograms that suit a selection, and the trail of conditions that led to it."""

from collections.abc import Sequence

from archipel.profiles.analysis import filters
from archipel.profiles.analysis.filters import Condition
from archipel.profiles.analysis.histograms import histogram
from archipel.profiles.analysis.model import Overview, Step
from archipel.profiles.analysis.selection import Selection
from archipel.profiles.analysis.views import BARS, View


def overview(
    selection: Selection, views: Sequence[View], properties: Sequence[str], bars: int | None
) -> Overview:
    present = selection.properties()
    fitting = [] if properties else [view for view in views if _fits(selection, view)]
    shown = dict.fromkeys(properties, BARS)
    for view in fitting:
        shown |= {name: view.bars for name in view.properties if name in present}
    if not properties:
        asked = [c.property for c in selection.conditions if c.property in present]
        shown |= {name: BARS for name in asked if name not in shown}
    ranged = {name for view in views for name in view.ranges}
    return Overview(
        filter=selection.filter,
        total=selection.total,
        objects=selection.size,
        conflicted=selection.count([Condition("conflicted")]),
        trail=_trail(selection),
        views=tuple(view.name for view in fitting),
        histograms=tuple(
            histogram(selection, name, bars or most, ranged=name in ranged)
            for name, most in shown.items()
        ),
        properties=tuple(present),
    )


def _fits(selection: Selection, view: View) -> bool:
    alternatives = map(filters.parse, view.when)
    return not view.when or 2 * selection.count(*alternatives) > selection.size


def _trail(selection: Selection) -> tuple[Step, ...]:
    conditions = selection.conditions
    return tuple(
        Step(
            selection.label(condition),
            filters.spelled(conditions[: n + 1]),
            filters.spelled(conditions[:n] + conditions[n + 1 :]),
            selection.sizes[n + 1],
        )
        for n, condition in enumerate(conditions)
    )
