"""Records what the catalogue has copied from peers: their archives, and each concept's version."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

from archipel.store.catalogue import EACH, Catalogue, many


class Origin(NamedTuple):
    peer: str
    archive: str
    """As the peer names it."""


class Copy(NamedTuple):
    archive: str
    """As the peer names it."""
    digest: str


class Synced(NamedTuple):
    revision: str = ""
    dependent: int = 0
    """How many of its concepts are copied or not depending on what else is here."""


def origins(catalogue: Catalogue) -> dict[str, Origin]:
    """Returns the peers' archives, by their names here."""
    rows = catalogue.sql("SELECT name, peer, name_at_peer FROM archive WHERE peer != ''")
    return {name: Origin(peer, theirs) for name, peer, theirs in rows}


def archive_names(catalogue: Catalogue, peer: str) -> dict[str, str]:
    """Returns the name here of each archive of a peer, by its name there."""
    return dict(catalogue.sql("SELECT name_at_peer, name FROM archive WHERE peer = ?", (peer,)))


def copies(catalogue: Catalogue, peer: str) -> dict[str, Copy]:
    rows = catalogue.sql("SELECT iri, archive, digest FROM copy WHERE peer = ?", (peer,))
    return {iri: Copy(archive, digest) for iri, archive, digest in rows}


def change_copies(
    catalogue: Catalogue, peer: str, removed: Collection[str], added: Mapping[str, Copy]
) -> None:
    catalogue.sql(f"DELETE FROM copy WHERE peer = ? AND iri IN {EACH}", (peer, many(removed)))
    for iri, copy in added.items():
        catalogue.sql("REPLACE INTO copy VALUES (?, ?, ?, ?)", (peer, iri, *copy))


def synced(catalogue: Catalogue, peer: str) -> Synced:
    query = "SELECT revision, dependent FROM synced WHERE peer = ?"
    return Synced(*(catalogue.sql(query, (peer,)).fetchone() or ()))


def set_synced(catalogue: Catalogue, peer: str, state: Synced | None) -> None:
    catalogue.sql("DELETE FROM synced WHERE peer = ?", (peer,))
    if state:
        catalogue.sql("INSERT INTO synced VALUES (?, ?, ?)", (peer, *state))
