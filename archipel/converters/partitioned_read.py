"""Reads the input of a conversion in partitions, with the same results as `registry.read`.

A partition is some small files, or a piece of a large one, and travels as bytes. The caller reads
what cannot travel: RDF, whose files form one graph, tables that need a file beside them, and any
file that is too large and cannot be cut.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from io import BytesIO
from itertools import chain
from pathlib import Path
from types import ModuleType

from msgspec import Struct, msgpack
from msgspec.structs import replace

from archipel.converters import pieces, registry
from archipel.converters.containers import HEAD_SIZE, Found
from archipel.converters.pieces import MiscutError, Piece
from archipel.converters.reading import Mapped, Options, Reading, Source
from archipel.converters.serialisation import Spelled, Speller
from archipel.converters.sources import find
from archipel.errors import InputError
from archipel.ontology.model import Concept, Entry, Problem
from archipel.parallel import partitions
from archipel.progress import Progress, quiet

_CUTTERS = {
    registry.FORMATS[name]: f"{registry.FORMATS[name]}.cutting" for name in ("MAB2", "MARC 21")
}
_ENTRIES_A_STRETCH = 500


@dataclass(frozen=True, slots=True)
class Sharing:
    workers: partitions.Workers
    least: int
    """Fewer bytes than this are not worth sending to the workers."""
    most: int
    """The size of the largest file to send whole, since all its entries are in memory at once."""


class Prepared(Entry, frozen=True, gc=False, array_like=True):
    """An entry from a worker. If `spelled` is set, it holds the concept's statements as text."""

    spelled: Spelled | None = None


class _Stretch(Struct, array_like=True):
    """A batch of a worker's results. The entries come before the problem, row or fault."""

    entries: list[Prepared]
    problem: Problem | None = None
    mapped: Mapped | None = None
    fault: str | None = None
    miscut: int | None = None


_decode = msgpack.Decoder(_Stretch).decode


def read(
    paths: Sequence[Path], options: Options, speller: Speller, sharing: Sharing, progress: Progress
) -> Reading:
    return _Run(options, speller, sharing, progress).read(paths, find(paths, progress))


class _Run(registry.Run):
    def __init__(
        self, options: Options, speller: Speller, sharing: Sharing, progress: Progress
    ) -> None:
        super().__init__(options, progress)
        self._speller = speller
        self._sharing = sharing

    def files(self, inputs: Iterator[Found | Problem]) -> Reading:
        # A source closes when the next is drawn, so one that stays here ends the partitions so far.
        staying: list[Found] = []

        def travelling() -> Iterator[Piece]:
            for found in inputs:
                if not (piece := self._whole(found)):
                    assert isinstance(found, Found)
                    staying.append(found)
                    return
                yield piece

        while True:
            groups = pieces.runs(travelling(), lambda piece: piece.size)
            yield from self._mapped(Piece(partial(_each, run), size) for _, run, size in groups)
            if not staying:
                return
            yield from self.file(staying.pop())

    def _whole(self, found: Found | Problem) -> Piece | None:
        """Returns the file as one piece, or None if this process must read it."""
        if isinstance(found, Problem):
            return Piece(partial(iter, [found]), 0)
        source = found.source
        try:
            module = registry.format_of(source, self._options)
            if module is None or hasattr(module, "Batch"):
                return Piece(partial(iter, list(self.file(found))), 0)
            if registry.looks_beside(module, self._options):
                return None
            most = pieces.PIECE_BYTES if _cutter(module, source) else self._sharing.most
            with source.open() as stream:
                content = stream.read(most + 1)
        except InputError:
            return None
        if len(content) > most:
            return None
        return Piece(partial(_file, source.name, content, found.named, self._options), len(content))

    def records(self, module: ModuleType, source: Source) -> Reading:
        if not (cutter := _cutter(module, source)):
            yield from super().records(module, source)
            return
        said: set[str] = set()
        for found in self._cut(partial(cutter.pieces, source, self._options)):
            if isinstance(found, Problem) and found.code in cutter.SAID_ONCE:
                if found.code in said:
                    continue
                said.add(found.code)
            yield found

    def _cut(self, cut: Callable[[int | None], Iterator[Piece]]) -> Reading:
        skip = None
        while True:
            try:
                yield from self._mapped(_faults_last(cut(skip)))
                return
            except MiscutError as error:
                skip = error.done

    def _mapped(self, parts: Iterator[Piece]) -> Reading:
        first: list[Piece] = []
        for part in parts:
            first.append(part)
            sizes = [part.size for part in first]
            # One piece, however large, gains nothing from a process beside this one.
            if sum(sizes) - max(sizes) >= self._sharing.least and any(sizes):
                break
        else:
            yield from _each(first)
            return
        work = self._sharing.workers.map(_prepare, self._speller, chain(first, parts))
        with closing(work) as results:
            for stretch in map(_decode, chain.from_iterable(results)):
                yield from stretch.entries
                yield from filter(None, (stretch.problem, stretch.mapped))
                if stretch.fault is not None:
                    raise InputError(stretch.fault)
                if stretch.miscut is not None:
                    raise MiscutError(stretch.miscut)


def _cutter(module: ModuleType, source: Source) -> ModuleType | None:
    cutter = import_module(_CUTTERS[module.__name__]) if module.__name__ in _CUTTERS else None
    return cutter if cutter and cutter.can_cut(source) else None


def _faults_last(parts: Iterator[Piece]) -> Iterator[Piece]:
    """Turns a fault in cutting into a last piece, so that earlier results are reported first."""
    try:
        yield from parts
    except (InputError, MiscutError) as error:
        yield Piece(partial(_raise, error), 0)


def _raise(error: Exception) -> Reading:
    raise error


def _each(parts: Iterable[Piece]) -> Reading:
    for part in parts:
        yield from part.read()


def _file(name: str, content: bytes, named: bool, options: Options) -> Reading:
    source = Source(name, content[:HEAD_SIZE], partial(BytesIO, content))
    return registry.Run(options, quiet).file(Found(source, named))


def _prepare(speller: Speller, piece: Piece) -> list[bytes]:
    """Reads a piece in a worker, and returns its results as encoded batches."""
    return list(map(msgpack.encode, _stretches(speller, piece)))


def _stretches(speller: Speller, piece: Piece) -> Iterator[_Stretch]:
    entries: list[Prepared] = []
    try:
        for found in piece.read():
            if isinstance(found, Problem):
                yield _Stretch(entries, problem=found)
            elif isinstance(found, Mapped):
                yield _Stretch(entries, mapped=found)
            else:
                entries.append(_prepared(found, speller))
                if len(entries) < _ENTRIES_A_STRETCH:
                    continue
                yield _Stretch(entries)
            entries = []
        yield _Stretch(entries)
    except InputError as error:
        yield _Stretch(entries, fault=str(error))
    except MiscutError as error:
        yield _Stretch(entries, miscut=error.done)


def _prepared(entry: Entry, speller: Speller) -> Prepared:
    """Serialises a typed concept's triples. Other items may still change, and stay as they are."""
    item, native = entry.item, entry.native
    if isinstance(item, Concept) and not item.untyped:
        spelled = speller.item(item, item.iri)
        return Prepared(replace(item, statements=()), entry.place, spelled=spelled)
    return Prepared(item, entry.place, native and replace(native, content=b""))
