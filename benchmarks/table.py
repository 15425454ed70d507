"""Judging figures by their targets, and setting them out as a Markdown table."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from benchmarks.figures import Figure
from benchmarks.running import Result

BEGIN, END = "<!-- table -->", "<!-- end of table -->"
_COLUMNS = (
    *("Benchmark", "Figure", "Time", "Peer", "Ratio", "Growth", "Memory", "Accuracy"),
    *("Targets", "Note"),
)


@dataclass(frozen=True, slots=True)
class Target:
    wording: str
    met: bool | None
    """None if what it limits was not measured."""

    def __str__(self) -> str:
        verdict = {True: "met", False: "**missed**", None: "**not measured**"}[self.met]
        return f"{self.wording}: {verdict}"


@dataclass(frozen=True, slots=True)
class Row:
    benchmark: str
    figure: Figure
    tenth: Figure | None = None
    failed: bool = False

    @property
    def ratio(self) -> float | None:
        return _quotient(self.figure.seconds, self.figure.peer_seconds)

    @property
    def growth(self) -> float | None:
        return _quotient(self.figure.seconds, self.tenth.seconds) if self.tenth else None

    @property
    def targets(self) -> list[Target]:
        figure = self.figure
        found = [
            Target(wording.format(most), None if value is None else value <= most)
            for wording, value, most in (
                ("ratio ≤ {:.3g}", self.ratio, figure.at_most),
                ("growth ≤ {:g}", self.growth, figure.growth_at_most),
                ("≤ {:,} MB", figure.megabytes, figure.megabytes_at_most),
            )
            if most is not None
        ]
        if (least := figure.accuracy_at_least) is not None:
            met = None if figure.accuracy is None else figure.accuracy >= least
            found.append(Target(f"accuracy ≥ {least:.3g}", met))
        return found


def rows(benchmark: str, result: Result, tenth: Result | None = None) -> Iterator[Row]:
    """Figures of the two sizes are paired by name."""
    smaller = {figure.name: figure for figure in tenth.figures} if tenth else {}
    for figure in result.figures:
        yield Row(benchmark, figure, smaller.get(figure.name))
    if result.skipped:
        yield Row(benchmark, Figure("**Skipped**", note=result.skipped))
    if result.failed:
        yield Row(benchmark, Figure("**Failed**", note=result.failed), failed=True)
    elif tenth and tenth.failed:
        yield Row(benchmark, Figure("**Failed** at a tenth", note=tenth.failed), failed=True)


def passed(found: Iterable[Row]) -> bool:
    return all(not row.failed and all(target.met for target in row.targets) for row in found)


def markdown(found: list[Row]) -> str:
    lines = [_line(_COLUMNS), "|---" * len(_COLUMNS) + "|", *(_line(_cells(r)) for r in found)]
    verdicts = [target.met for row in found for target in row.targets]
    return "\n".join([*lines, "", f"Targets met: {verdicts.count(True)} of {len(verdicts)}."])


def placed(page: str, table: str) -> str:
    """The page with this table between its markers."""
    return f"{page[: page.index(BEGIN)]}{BEGIN}\n\n{table}\n\n{page[page.index(END) :]}"


def _cells(row: Row) -> tuple[str, ...]:
    figure = row.figure
    return (
        f"`{row.benchmark}`",
        figure.name,
        _duration(figure.seconds),
        ", ".join(filter(None, (figure.peer, _duration(figure.peer_seconds)))),
        _rounded(row.ratio),
        _rounded(row.growth),
        "" if figure.megabytes is None else f"{figure.megabytes:,} MB",
        "" if figure.accuracy is None else f"{figure.accuracy:.3f}",
        "; ".join(map(str, row.targets)),
        figure.note,
    )


def _line(cells: Iterable[str]) -> str:
    return "| " + " | ".join(" ".join(cell.split()).replace("|", r"\|") for cell in cells) + " |"


def _quotient(ours: float | None, other: float | None) -> float | None:
    return ours / other if ours is not None and other else None


def _rounded(value: float | None) -> str:
    return "" if value is None else f"{value:.3g}" if value < 100 else f"{value:,.0f}"


def _duration(seconds: float | None) -> str:
    if seconds is None:
        return ""
    return f"{_rounded(seconds * 1000)} ms" if seconds < 1 else f"{_rounded(seconds)} s"
