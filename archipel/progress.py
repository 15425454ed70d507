"""Defines the callback by which long work reports its progress."""

from collections.abc import Callable

Progress = Callable[[str, int, int], None]
"""Called with a stage's name, the units done and the units in all (0 if unknown)."""


def quiet(stage: str, done: int, total: int) -> None:
    """Ignores a progress report."""
