"""Presents the network as separate vocabularies in one language, for thesaurus clients."""

import re
from collections.abc import Collection
from dataclasses import dataclass

from archipel.converters.names import tail
from archipel.errors import NotFoundError
from archipel.ontology import iris
from archipel.ontology.alphabets import alphabet, loose, primary
from archipel.ontology.graph import BASE, CONCEPT_KINDS, Kind, Node, Step
from archipel.queries.browse.holdings import scheme_title, top_concepts
from archipel.queries.browse.references import cited_name, headings, node_at
from archipel.store.catalogue import EACH, many
from archipel.store.directory import Snapshot
from archipel.store.labels import Use

_LABELS = "FROM label CROSS JOIN node ON node.id = label.node"


@dataclass(frozen=True, slots=True)
class Part:
    """A base vocabulary, or an archive's local concepts. `id` fits into an address."""

    id: str
    iri: str
    title: str
    archive: str
    scheme: str | None
    """None for an archive, whose concepts belong to it whatever scheme they name."""

    @property
    def graph(self) -> str:
        if self.archive:
            return iris.concepts_graph(self.archive)
        return iris.base_graph(self.scheme or "")

    def holds(self, node: Node) -> bool:
        return node.archive == self.archive and self.scheme in (None, node.scheme)


@dataclass(frozen=True, slots=True)
class Brief:
    node: Node
    label: str
    language: str
    notation: str
    has_children: bool


@dataclass(frozen=True, slots=True)
class Naming:
    """One label of a concept."""

    node: int
    use: Use
    text: str
    language: str


