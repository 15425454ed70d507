"""Harvests an OAI-PMH repository: fetches its whole list, then loads it as one export."""

import re
import sqlite3
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass
from importlib import import_module
from itertools import chain

from msgspec.structs import replace

from archipel.converters import dublin_core
from archipel.converters.reading import Options, Reading, Source
from archipel.converters.standardising import Split
from archipel.errors import InputError, StoreError, UsageError
from archipel.federation.oai_source import Offered, Repository, as_source
from archipel.loading.load import Mode, load
from archipel.loading.report import LoadReport
from archipel.loading.stage.standardisation import standardised
from archipel.ontology.graph import Kind
from archipel.ontology.model import Entry, Place, Problem, Severity, Withdrawal
from archipel.progress import Progress
from archipel.store.directory import Directory
from archipel.store.harvests import Harvests

_Reader = Callable[[Source, Options, str], Reading]


def _reader(module: str) -> _Reader:
    def read(source: Source, options: Options, identifier: str) -> Reading:
        yield from import_module(f"archipel.converters.{module}").read(source, options)

    return read


_FORMATS: dict[str, _Reader] = {
    r"vracore4|vracore/vra": _reader("vra"),
    r"lido-schema": _reader("lido"),
    r"MARC21/?slim|marcxchange": _reader("marc"),
    r"mabxml": _reader("mab"),
    r"/oai_dc\b": dublin_core.read,
}
"""The reader for each pattern in a format's namespace or schema, richest format first."""


@dataclass(frozen=True, slots=True)
class Choice:
    prefix: str = ""
    set_spec: str = ""
    full: bool = False
    withdraw_most: bool = False
    strict: bool = False
    own_vocabulary: bool = False

    def __post_init__(self) -> None:
        if self.withdraw_most and not self.full:
            raise UsageError("--withdraw-most only confirms --full. Give both.")
        if not (self.prefix + self.set_spec).isprintable():
            raise UsageError("--prefix and --set take printable characters only.")


@dataclass(frozen=True, slots=True)
class HarvestReport:
    prefix: str
    since: str | None
    """The repository's time from which changes were asked for."""
    received: int
    deleted: int
    """Listed as deleted, whether or not they were ever held here."""
    load: LoadReport | None
    """None where there was nothing to load."""


def harvest(
    directory: Directory, url: str, options: Options, choice: Choice, progress: Progress
) -> HarvestReport:
    archive, repository = options.owner or "", Repository(url, progress)
    now = repository.clock()
    prefix, reader = _format(repository, choice.prefix)
    directory.create()
    # The list waits in a temporary file, so that no other load waits for the network.
    with closing(sqlite3.connect("")) as spool, directory.people() as people:
        memory = Harvests(people, archive, repository.name, choice.set_spec)
        since = "" if choice.full else memory.since(prefix)
        received, deleted = _keep(spool, repository.records(prefix, choice.set_spec, since))
        run = _Run(directory, repository, memory, options, choice)
        rows = spool.execute("SELECT identifier, deleted, metadata FROM offered ORDER BY rowid")
        reading = run.read((Offered(*row) for row in rows), reader)
        report = _load(directory, reading, options, choice, progress)
        memory.finish(prefix, now, run.ended)
    return HarvestReport(prefix, since or None, received, deleted, report)


def _load(
    directory: Directory, reading: Reading, options: Options, choice: Choice, progress: Progress
) -> LoadReport | None:
    if (first := next(reading, None)) is None:
        return None
    archive, namespace = options.owner or "", options.namespace
    whole = standardised(
        directory, chain([first], reading), archive, namespace, Split.SLIDES, False
    )
    mode = Mode(own_vocabulary=choice.own_vocabulary)
    return load(
        directory, whole, archive, namespace, strict=choice.strict, mode=mode, progress=progress
    )


def _format(repository: Repository, wanted: str) -> tuple[str, _Reader]:
    offered = repository.formats()
    readable = {
        prefix: reader
        for sign, reader in _FORMATS.items()
        for prefix, described in offered.items()
        if re.search(sign, f"{described} /{prefix}", re.IGNORECASE)
    }
    if (prefix := wanted or next(iter(readable), "")) in readable:
        return prefix, readable[prefix]
    if readable:
        raise UsageError(
            f'{repository.name} offers no format "{wanted}" that Archipel reads.'
            f" Choose from: {', '.join(readable)}."
        )
    listed = ", ".join(offered) or "none"
    raise InputError(f"{repository.name} offers no format that Archipel reads. It lists: {listed}.")


