"""What a benchmark reports. Each module has `figures(setting) -> Iterator[Figure]`."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Figure:
    name: str
    seconds: float | None = None
    megabytes: int | None = None
    peer: str = ""
    """What it is compared with in the same run."""
    peer_seconds: float | None = None
    at_most: float | None = None
    """The target for our time divided by the peer's, at full size. Twenty times as fast is 0.05."""
    growth_at_most: float | None = None
    """The target for the time at full size divided by that at a tenth."""
    megabytes_at_most: int | None = None
    accuracy: float | None = None
    accuracy_at_least: float | None = None
    note: str = ""


class SkippedError(Exception):
    """A peer or a file that the benchmark needs is not on this machine."""
