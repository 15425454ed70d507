"""Lists concepts from A to Z, and by when they were added, changed or deprecated."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import TypeVar
from urllib.parse import unquote

from archipel.errors import NotFoundError
from archipel.ontology.alphabets import alphabet, primary
from archipel.ontology.graph import BASE, Kind
from archipel.ontology.iris import base_graph
from archipel.ontology.model import Relation
from archipel.queries.browse.holdings import scheme_title
from archipel.queries.browse.reader_language import Reading
from archipel.queries.browse.references import (
    CONCEPT_PAGE_SIZE,
    Page,
    Reference,
    reference,
    references,
)
from archipel.store.catalogue import Catalogue
from archipel.store.labels import CURRENT, Event

UNTAGGED = "und"
"""The language of labels that state none."""

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Scope:
    """What a list covers. Without a title, that is the whole network."""

    title: str = ""
    archive: str | None = None
    scheme: str | None = None


@dataclass(frozen=True, slots=True)
class Index:
    """The concepts under one of the `letters`, by their preferred labels in `language`."""

    scope: Scope
    language: str
    languages: list[str]
    letter: str
    letters: list[str]
    concepts: Page[Reference]


@dataclass(frozen=True, slots=True)
class Change:
    concept: Reference
    time: datetime
    replaced_by: list[Reference]


@dataclass(frozen=True, slots=True)
class ChangeList:
    """The concepts with one kind of change, latest first."""

    scope: Scope
    event: Event
    changes: Page[Change]


# A withdrawn concept no longer says which of the base vocabularies it was in.
_IN_SCOPE = (
    "(:archive IS NULL OR +archive = :archive)"
    f" AND (:scheme IS NULL OR scheme = :scheme OR +kind = {Kind.WITHDRAWN})"
)


def index(
    catalogue: Catalogue,
    *,
    vocabulary: str = "",
    archive: str = "",
    language: str = "en",
    letter: str = "",
    offset: int = 0,
) -> Index:
    """Returns one letter of the A to Z index, in another language if this one has no labels."""
    scope = _scope(catalogue, vocabulary, archive)
    filed = _Filed(catalogue, scope)
    tags = list(filed.languages())
    wishes = ("" if language == UNTAGGED else primary(language), "", "en", *tags)
    tag = next((wish for wish in wishes if wish in tags), "")
    order = alphabet(tag)
    letters = list(filed.letters(tag))
    letter = order.letter(order.key(letter)) if letter else "".join(letters[:1])
    rows = filed.between(tag, *order.span(letter), CONCEPT_PAGE_SIZE + 1, offset)
    nodes = catalogue.nodes([node for node, *_ in rows])
    concepts = [
        Reference(each.iri, label, each.kind, each.archive)
        for node, label, _ in rows
        for each in [reference(catalogue, nodes[node])]
    ]
    languages = [each or UNTAGGED for each in tags]
    return Index(scope, tag or UNTAGGED, languages, letter, letters, _page(concepts, offset))


def changes(
    catalogue: Catalogue,
    *,
    event: Event | None = None,
    vocabulary: str = "",
    archive: str = "",
    language: str = "en",
    offset: int = 0,
) -> ChangeList:
    event = event or Event.NEW
    scope, reading = _scope(catalogue, vocabulary, archive), Reading(catalogue, language)
    standing = "TRUE" if event == Event.DEPRECATED else CURRENT
    values = {"archive": scope.archive, "scheme": scope.scheme}
    rows = catalogue.sql(
        "SELECT id, time FROM history CROSS JOIN node ON id = node WHERE event = :event"
        f" AND {standing} AND {_IN_SCOPE}"
        f" ORDER BY time DESC, node DESC LIMIT {CONCEPT_PAGE_SIZE + 1} OFFSET :offset",
        values | {"event": event.value, "offset": offset},
    ).fetchall()
    ids = [node for node, _ in rows]
    edges = [e for e in catalogue.edges_from(ids) if e.relation == Relation.REPLACED_BY]
    found = [
        Change(
            concept,
            datetime.fromtimestamp(time, UTC),
            references(reading, [edge.target for edge in edges if edge.source == node]),
        )
        for concept, (node, time) in zip(references(reading, ids), rows, strict=True)
    ]
    return ChangeList(scope, event, _page(found, offset))


def history(catalogue: Catalogue, concept: int) -> dict[Event, datetime]:
    rows = catalogue.sql("SELECT event, time FROM history WHERE node = ? ORDER BY time", (concept,))
    return {Event(event): datetime.fromtimestamp(time, UTC) for event, time in rows}


class _Filed:
    """Reads the preferred labels in a scope, with one index lookup for each language or letter."""

    def __init__(self, catalogue: Catalogue, scope: Scope) -> None:
        self._sql = catalogue.sql
        self._values = {"archive": scope.archive, "scheme": scope.scheme}
        self._from = (
            "FROM label CROSS JOIN node ON id = label.node"
            f" WHERE filing IS NOT NULL AND {CURRENT} AND {_IN_SCOPE}"
        )

    def languages(self) -> Iterator[str]:
        sql = f"SELECT alphabet {self._from} AND alphabet >= :least ORDER BY alphabet LIMIT 1"
        least = ""
        while row := self._sql(sql, self._values | {"least": least}).fetchone():
            yield row[0]
            least = row[0] + " "

    def letters(self, language: str) -> Iterator[str]:
        order, least = alphabet(language), ""
        while rows := self.between(language, least, "\U0010ffff", 1, 0):
            key = rows[0][2]
            yield (letter := order.letter(key))
            least = max(order.span(letter)[1], key[0] + "\U0010ffff")

    def between(
        self, language: str, least: str, beyond: str, limit: int, offset: int
    ) -> list[tuple[int, str, str]]:
        values = {"language": language, "least": least, "beyond": beyond}
        return self._sql(
            f"SELECT id, label.label, filing {self._from} AND alphabet = :language"
            " AND filing >= :least AND filing < :beyond"
            " ORDER BY filing, label.node LIMIT :limit OFFSET :offset",
            self._values | values | {"limit": limit, "offset": offset},
        ).fetchall()


def _scope(catalogue: Catalogue, vocabulary: str, archive: str) -> Scope:
    if archive:
        if archive not in catalogue.archives():
            raise NotFoundError(f'No archive has the name "{archive}".')
        return Scope(archive, archive)
    if not vocabulary:
        return Scope()
    scheme = unquote(vocabulary.removeprefix(base_graph("")).removeprefix("/"))
    held = f"SELECT 1 FROM node WHERE kind = {Kind.CONCEPT} AND archive = ? AND scheme = ? LIMIT 1"
    if base_graph(scheme) != vocabulary or not catalogue.column(held, BASE, scheme):
        raise NotFoundError(f'No vocabulary has the IRI "{vocabulary}".')
    return Scope(scheme_title(catalogue, scheme), BASE, scheme)


def _page(found: list[T], offset: int) -> Page[T]:
    """Makes a page of `found`, which holds one extra item if more follow."""
    counted = len(found) <= CONCEPT_PAGE_SIZE and (bool(found) or not offset)
    total = offset + len(found) if counted else None
    return Page(total, offset, CONCEPT_PAGE_SIZE, found[:CONCEPT_PAGE_SIZE])
