"""Keeps one upload's files, state and problems in a folder, and starts its worker process."""

import fcntl
import shutil
import time
from dataclasses import replace
from pathlib import Path
from typing import IO

import msgspec

from archipel.editing.uploads.job import RUNNING, Upload, UploadProgress, UploadState
from archipel.ontology.model import Problem
from archipel.parallel.worker_process import start_detached

KEPT_HOURS = 24

_decode = msgspec.json.Decoder(Upload).decode


class Folder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._state = path / "state.json"
        self._lock = path / "process.lock"
        self._files = path / "files"
        self._problems = path / "problems.json"

    def store(self, number: int, content: IO[bytes]) -> None:
        self._files.mkdir(parents=True, exist_ok=True)
        with (self._files / str(number)).open("wb") as stream:
            shutil.copyfileobj(content, stream)

    def linked(self, names: tuple[str, ...]) -> Path:
        """Returns a folder of links under the uploaded names, for messages and related tables."""
        links = self._files / "named"
        shutil.rmtree(links, ignore_errors=True)
        links.mkdir()
        for number, name in enumerate(names):
            (links / name).symlink_to(Path("..", str(number)))
        return links

    def write(self, upload: Upload) -> None:
        partial = self._state.with_suffix(".part")
        partial.write_bytes(msgspec.json.encode(upload))
        partial.replace(self._state)

    def read(self) -> Upload | None:
        """Returns the upload, as interrupted if its process ended without finishing."""
        # The lock is tested first: a process that has ended has written all that it will.
        alive = self.is_busy()
        try:
            upload = _decode(self._state.read_bytes())
        except (FileNotFoundError, NotADirectoryError, msgspec.DecodeError):
            return None
        if upload.state in RUNNING and not alive:
            return replace(upload, state=UploadState.INTERRUPTED, progress=None)
        return upload

    def write_problems(self, problems: tuple[Problem, ...]) -> None:
        """Writes all problems to a file of their own, since the state is read far more often."""
        self._problems.write_bytes(msgspec.json.encode(problems))

    def problems(self) -> list[Problem]:
        try:
            return msgspec.json.decode(self._problems.read_bytes(), type=list[Problem])
        except FileNotFoundError:
            return []

    def is_busy(self) -> bool:
        """Tells whether the worker runs, by its lock, which the system frees however it ends."""
        try:
            with self._lock.open() as lock:
                fcntl.flock(lock, fcntl.LOCK_SH | fcntl.LOCK_NB)
                fcntl.flock(lock, fcntl.LOCK_UN)
        except (FileNotFoundError, NotADirectoryError):
            return False
        except BlockingIOError:
            return True
        return False

    def start(self, upload: Upload, worker: str) -> Upload:
        """Saves the upload and starts the module `worker` on it, which outlives the server."""
        upload = replace(upload, progress=UploadProgress(), result=None, error="")
        upload = replace(upload, outdated=False, unanchored=0)
        with self._lock.open("a") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            self.write(upload)
            start_detached(worker, str(self.path.absolute()), lock=lock)
        return upload

    def is_expired(self) -> bool:
        return time.time() - self.path.stat().st_mtime > KEPT_HOURS * 3600 and not self.is_busy()

    def drop_files(self) -> None:
        shutil.rmtree(self._files, ignore_errors=True)

    def remove(self) -> None:
        shutil.rmtree(self.path, ignore_errors=True)
