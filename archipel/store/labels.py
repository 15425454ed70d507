"""Builds the rows that browsing reads: each concept's labels, notations and last change."""

import time
from collections.abc import Iterable
from enum import IntEnum, StrEnum

from archipel.ontology.alphabets import alphabet, loose, primary
from archipel.ontology.model import Text


class Use(IntEnum):
    """What a row of the table `label` is to its concept."""

    PREFERRED = 1
    ALTERNATIVE = 2
    HIDDEN = 3
    NOTATION = 4


class Event(StrEnum):
    NEW = "new"
    CHANGED = "changed"
    DEPRECATED = "deprecated"


CURRENT = (
    f"NOT EXISTS (SELECT 1 FROM history h WHERE h.node = id AND h.event = '{Event.DEPRECATED}')"
)
"""In SQL: the row of `node` is not deprecated."""

Labelled = tuple[int, list[tuple[Use, Text]]]
"""A node with all its labels."""


def label_rows(concepts: Iterable[Labelled], *, listed: bool) -> list[tuple[object, ...]]:
    """Returns rows for the table `label`. Only `listed` concepts enter the A to Z index."""
    return [
        (
            node,
            number,
            int(use),
            text.value,
            text.language,
            loose(text.value),
            primary(text.language),
            alphabet(text.language).key(text.value) if listed and use is Use.PREFERRED else None,
        )
        for node, labels in concepts
        for number, (use, text) in enumerate(labels)
    ]


def event_rows(events: Iterable[tuple[int, Event]]) -> list[tuple[int, str, int]]:
    now = int(time.time())
    return [(node, event.value, now) for node, event in events]