class Thesaurus:
    """Reads the vocabularies in one language, or in all if it is empty. Untagged labels count."""

    def __init__(self, snapshot: Snapshot, language: str) -> None:
        self.snapshot = snapshot
        self.catalogue = catalogue = snapshot.catalogue
        self.language = language
        self._tops = top_concepts(snapshot)
        self.parts: dict[str, Part] = {}
        for scheme in sorted(self._tops):
            title = scheme_title(catalogue, scheme)
            self._add(tail(scheme), scheme or iris.base_graph(""), title, BASE, scheme)
        for name in catalogue.archives():
            self._add(name, iris.archive_iri(name), name, name, None)

    def _add(self, name: str, iri: str, title: str, archive: str, scheme: str | None) -> None:
        stem = re.sub(r"[^a-z0-9_-]+", "-", name.lower()).strip("-") or (
            "archive" if archive else "base"
        )
        key, number = stem, 1
        while key in self.parts:
            key = f"{stem}-{(number := number + 1)}"
        self.parts[key] = Part(key, iri, title, archive, scheme)

    def part(self, key: str) -> Part:
        if key not in self.parts:
            raise NotFoundError(f'No vocabulary has the id "{key}".')
        return self.parts[key]

    def part_of(self, node: Node) -> Part | None:
        return next((part for part in self.parts.values() if part.holds(node)), None)

    def concept(self, iri: str) -> Node:
        return node_at(self.catalogue, iri, CONCEPT_KINDS, "concept")

    def briefs(self, ids: Collection[int], language: str = "") -> dict[int, Brief]:
        """Returns a summary of each concept, in the alphabetical order of the language."""
        catalogue, language = self.catalogue, language or self.language or "en"
        shown = headings(catalogue, ids, language)
        notations = {n.node: n.text for n in self.namings(ids) if n.use == Use.NOTATION}
        parents = {parent for parent, _ in catalogue.steps(ids, Step.DOWN)}
        found = []
        for node in catalogue.nodes(ids).values():
            text = shown.get(node.id)
            label = text.value if text else node.label or cited_name(catalogue, node.id) or node.iri
            spoken = text.language if text else ""
            found.append(Brief(node, label, spoken, notations.get(node.id, ""), node.id in parents))
        order = alphabet(language).key
        return {b.node.id: b for b in sorted(found, key=lambda b: (order(b.label), b.node.iri))}

    def namings(self, ids: Collection[int]) -> list[Naming]:
        return self._namings(f"label.node IN {EACH}", many(ids))

    def _namings(
        self, condition: str, *values: object, order: str = "node, number"
    ) -> list[Naming]:
        rows = self.catalogue.sql(
            f"SELECT node, use, label.label, label.language {_LABELS} WHERE {condition}"
            f" AND (? = '' OR alphabet IN (?, '')) ORDER BY {order}",
            (*values, self.language, primary(self.language)),
        )
        return [Naming(node, Use(use), text, language) for node, use, text, language in rows]

    def matching(self, pattern: str, parts: Collection[Part]) -> list[Naming]:
        """Returns the labels that fit a pattern, ignoring case and accents. `*` is any text."""
        pieces = [loose(piece) for piece in pattern.split("*")]
        condition, values = _within(parts)
        return self._namings(
            f"key >= ? AND key < ? || char(1114111) AND key GLOB ? AND {condition}",
            *(pieces[0], pieces[0], "*".join(pieces), *values),
            order="key, use, iri",
        )

    def tops(self, part: Part) -> Collection[int]:
        """Returns the top concepts. An archive's are those with no parent among its concepts."""
        if part.scheme is not None:
            return self._tops[part.scheme]
        own = set(self._members(part))
        return own - {
            child for child, parent in self.catalogue.steps(own, Step.UP) if parent in own
        }

    def _members(self, part: Part) -> list[int]:
        condition, values = _within([part])
        return self.catalogue.column(f"SELECT id FROM node WHERE {condition}", *values)

    def size(self, part: Part, kind: Kind = Kind.CONCEPT) -> int:
        condition, values = _within([part], kind)
        return int(
            self.catalogue.column(f"SELECT count(*) FROM node WHERE {condition}", *values)[0]
        )

    def label_counts(self, part: Part) -> dict[str, dict[Use, int]]:
        """Counts the labels by language and use, the most used language first."""
        condition, values = _within([part])
        counts: dict[str, dict[Use, int]] = {}
        for language, use, count in self.catalogue.sql(
            f"SELECT label.language, use, count(*) {_LABELS} WHERE {condition}"
            f" AND use != {Use.NOTATION} GROUP BY 1, 2 ORDER BY 2, 3 DESC, 1",
            values,
        ):
            counts.setdefault(language, {})[Use(use)] = count
        return counts

    def letters(self, part: Part) -> dict[str, list[Naming]]:
        """Returns the preferred and alternative labels under each letter, in order.

        The pages' index reads stored filing keys instead, which only preferred labels have.
        """
        condition, values = _within([part])
        order = alphabet(self.language)
        listed = self._namings(f"use <= {Use.ALTERNATIVE} AND {condition}", *values)
        found: dict[str, list[Naming]] = {}
        for key, naming in sorted(((order.key(n.text), n) for n in listed), key=lambda row: row[0]):
            found.setdefault(order.letter(key), []).append(naming)
        return found

    def changes(self, part: Part, event: str, limit: int, offset: int) -> list[tuple[int, int]]:
        """Returns a page of (concept, time), latest first, without withdrawn concepts."""
        condition, values = _within([part])
        return self.catalogue.sql(
            "SELECT id, time FROM history CROSS JOIN node ON node.id = history.node"
            f" WHERE event = ? AND {condition} ORDER BY time DESC, iri LIMIT ? OFFSET ?",
            (event, *values, limit, offset),
        ).fetchall()


def _within(parts: Collection[Part], kind: Kind = Kind.CONCEPT) -> tuple[str, list[str | None]]:
    """Returns an SQL condition for the parts' rows in the table `node`, with its values."""
    each = " OR ".join(["(archive = ? AND coalesce(?, scheme) = scheme)"] * len(parts))
    values = [value for part in parts for value in (part.archive, part.scheme)]
    return f"kind = {kind} AND ({each or 0})", values
