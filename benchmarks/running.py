"""Finding the benchmarks, and running each in a process of its own that writes down its result."""

import importlib
import os
import re
import signal
import subprocess
import sys
import traceback
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

import msgspec

from benchmarks.figures import Figure, SkippedError
from benchmarks.national import Setting

_MOST_SECONDS = 3600


@dataclass(frozen=True, slots=True)
class Benchmark:
    name: str
    once: bool
    """Whether its module says `ONCE = True`. It is then given the smaller setting alone."""


@dataclass(slots=True)
class Result:
    figures: list[Figure] = field(default_factory=list)
    skipped: str = ""
    failed: str = ""

    @property
    def complete(self) -> bool:
        return not (self.skipped or self.failed)


def available() -> list[Benchmark]:
    """The modules are read and not imported, so that a broken one fails alone."""
    found = []
    for file in sorted(Path(__file__).parent.glob("*.py")):
        source = file.read_text(encoding="utf-8")
        if re.search(r"^def figures\(", source, re.MULTILINE):
            found.append(Benchmark(file.stem, "\nONCE = True\n" in source))
    # It builds the store that others use.
    return sorted(found, key=lambda benchmark: benchmark.name != "load")


def kept(name: str, setting: Setting) -> Result | None:
    file = _file(name, setting)
    return msgspec.json.decode(file.read_bytes(), type=Result) if file.exists() else None


def run(name: str, setting: Setting) -> Result:
    _keep(name, setting, Result(failed="It did not finish."))
    given = msgspec.json.encode(setting, enc_hook=str)
    command = (sys.executable, "-m", "benchmarks.running", name, given)
    with subprocess.Popen(command, stdout=sys.stderr, start_new_session=True) as process:
        try:
            with suppress(subprocess.TimeoutExpired):
                process.wait(_MOST_SECONDS)
        finally:
            # Its servers and workers would slow the next benchmark.
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(process.pid, signal.SIGKILL)
    result = kept(name, setting)
    assert result
    return result


def _file(name: str, setting: Setting) -> Path:
    return setting.folder / "results" / f"{name}{'-details' * setting.details}.json"


def _keep(name: str, setting: Setting, result: Result) -> None:
    (file := _file(name, setting)).parent.mkdir(parents=True, exist_ok=True)
    # The hook takes NumPy's numbers.
    (draft := file.with_suffix(".part")).write_bytes(msgspec.json.encode(result, enc_hook=float))
    draft.replace(file)


def collect(name: str, setting: Setting) -> None:
    found: list[Figure] = []
    try:
        for figure in importlib.import_module(f"benchmarks.{name}").figures(setting):
            found.append(figure)
            _keep(name, setting, Result(found, failed="It did not finish."))
    except SkippedError as error:
        result = Result(found, skipped=str(error) or "No reason given.")
    except (Exception, SystemExit) as error:
        traceback.print_exc()
        last_line = str(error).strip().rpartition("\n")[2]
        result = Result(found, failed=f"{type(error).__name__}: {last_line}")
    else:
        result = Result(found)
    _keep(name, setting, result)


if __name__ == "__main__":
    collect(
        sys.argv[1],
        msgspec.json.decode(sys.argv[2], type=Setting, dec_hook=lambda kind, text: kind(text)),
    )
