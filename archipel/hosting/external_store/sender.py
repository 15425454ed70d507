"""Sends changes as SPARQL updates in batches, and records each batch in the sync state."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from archipel.hosting.external_store.endpoint import Endpoint, ExternalStoreError
from archipel.hosting.external_store.sync_state import Change, Graph, SyncState

# Virtuoso compiles an update, and refuses one of some thousand triples or of 10 MB.
_MOST_TRIPLES = 1000
_MOST_BYTES = 1 << 20
_MOST_SUBJECTS = 200
_MOST_EXAMPLES = 10
# A value with a datatype, a base direction, or a triple as its value.
_is_particular = re.compile(rb'(?:"\^\^<[^<>"]*>|--ltr|--rtl|\)>>) \.\Z').search


@dataclass(slots=True)
class PublishReport:
    """`added`, `changed` and `removed` count subjects, once for each graph that they are in."""

    added: int = 0
    changed: int = 0
    removed: int = 0
    triples_sent: int = 0
    triples: int = 0
    """In all published graphs."""
    graphs: int = 0
    as_text: int = 0
    """Values that the store refused with their datatype, and was given as plain text."""
    as_text_examples: list[str] = field(default_factory=list)
    merged: int = 0
    """How many triples fewer the store counts, as when it takes 1 and 1.0 for one value."""
    resent: list[str] = field(default_factory=list)
    """Graphs that were sent again whole, because their count was wrong after the changes."""


class Sender:
    """Collects and sends the changes of one graph."""

    def __init__(
        self, endpoint: Endpoint, state: SyncState, graph: Graph, report: PublishReport
    ) -> None:
        self._endpoint, self._state, self._graph, self._report = endpoint, state, graph, report
        self._name = f"GRAPH <{graph.iri}>".encode()
        self._due: list[Change] = []
        self._triples = 0

    def add(self, change: Change) -> None:
        if self._triples + len(change.lines) > _MOST_TRIPLES or len(self._due) >= _MOST_SUBJECTS:
            self.flush()
        self._due.append(change)
        self._triples += len(change.lines)

    def flush(self) -> None:
        if not (changes := self._due):
            return
        self._due, self._triples = [], 0
        with self._state.sending(self._graph, changes):
            if stale := [each.subject for each in changes if each.was_sent]:
                self._delete(stale)
            for lines in _batches([line for each in changes for line in each.lines]):
                self._insert_somehow(lines)
        for each in changes:
            self._report.added += not each.was_sent
            self._report.changed += each.was_sent and bool(each.lines)
            self._report.removed += not each.lines
            self._report.triples_sent += len(each.lines)

    def _delete(self, subjects: Sequence[bytes]) -> None:
        # With VALUES for the subjects, Virtuoso 7.2 leaves dates and doubles behind.
        self._endpoint.update(
            b" ;\n".join(b"DELETE WHERE { %b { %b ?p ?o } }" % (self._name, s) for s in subjects)
        )

    def _insert(self, lines: Sequence[bytes]) -> None:
        if lines:
            self._endpoint.update(b"INSERT DATA { %b {\n%b\n} }" % (self._name, b"\n".join(lines)))

    def _is_taken(self, lines: Sequence[bytes]) -> bool:
        try:
            self._insert(lines)
        except ExternalStoreError as error:
            if error.status not in (400, 500):
                raise
            return False
        return True

    def _insert_somehow(self, lines: Sequence[bytes]) -> None:
        """Inserts triples, a refused value as text. A refused IRI or text ends the run."""
        if not self._is_taken(lines):
            self._insert([line for line in lines if not _is_particular(line)])
            self._insert_particular([line for line in lines if _is_particular(line)])

    def _insert_particular(self, lines: Sequence[bytes]) -> None:
        if self._is_taken(lines):
            return
        if half := len(lines) // 2:
            self._insert_particular(lines[:half])
            self._insert_particular(lines[half:])
            return
        self._insert([_as_text(lines[0])])
        self._report.as_text += 1
        if len(self._report.as_text_examples) < _MOST_EXAMPLES:
            self._report.as_text_examples.append(lines[0].decode()[:300])


def _as_text(line: bytes) -> bytes:
    subject, predicate, value = line.removesuffix(b" .").split(b" ", 2)
    if value.startswith(b'"'):
        text = value[: value.rindex(b'"') + 1]
    else:
        text = json.dumps(value.decode(), ensure_ascii=False).encode()
    return b"%b %b %b ." % (subject, predicate, text)


def _batches(lines: Sequence[bytes]) -> Iterator[list[bytes]]:
    batch: list[bytes] = []
    size = 0
    for line in lines:
        if batch and (len(batch) == _MOST_TRIPLES or size + len(line) > _MOST_BYTES):
            yield batch
            batch, size = [], 0
        batch.append(line)
        size += len(line)
    if batch:
        yield batch
