"""Prints progress bars, problem lists and JSON on a terminal."""

import re
import sys
import time
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import TYPE_CHECKING

from archipel.cli.options import Format
from archipel.progress import Progress

if TYPE_CHECKING:
    from archipel.ontology.model import Problem

_SEVERITIES = {"refused": "REFUSED", "skipped": "SKIPPED", "note": "Note"}
_SECONDS_BETWEEN_LINES = 5


@contextmanager
def progress_bars(after: float = 0) -> Iterator[Progress]:
    """Shows progress: bars on a terminal from `after` seconds on, or occasional lines in a log."""
    if not sys.stderr.isatty():
        yield _ProgressLines()
        return
    from rich import progress as bars
    from rich.console import Console

    columns = (
        "{task.description}",
        bars.BarColumn(),
        bars.TaskProgressColumn(),
        bars.TimeElapsedColumn(),
    )
    display = bars.Progress(
        *columns, console=Console(stderr=True), transient=True, redirect_stdout=False
    )
    shown: dict[str, bars.TaskID] = {}
    due = cache(lambda: time.monotonic() + after)

    def update(stage: str, done: int, total: int) -> None:
        if stage not in shown:
            while shown:
                display.remove_task(shown.popitem()[1])
            shown[stage] = display.add_task(stage, total=None)
        display.update(shown[stage], completed=done, total=total or None)
        if due() <= time.monotonic():
            display.start()

    try:
        yield update
    finally:
        display.stop()


class _ProgressLines:
    def __init__(self) -> None:
        self._last = time.monotonic()

    def __call__(self, stage: str, done: int, total: int) -> None:
        if time.monotonic() - self._last >= _SECONDS_BETWEEN_LINES:
            self._last = time.monotonic()
            warn(f"{stage}: {done / total:.0%}" if total else f"{stage}...")


def printable(text: str) -> str:
    """Replaces control characters, so that text from a file cannot steer the terminal."""
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", "\ufffd", text)


def warn(message: str) -> None:
    print(printable(message), file=sys.stderr)


def list_problems(problems: "Sequence[Problem]", *, verbose: bool) -> None:
    """Prints the problems by kind: every loss first, then three notes of each kind."""
    from archipel.converters.problem_groups import EXAMPLES, grouped

    for group in grouped(problems):
        warn(f"{_SEVERITIES[group.severity]}: {group.heading} ({group.count:,})")
        lines = list(Counter(map(str, group.problems)).items())
        shown = lines if verbose or group.severity != "note" else lines[:EXAMPLES]
        for line, times in shown:
            warn(f"  {line} ({times:,} times)" if times > 1 else f"  {line}")
        if more := len(lines) - len(shown):
            warn(f"  and {more:,} more; --verbose lists them.")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def print_json(value: object) -> None:
    import msgspec

    sys.stdout.buffer.write(msgspec.json.format(msgspec.json.encode(value), indent=2) + b"\n")


def print_result(result: object, format: Format, lines: Iterable[str]) -> None:
    """Prints the result as JSON, or else the lines that describe it."""
    if format == Format.JSON:
        print_json(result)
    else:
        print(printable("\n".join(lines)))
