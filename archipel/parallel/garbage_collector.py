"""Tunes Python's garbage collector for a process that does bulk work."""

import gc


def collect_rarely() -> None:
    """Makes collections rare, as bulk work makes millions of objects and hardly a cycle."""
    gc.set_threshold(200_000, 50, 50)
