"""Loads on a disk that fills up, in a process of their own. Prints what came of each, as JSON.

python -m tests.store.filling FOLDER disk|limit

FOLDER has the data directory `pristine`, the files to load, and `disk`. That is a small file system
which a ballast fills, or else a plain folder, and a limit on the size of files stands in.
"""

import gc
import json
import os
import resource
import shutil
import sqlite3
import sys
from contextlib import suppress
from pathlib import Path
from unittest.mock import patch

import archipel
from archipel.store import directory
from tests.store.test_killed_loads import state

# The file, the stage at which the disk fills, and the bytes that are left then.
CASES = [
    *(("other.mab", "Starting", room) for room in (0, 100_000, 600_000)),
    ("other.mab", "Storing", 0),
    ("other.mab", "Publishing", 0),
    ("other.mab", "Committing", 0),
    ("more.mab", "Linking", 0),
    ("more.mab", "Committing", 0),
]


class Disk:
    def __init__(self, folder, is_real):
        self._ballast, self._is_real = folder / "ballast", is_real

    def fill(self, room):
        if not self._is_real:
            resource.setrlimit(resource.RLIMIT_FSIZE, (room // 10, resource.RLIM_INFINITY))
        elif not self._ballast.exists():
            with self._ballast.open("wb") as file, suppress(OSError):
                os.posix_fallocate(file.fileno(), 0, shutil.disk_usage(self._ballast).free - room)

    def clear(self):
        resource.setrlimit(resource.RLIMIT_FSIZE, (resource.RLIM_INFINITY,) * 2)
        self._ballast.unlink(missing_ok=True)

    def used(self):
        """On a real disk, this includes deleted files that are still open."""
        if self._is_real:
            return shutil.disk_usage(self._ballast.parent).used
        return sum(file.stat().st_size for file in self._ballast.parent.rglob("*"))


def attempt(folder, disk, name, stage, room, states):
    shutil.rmtree(data := folder / "disk/data", ignore_errors=True)
    shutil.copytree(folder / "pristine", data)
    # As a running server does, this keeps SQLite from deleting its logs.
    held = [sqlite3.connect(file) for file in data.glob("*.sqlite")]
    for connection in held:
        connection.execute("PRAGMA user_version")
    before, error = disk.used(), ""

    def progress(now, done, total):
        if now == stage:
            disk.fill(room)

    progress("Starting", 0, 0)
    try:
        # The last step before the catalogue's commit, which reports no stage of its own.
        with patch.object(directory, "sync", lambda _: progress("Committing", 0, 0)):
            archipel.open(data).load(folder / name, progress=progress)
    except archipel.StoreError as refusal:
        error = str(refusal)
    disk.clear()
    debris = disk.used() - before
    for connection in held:
        connection.close()
    left = state(data)
    archipel.open(data).load(folder / name)
    return {
        "case": f"{name}, {stage}, {room}",
        "stage": stage,
        "error": error,
        "debris": debris,
        "left": next((each for each in states if states[each] == left), "damaged"),
        "wanted": name,
        "recovered": state(data) == states[name],
    }


def main(folder, kind):
    # Only a reference that is let go at once gives its room back in time.
    gc.disable()
    states = {"pristine": state(folder / "pristine")}
    for name in {name for name, _, _ in CASES}:
        data = shutil.copytree(folder / "pristine", folder / f"{name}.data")
        archipel.open(data).load(folder / name)
        states[name] = state(data)
    disk = Disk(folder / "disk", kind == "disk")
    print(json.dumps([attempt(folder, disk, *case, states) for case in CASES]))


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2])
