"""Tuning Python's garbage collector, for a process that does bulk work."""

import gc


def collect_rarely() -> None:
    """Bulk work makes millions of objects and hardly a cycle, so looking for cycles is waste."""
    gc.set_threshold(200_000, 50, 50)
