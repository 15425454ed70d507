"""Records what one external store was sent, as a digest for each subject of each graph.

It describes another machine and can be made again, so no backup has it.
"""

import fcntl
import hashlib
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

from archipel.errors import ConflictError, StoreError
from archipel.store import touched

_TABLES = """
PRAGMA journal_mode = WAL;
PRAGMA cache_size = -65536;
CREATE TABLE IF NOT EXISTS fact (name TEXT PRIMARY KEY, value TEXT NOT NULL);
-- `fingerprint` is what the store said of the graph, and is null while it is being changed.
-- `merged` is how many triples fewer it counts than it was sent.
CREATE TABLE IF NOT EXISTS graph (
    id INTEGER PRIMARY KEY, iri TEXT NOT NULL UNIQUE,
    triples INTEGER NOT NULL DEFAULT 0, merged INTEGER NOT NULL DEFAULT 0, fingerprint TEXT
);
-- An empty digest means that a request was under way, so the store may hold anything.
CREATE TABLE IF NOT EXISTS subject (
    graph INTEGER NOT NULL, iri BLOB NOT NULL, digest BLOB NOT NULL, triples INTEGER NOT NULL,
    PRIMARY KEY (graph, iri)
) WITHOUT ROWID;
"""


@dataclass(frozen=True, slots=True)
class Change:
    """A subject's present triples in a graph, as lines of N-Triples. No lines mean a removal."""

    subject: bytes
    lines: Sequence[bytes]
    digest: bytes
    was_sent: bool


@dataclass(frozen=True, slots=True)
class Graph:
    id: int
    iri: str
    triples: int
    merged: int
    fingerprint: str | None


class SyncState:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._connection = connection
        self._sql = connection.execute

    def fact(self, name: str) -> str:
        row = self._sql("SELECT value FROM fact WHERE name = ?", (name,)).fetchone()
        return str(row[0]) if row else ""

    def note(self, **facts: str) -> None:
        with self._connection:
            self._connection.executemany("REPLACE INTO fact VALUES (?, ?)", facts.items())

    def graphs(self) -> dict[str, Graph]:
        return {row[1]: Graph(*row) for row in self._sql("SELECT * FROM graph ORDER BY iri")}

    def admit(self, iris: Iterable[str]) -> None:
        with self._connection:
            for iri in iris:
                self._sql("INSERT OR IGNORE INTO graph (iri) VALUES (?)", (iri,))

    def digests(self, graph: Graph) -> dict[bytes, bytes]:
        return dict(self._sql("SELECT iri, digest FROM subject WHERE graph = ?", (graph.id,)))

    def digests_of(self, subject: bytes) -> dict[str, bytes]:
        """Returns the digests that were sent for a subject, by graph."""
        joined = "graph CROSS JOIN subject ON subject.graph = id AND subject.iri = ?"
        return dict(self._sql(f"SELECT graph.iri, digest FROM {joined}", (subject,)))

    @contextmanager
    def sending(self, graph: Graph, changes: Sequence[Change]) -> Iterator[None]:
        """Marks the subjects as uncertain, and records their digests if the block succeeds."""
        self._record(graph, [(each.subject, b"", 0) for each in changes])
        yield
        self._record(graph, [(each.subject, each.digest, len(each.lines)) for each in changes])

    def _record(self, graph: Graph, rows: list[tuple[bytes, bytes, int]]) -> None:
        gain = sum(triples for _, _, triples in rows)
        with self._connection:
            for subject, digest, triples in rows:
                key = (graph.id, subject)
                gone = "DELETE FROM subject WHERE graph = ? AND iri = ? RETURNING triples"
                gain -= sum(old for (old,) in self._sql(gone, key))
                if triples or not digest:
                    self._sql("INSERT INTO subject VALUES (?, ?, ?, ?)", (*key, digest, triples))
            self._sql(
                "UPDATE graph SET triples = triples + ?, fingerprint = NULL WHERE id = ?",
                (gain, graph.id),
            )

    def settle(self, graph: Graph, merged: int, fingerprint: str) -> None:
        with self._connection:
            change = "UPDATE graph SET merged = ?, fingerprint = ? WHERE id = ?"
            self._sql(change, (merged, fingerprint, graph.id))

    def forget(self, graph: Graph) -> None:
        with self._connection:
            self._sql("DELETE FROM subject WHERE graph = ?", (graph.id,))
            self._sql("DELETE FROM graph WHERE id = ?", (graph.id,))


@contextmanager
def opened(data: Path, address: str) -> Iterator[SyncState]:
    """Opens and locks the sync state of one store, so that one process publishes at a time."""
    (folder := data / touched.FOLDER).mkdir(exist_ok=True)
    path = folder / f"{hashlib.sha256(address.encode()).hexdigest()[:16]}.sqlite"
    with path.with_suffix(".lock").open("a") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise ConflictError(f"Another process is publishing to {address} now.") from None
        try:
            with closing(sqlite3.connect(path)) as connection:
                connection.executescript(_TABLES)
                # A commit that a power cut undoes shows in the store's counts.
                connection.execute("PRAGMA synchronous = NORMAL")
                yield SyncState(connection)
        except sqlite3.DatabaseError as error:
            remedy = "If it is damaged, delete it and publish with --full"
            raise StoreError(f"{path}: {error}. {remedy}.") from error


def is_alone(data: Path) -> bool:
    """Tells whether the directory is published to one store only."""
    return len(list((data / touched.FOLDER).glob("*.sqlite"))) == 1
