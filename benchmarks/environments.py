"""The peers' own environments, with the versions that peers/ pins."""

import shutil
import subprocess
import sys
from collections.abc import Collection
from pathlib import Path

_NEEDED_BY = {"mc2skos": "convert", "splink": "clustering"}


def prepare(folder: Path, benchmarks: Collection[str]) -> None:
    """Installs what these benchmarks need. An environment that is there is used as it is."""
    for peer, benchmark in _NEEDED_BY.items():
        if benchmark in benchmarks and not (folder / peer).exists():
            print(f"Installing {peer} in {folder}", file=sys.stderr)
            try:
                _install(folder / peer, Path(__file__).with_name("peers") / f"{peer}.txt")
            except subprocess.CalledProcessError:
                print(f"{peer} could not be installed, so {benchmark} lacks it.", file=sys.stderr)


def _install(environment: Path, pins: Path) -> None:
    pip = (environment / "bin/pip", "install", "--quiet", "--disable-pip-version-check")
    try:
        subprocess.run([sys.executable, "-m", "venv", environment], check=True)
        subprocess.run([*pip, "--requirement", pins], check=True, stdout=sys.stderr)
    except BaseException:
        shutil.rmtree(environment, ignore_errors=True)
        raise
