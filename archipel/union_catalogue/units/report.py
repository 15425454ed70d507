"""The report of `archipel cluster`."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class KindReport:
    """The figures for works or for agents. The three measures leave out images of a work."""

    kind: str
    strategy: str
    compared: bool
    """Whether all members were compared afresh."""
    members: int
    surrogates: int
    units: int
    shared: int
    """The units in which several descriptions have come together."""
    compression: float
    compactness: float
    isolation: float
    created: int
    merged: int
    moved: int
    """The members that changed their unit."""
    contradictions: list[str]


@dataclass(frozen=True, slots=True)
class ClusterReport:
    kinds: list[KindReport]