def _keep(spool: sqlite3.Connection, offered: Iterable[Offered]) -> tuple[int, int]:
    """Keeps each identifier's last form, and counts the records and the deletions."""
    try:
        spool.execute("CREATE TABLE offered (identifier TEXT UNIQUE, deleted, metadata)")
        spool.executemany(
            "REPLACE INTO offered VALUES (?, ?, ?)",
            ((each.identifier or None, each.deleted, each.metadata) for each in offered),
        )
    except sqlite3.DatabaseError as error:
        raise StoreError(f"Cannot keep the harvest in the temporary folder: {error}.") from error
    [(count, deleted)] = spool.execute("SELECT count(*), total(deleted) FROM offered")
    return count - int(deleted), int(deleted)


class _Run:
    def __init__(
        self,
        directory: Directory,
        repository: Repository,
        memory: Harvests,
        options: Options,
        choice: Choice,
    ) -> None:
        self._directory = directory
        self._repository = repository
        self._memory = memory
        self._options = options
        self._choice = choice
        self._iris: dict[str, list[str]] = {}
        """The items that each listed identifier now stands for."""
        self._unread: set[str] = set()
        self.ended: list[tuple[str, str, bool]] = []

    def read(self, offered: Iterable[Offered], reader: _Reader) -> Reading:
        for each in offered:
            place = Place(self._repository.name, each.identifier or "")
            if not each.identifier:
                yield Problem(
                    place, "no-id", "a header has no identifier; skipped.", Severity.SKIPPED
                )
            elif each.deleted:
                self._iris[each.identifier] = []
            else:
                yield from self._record(each, reader, place)
        yield from self._withdrawals()
        self._memory.expect(self._iris)
        if (count := self._repository.replaced) and any(self._iris.values()):
            message = f"control characters that XML forbids were read as spaces: {count:,}."
            yield Problem(Place(self._repository.name), "control-characters", message, count=count)

    def _record(self, offered: Offered, reader: _Reader, place: Place) -> Reading:
        iris, cause, skipped = [], "no record of the chosen format", False
        try:
            source = as_source("its metadata", offered.metadata)
            for found in reader(source, self._options, offered.identifier) if source.head else ():
                if isinstance(found, Entry):
                    iris.append(found.item.iri)
                elif isinstance(found, Problem) and found.severity != Severity.NOTE:
                    skipped = True
                yield replace(found, place=place) if isinstance(found, Entry | Problem) else found
        except InputError as error:
            cause = str(error).removesuffix(".")
        if iris:
            self._iris[offered.identifier] = iris
        if skipped or not iris:
            self._unread.add(offered.identifier)
        if not (skipped or iris):
            yield Problem(place, "unreadable-record", f"{cause}; skipped.", Severity.SKIPPED)

    def _withdrawals(self) -> Iterator[Entry]:
        """Yields a withdrawal for each item that no OAI identifier stands for any more."""
        kept = set(chain.from_iterable(self._iris.values()))
        of_set, missing = set(), set()
        for row in self._memory.given():
            identifier, iri, through_this_set = row
            if through_this_set:
                of_set.add(identifier)
            if identifier in self._unread:
                kept.add(iri)
            elif identifier in self._iris:
                if iri not in self._iris[identifier]:
                    self.ended.append(row)
            elif self._choice.full and through_this_set:
                missing.add(identifier)
                self.ended.append(row)
            else:
                kept.add(iri)
        if 2 * len(missing) > len(of_set) and not self._choice.withdraw_most:
            raise InputError(
                f"Nothing was loaded: {self._repository.name} no longer lists {len(missing):,} of"
                f" {len(of_set):,} records. If that is right, confirm with --withdraw-most."
            )
        yield from self._withdraw({iri: name for name, iri, _ in self.ended if iri not in kept})

    def _withdraw(self, iris: dict[str, str]) -> Iterator[Entry]:
        for iri, kind in self._held(iris).items():
            place = Place(self._repository.name, iris[iri])
            yield Entry(Withdrawal(iri, of_record=kind == Kind.RECORD), place)

    def _held(self, iris: Collection[str]) -> dict[str, int]:
        with self._directory.snapshot() as snapshot:
            nodes = snapshot.catalogue.nodes_at(iris).values()
        return {
            node.iri: node.kind
            for node in nodes
            if node.kind in (Kind.RECORD, Kind.CONCEPT) and node.archive == self._options.owner
        }
