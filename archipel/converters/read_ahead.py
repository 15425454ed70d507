"""Reads large inputs in a second process, while the first stores what has been read."""

import os
import pickle
import sys
import threading
from collections.abc import Callable, Sequence
from pathlib import Path
from queue import Queue

import msgspec

from archipel.converters import registry
from archipel.converters.reading import Mapped, Options, Reading
from archipel.converters.sources import names_a_stream
from archipel.errors import ArchipelError, InputError
from archipel.ontology.model import Entry, Problem
from archipel.parallel import worker_process
from archipel.parallel.garbage_collector import collect_rarely
from archipel.parallel.partitions import cores
from archipel.progress import Progress

WORTHWHILE_BYTES = 1 << 20
"""Below this, starting a process costs about what it saves."""

_ENTRIES_A_MESSAGE = 1000
_MESSAGES_AHEAD = 16

Step = Callable[[Reading], Reading]


class _Message(msgspec.Struct, array_like=True):
    """What the second process has read since its last message, in the order of these fields."""

    entries: list[Entry]
    problem: Problem | None = None
    mapped: Mapped | None = None
    progress: tuple[str, int, int] | None = None
    refusal: bytes = b""
    last: bool = False


def read(paths: Sequence[Path], options: Options, progress: Progress, then: Step = iter) -> Reading:
    """Returns `then(registry.read(…))`, run in a second process if the input is large enough."""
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
        # A column map's compiled XPaths cannot be pickled.
        return here


def _is_on_disk(path: Path) -> bool:
    """Tells whether another process can open the path, as it cannot a pipe or `/dev/stdin`."""
    return not names_a_stream(str(path.absolute())) and (path.is_file() or path.is_dir())


def _received(job: bytes, progress: Progress) -> Reading:
    decode = msgspec.msgpack.Decoder(_Message).decode
    with worker_process.running(f"{__name__}:_send") as reader:
        assert reader.stdin and reader.stdout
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


def _send() -> None:
    """Runs in the second process: reads the files, and writes messages to standard output."""
    collect_rarely()
    paths, options, then = pickle.load(sys.stdin.buffer)
    waiting: Queue[bytes | None] = Queue(_MESSAGES_AHEAD)
    entries: list[Entry] = []

    def post(message: _Message) -> None:
        data = msgspec.msgpack.encode(message)
        waiting.put(len(data).to_bytes(8) + data)
        entries.clear()

    def deliver() -> None:
        try:
            for data in iter(waiting.get, None):
                sys.stdout.buffer.write(data)
                sys.stdout.buffer.flush()
        finally:
            # A broken pipe ends the process too: the loader is gone.
            os._exit(0)

    def report(stage: str, done: int, total: int) -> None:
        post(_Message(entries, progress=(stage, done, total)))

    (sender := threading.Thread(target=deliver, daemon=True)).start()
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
    sender.join()
