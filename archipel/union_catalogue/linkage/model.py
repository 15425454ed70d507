"""The types of record linkage: the entities that are compared, and the scored pairs."""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

Rows = NDArray[np.int32]
"""Positions in the list of entities that was compared."""
Scores = NDArray[np.float32]

THRESHOLD = 0.5
"""A pair with this score or more is taken for a match."""


class EntityKind(StrEnum):
    WORK = "work"
    AGENT = "agent"


class Entity(Struct, frozen=True, gc=False, omit_defaults=True):
    """One description of a work or an agent, in its source's own spelling. Empty means unknown."""

    id: str
    source: str = ""
    """The archive or the table."""
    names: tuple[str, ...] = ()
    """A work's titles or an agent's names, the preferred one first."""
    creators: tuple[str, ...] = ()
    date: str = ""
    """As written: when a work was made, or when an agent lived."""
    begin: str = ""
    end: str = ""
    type: str = ""
    place: str = ""
    """Where a work is, or an agent's nationality."""
    material: str = ""
    dimensions: str = ""
    identifiers: tuple[tuple[str, str], ...] = ()
    """Each (issuer, number). An accession number's issuer is its repository."""
    group: str = ""
    """Equal for entities that their own archive has put together."""
    pictures: tuple[str, ...] = ()
    """The perceptual hashes of a work's public pictures."""


Rings = tuple[tuple[str, ...], ...]
"""Synonym rings: each holds the labels that an authority file gives to one thing."""


@dataclass(frozen=True, slots=True)
class Pairs:
    """Compared pairs, as arrays of one length."""

    left: Rows
    right: Rows
    scores: Scores
    """From 0 to 1: how probable it is that the two are the same."""
    fields: tuple[str, ...]
    distances: Scores
    """A column for each of `fields`, from 0 (alike) to 1. NaN where either lacks the value."""
    decided: NDArray[np.int8]
    """1 or -1 where identifiers say same or different, and the score is 1 or 0. Else 0."""

    def __len__(self) -> int:
        return len(self.left)

    def take(self, chosen: NDArray[np.bool_] | NDArray[np.intp]) -> "Pairs":
        return Pairs(
            self.left[chosen],
            self.right[chosen],
            self.scores[chosen],
            self.fields,
            self.distances[chosen],
            self.decided[chosen],
        )
