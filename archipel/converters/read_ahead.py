"""Reading large inputs in a second process, while the first stores what has been read."""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from pathlib import Path
from queue import Queue
from typing import IO

import msgspec

from archipel.converters import registry
from archipel.converters.reading import Mapped, Options, Reading
from archipel.converters.sources import names_a_stream
from archipel.errors import ArchipelError, InputError
from archipel.ontology.model import Entry, Problem
from archipel.parallel.garbage_collector import collect_rarely
from archipel.parallel.partitions import cores
from archipel.progress import Progress

WORTHWHILE_BYTES = 1 << 20
"""Below this, starting a process costs about what it saves."""

_ENTRIES_A_MESSAGE = 1000
_MESSAGES_AHEAD = 16

Step = Callable[[Reading], Reading]


class _Message(msgspec.Struct, array_like=True):
    """Its parts happened in this order."""

    entries: list[Entry]
    problem: Problem | None = None
    mapped: Mapped | None = None
    progress: tuple[str, int, int] | None = None
    refusal: bytes = b""
    last: bool = False


def read(paths: Sequence[Path], options: Options, progress: Progress, then: Step = iter) -> Reading:
    """The same as `then(registry.read(…))`. Both run in the second process, once it is iterated."""
    # Made in any case, since it checks the paths at once.
    here = then(registry.read(paths, options, progress))
    if cores() < 2 or not all(map(_is_on_disk, paths)):
        return here
    files = [file for path in paths for file in (path.rglob("*") if path.is_dir() else [path])]
    if sum(file.stat().st_size for file in files if file.is_file()) < WORTHWHILE_BYTES:
        return here
    try:
        return _received(pickle.dumps((paths, options, then)), progress)
    except (TypeError, AttributeError, pickle.PicklingError):
        # A mapping's compiled XPaths cannot leave this process.
        return here


def _is_on_disk(path: Path) -> bool:
    """Pipes and `/dev/stdin` mean something else to another process."""
    return not names_a_stream(str(path.absolute())) and (path.is_file() or path.is_dir())


def _received(job: bytes, progress: Progress) -> Reading:
    decode = msgspec.msgpack.Decoder(_Message).decode
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(path or "." for path in sys.path)}
    command = [sys.executable, "-P", "-m", __name__]
    pipe = subprocess.PIPE
    # In a session of its own, Ctrl+C reaches only this process, which then ends the other.
    with subprocess.Popen(
        command, stdin=pipe, stdout=pipe, env=environment, start_new_session=True
    ) as reader:
        assert reader.stdin and reader.stdout
        try:
            reader.stdin.write(job)
            reader.stdin.close()
            while size := int.from_bytes(reader.stdout.read(8)):
                if len(data := reader.stdout.read(size)) < size:
                    break
                message = decode(data)
                yield from message.entries
                yield from filter(None, (message.problem, message.mapped))
                if message.progress:
                    progress(*message.progress)
                if message.refusal:
                    raise pickle.loads(message.refusal)
                if message.last:
                    return
            raise InputError(
                "The process that read the input ended early, perhaps for lack of memory."
                " Nothing was loaded."
            )
        finally:
            reader.kill()


def _send(paths: Sequence[Path], options: Options, then: Step, output: IO[bytes]) -> None:
    waiting: Queue[bytes | None] = Queue(_MESSAGES_AHEAD)
    entries: list[Entry] = []

    def post(message: _Message) -> None:
        data = msgspec.msgpack.encode(message)
        waiting.put(len(data).to_bytes(8) + data)
        entries.clear()

    def deliver() -> None:
        try:
            for data in iter(waiting.get, None):
                output.write(data)
                output.flush()
        finally:
            # Also when the loader was killed: nobody is left to read for.
            os._exit(0)

    def report(stage: str, done: int, total: int) -> None:
        post(_Message(entries, progress=(stage, done, total)))

    (courier := threading.Thread(target=deliver, daemon=True)).start()
    try:
        for found in then(registry.read(paths, options, report)):
            if isinstance(found, Problem):
                post(_Message(entries, problem=found))
            elif isinstance(found, Mapped):
                post(_Message(entries, mapped=found))
            else:
                entries.append(found)
                if len(entries) >= _ENTRIES_A_MESSAGE:
                    post(_Message(entries))
        post(_Message(entries, last=True))
    except ArchipelError as error:
        post(_Message(entries, refusal=pickle.dumps(error)))
    waiting.put(None)
    courier.join()


if __name__ == "__main__":
    collect_rarely()
    _paths, _options, _then = pickle.load(sys.stdin.buffer)
    _send(_paths, _options, _then, sys.stdout.buffer)
