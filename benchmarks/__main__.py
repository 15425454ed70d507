"""Runs the benchmarks at one size and at a tenth of it, and prints their table.

The status is 1 if a benchmark failed or a target was not met.
"""

import argparse
import os
import platform
import signal
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import environments, running, table
from benchmarks.national import Setting
from benchmarks.running import Benchmark

_ROOT = Path(__file__).parents[1]
_PAGE = _ROOT / "docs/performance.md"


def _options(known: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    add = parser.add_argument
    add("names", nargs="*", metavar="NAME", help=f"run only these, afresh: {', '.join(known)}")
    add("--share", type=float, default=1.0, help="of the national size; 1 by default")
    add("--folder", type=Path, help="keep stores and results here, and resume from them")
    real = os.environ.get("ARCHIPEL_REAL_FILES") or None
    add("--data", type=Path, default=real, help="the real files; $ARCHIPEL_REAL_FILES by default")
    add("--peers", type=Path, default=_ROOT / ".venv/peers", help="the peers' environments")
    add("--details", action="store_true", help="add the slower figures that other pages cite")
    add("--write", action="store_true", help="put all kept results into docs/performance.md")
    options = parser.parse_args()
    if unknown := [name for name in options.names if name not in known]:
        parser.error(f"there is no benchmark {unknown[0]}. Choose from: {', '.join(known)}")
    if not 0.01 <= options.share <= 10:
        parser.error("--share must be between 0.01 and 10")
    if options.folder and options.folder.is_file():
        parser.error(f"--folder {options.folder} is a file")
    if options.write and options.names and not options.folder:
        parser.error("--write with names needs the --folder that holds the other results")
    return options


def _sizes(benchmark: Benchmark, settings: list[Setting]) -> list[Setting]:
    return settings[1:] if benchmark.once else settings


def _run(chosen: list[Benchmark], settings: list[Setting], *, afresh: bool) -> None:
    for benchmark in chosen:
        for setting in reversed(_sizes(benchmark, settings)):
            if not afresh and (kept := running.kept(benchmark.name, setting)) and kept.complete:
                continue
            started, result = time.monotonic(), running.run(benchmark.name, setting)
            size = "" if benchmark.once else f" at {setting.share:g}"
            taken, cause = time.monotonic() - started, result.skipped or result.failed
            print(f"{benchmark.name}{size}: {taken:.0f} s", cause, file=sys.stderr)


def _rows(chosen: list[Benchmark], settings: list[Setting]) -> Iterator[table.Row]:
    for benchmark in chosen:
        result, *tenth = (running.kept(benchmark.name, s) for s in _sizes(benchmark, settings))
        yield from table.rows(benchmark.name, result or running.Result(skipped="Not run."), *tenth)


def _report(rows: list[table.Row], setting: Setting) -> str:
    return (
        f"{setting.concepts:,} concepts and {setting.records:,} records, on {os.cpu_count()} cores"
        f" ({platform.system()} {platform.machine()}) with Python {platform.python_version()}."
        f"\n\n{table.markdown(rows)}"
    )


def main() -> int:
    everything = running.available()
    options = _options([benchmark.name for benchmark in everything])
    chosen = [each for each in everything if each.name in options.names] or everything
    real = options.data.resolve() if options.data and options.data.is_dir() else None
    peers = options.peers.resolve()
    environments.prepare(peers, [benchmark.name for benchmark in chosen])
    with TemporaryDirectory() as temporary:
        folder = Path(options.folder or temporary).resolve()
        settings = [
            Setting(folder / f"{share:g}", share, real, peers, options.details)
            for share in (options.share, options.share / 10)
        ]
        _run(chosen, settings, afresh=bool(options.names))
        rows = list(_rows(chosen, settings))
        print(_report(rows, settings[0]))
        if options.write:
            report = _report(list(_rows(everything, settings)), settings[0])
            _PAGE.write_text(table.placed(_PAGE.read_text("utf-8"), report), "utf-8")
    return 0 if table.passed(rows) else 1


if __name__ == "__main__":
    # Either way of stopping it also ends the running benchmark.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(130)
