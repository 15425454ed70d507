"""Cuts a file's records into pieces that another process can read without the file.

A format that allows this has a module `cutting`, with `can_cut(source)` and
`pieces(source, options, skip)`. Reading the pieces in turn gives what the format's `read` does,
but for repeats of the notes that the module lists in `SAID_ONCE`.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Protocol, TypeVar

from archipel.converters.flaws import Flaw
from archipel.converters.reading import Reading
from archipel.errors import InputError
from archipel.ontology.model import Native

PIECE_BYTES = 1 << 20

_Record = TypeVar("_Record")


@dataclass(frozen=True, slots=True)
class Piece:
    read: Callable[[], Reading]
    """Reads the piece. It can be pickled, and opens no file."""
    size: int


class MiscutError(Exception):
    """The file was cut wrongly after `done` records; cut the rest again with that as `skip`."""

    def __init__(self, done: int) -> None:
        super().__init__(done)
        self.done = done


class _Parsed(Protocol):
    @property
    def native(self) -> Native: ...


def parsed_size(found: _Parsed | Flaw) -> int | None:
    """Returns the size of a parsed record for `runs`, or None for a note."""
    if isinstance(found, Flaw):
        return len(found.message) if found.fatal else None
    return len(found.native.content)


def runs(
    records: Iterable[_Record], size_of: Callable[[_Record], int | None], before: int = 0
) -> Iterator[tuple[int, list[_Record], int]]:
    """Groups records into runs of about `PIECE_BYTES`. Yields (records before, run, size).

    What has no size is a note, which is not counted and stays with the record that follows it.

    >>> list(runs([None, PIECE_BYTES, None, 5], lambda size: size))
    [(0, [None, 1048576], 1048576), (1, [None, 5], 5)]
    """
    run: list[_Record] = []
    count = total = 0
    try:
        for record in records:
            run.append(record)
            if (size := size_of(record)) is not None:
                count, total = count + 1, total + size
                if total >= PIECE_BYTES:
                    yield before, run, total
                    before, run, count, total = before + count, [], 0, 0
    except InputError:
        yield before, run, total
        raise
    yield before, run, total
