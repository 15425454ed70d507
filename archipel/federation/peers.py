"""Reads and updates the register of peers."""

from dataclasses import dataclass
from datetime import UTC, datetime
from enum import StrEnum

from archipel.store.directory import Directory


class Protocol(StrEnum):
    ARCHIPEL = "archipel"
    SPARQL = "sparql"
    """A plain SPARQL 1.1 endpoint that holds SKOS and dcterms:subject."""
    UNKNOWN = "unknown"
    """It has not answered yet."""


class State(StrEnum):
    """How a sync ended."""

    NEW = "new"
    SYNCED = "synced"
    UNREACHABLE = "unreachable"
    """It is down or slow, or its answer is malformed."""
    REFUSED = "refused"
    """What it holds breaks a rule."""
    POSTPONED = "postponed"
    REMOVED = "removed"


@dataclass(frozen=True, slots=True)
class Peer:
    name: str
    url: str
    """An Archipel node's root, ending in a slash, or a plain endpoint's address."""
    protocol: Protocol
    trusted: bool = True
    """Whether its mappings count where none of our archives is party to them."""
    own_vocabulary: bool = False
    """Whether a plain endpoint's concepts need no path to the base. A node says so itself."""

    @property
    def endpoint(self) -> str:
        return self.url + "sparql" if self.protocol == Protocol.ARCHIPEL else self.url


def registered(directory: Directory) -> list[Peer]:
    with directory.people() as people:
        rows = people.execute(
            "SELECT name, url, protocol, trusted, own_vocabulary FROM peer ORDER BY name"
        )
        return [
            Peer(name, url, Protocol(kind), *map(bool, rest)) for name, url, kind, *rest in rows
        ]


def namesake(directory: Directory, peer: Peer, node: str) -> str | None:
    """Returns an error message if the peer is this node itself or is registered already."""
    with directory.people() as people:
        if people.execute("SELECT 1 FROM identity WHERE id = ?", (node,)).fetchone():
            return "That address leads to this node itself, or to a copy of its data directory."
        twin = people.execute(
            "SELECT name FROM peer WHERE name != ?"
            " AND (rtrim(url, '/') = ? OR node = ? AND node != '')",
            (peer.name, peer.url.rstrip("/"), node),
        ).fetchone()
    return f'That address leads to the peer "{twin[0]}".' if twin else None


def note_contact(directory: Directory, peer: Peer, node: str, base: str) -> None:
    with directory.people() as people:
        people.execute(
            "UPDATE peer SET url = ?1, protocol = ?2, node = ?3, base = ?4"
            " WHERE name = ?5 AND (url = ?1 OR protocol = ?6)",
            (peer.url, peer.protocol, node, base, peer.name, Protocol.UNKNOWN),
        )


def note_sync(directory: Directory, name: str, state: State, cause: str, refused: str) -> None:
    now = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
    with directory.people() as people:
        people.execute(
            "UPDATE peer SET state = ?1, cause = ?2, refused = ?3, tried = ?4,"
            " synced = CASE WHEN ?5 THEN ?4 ELSE synced END WHERE name = ?6",
            (state, cause, refused, now, state == State.SYNCED, name),
        )


def refusal(directory: Directory, name: str, revision: str) -> str | None:
    """Returns why the last sync refused this revision of the peer, if it did."""
    with directory.people() as people:
        query = "SELECT cause FROM peer WHERE name = ? AND refused = ?"
        row = people.execute(query, (name, revision)).fetchone()
    return row[0] if row else None
