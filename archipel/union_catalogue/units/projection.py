"""Writes units as RDF, in a graph of their own. No record or concept is a subject there."""

import sqlite3
from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import count

from archipel.converters.triples import SKOLEM, A
from archipel.converters.vra.authorities import address_iri
from archipel.loading.changes import batches
from archipel.ontology import iris
from archipel.ontology.namespaces import ARCHIPEL, DCTERMS, RDF, RDFS, XSD
from archipel.ontology.terms import literal
from archipel.progress import Progress
from archipel.store.directory import Write
from archipel.store.units import Member, Unit, Units
from archipel.union_catalogue.composites.model import Composite
from archipel.union_catalogue.composites.stored import composites
from archipel.union_catalogue.units.blocking_index import UnitIndex
from archipel.union_catalogue.units.members import entity_of

_PARTS = SKOLEM.removeprefix("<") + "unit"
_LABEL = f"<{RDFS}label>"
_CLASSES = {"work": "WorkUnit", "agent": "AgentUnit"}


class UnitProjection:
    def __init__(self, write: Write, people: sqlite3.Connection) -> None:
        self._write = write
        self._people = people
        self._units, self._index = Units(write.draft), UnitIndex(write.draft)

    def publish(
        self, ids: Collection[int], first_new: int, departed: list[Member], progress: Progress
    ) -> None:
        """Replaces these units' triples. Those from `first_new` on have none yet."""
        if names := [member.iri for member in departed if member.node is None]:
            self._write.rdf().replace(names, "")
        done = 0
        for batch in batches(sorted(unit for unit in ids if unit < first_new), 1000):
            rdf, subjects = self._write.rdf(), [u.iri for u in self._units.get(batch).values()]
            rdf.replace(subjects + rdf.parts(subjects, _PARTS), self._nquads(batch))
            progress("Storing units", done := done + len(batch), len(ids))
        for batch in batches(sorted(unit for unit in ids if unit >= first_new), 1000):
            self._write.rdf().add(self._nquads(batch))
            progress("Storing units", done := done + len(batch), len(ids))

    def _nquads(self, ids: list[int]) -> str:
        units, members = self._units.get(ids), self._units.members(ids)
        everyone = [member for each in members.values() for member in each]
        made = composites(
            self._write.draft, self._people, [n for n in members if _is_composed(members[n])]
        )
        credits = defaultdict(list)
        for node, agent in self._index.credits([m.node for m in everyone if m.node]):
            credits[node].append(agent)
        successors = self._units.get({unit.successor for unit in units.values() if unit.successor})
        triples: list[str] = []
        for unit in units.values():
            if own := members.get(unit.id):
                named = {a for m in own if m.node and not m.surrogate for a in credits[m.node]}
                triples += _unit(unit, own, named, made.get(unit.id))
                continue
            triples.append(f"<{unit.iri}> {A} <{ARCHIPEL}FormerUnit>")
            if unit.successor:
                successor = successors[unit.successor].iri
                triples.append(f"<{unit.iri}> <{DCTERMS}isReplacedBy> <{successor}>")
        for entry in self._index.at([member.iri for member in everyone if member.node is None]):
            triples.append(f"<{entry.iri}> {A} <{ARCHIPEL}CreatorName>")
            triples.append(f"<{entry.iri}> {_LABEL} {literal(entity_of(entry.body).names[0])}")
        return "".join(f"{triple} <{iris.UNITS_GRAPH}> .\n" for triple in triples)


def _is_composed(members: list[Member]) -> bool:
    """Tells whether a composite record is needed, as that of one description only repeats it."""
    parts = [member.view if member.surrogate else None for member in members]
    return len(set(parts)) < len(parts)


def _unit(
    unit: Unit, members: list[Member], credits: set[str], composite: Composite | None
) -> Iterator[str]:
    subject = f"<{unit.iri}>"
    parts = (f"<{_PARTS}{unit.iri.removeprefix(iris.UNITS)}-{n}>" for n in count())
    yield f"{subject} {A} <{ARCHIPEL}{_CLASSES[unit.kind]}>"
    yield f"{subject} {_LABEL} {literal(unit.label)}"
    yield f'{subject} <{ARCHIPEL}confidence> "{unit.confidence:.4f}"^^<{XSD}decimal>'
    views = defaultdict(list)
    for member in members:
        yield f"{subject} <{ARCHIPEL}member> <{member.iri}>"
        if member.surrogate:
            views[member.view].append(member.iri)
    yield from (f"{subject} <{ARCHIPEL}credits> <{agent}>" for agent in credits)
    of_views = {each.view: each for each in composite.views} if composite else {}
    for name in sorted(views):
        view = next(parts)
        yield f"{subject} <{ARCHIPEL}view> {view}"
        yield f"{view} {A} <{ARCHIPEL}View>"
        if name:
            yield f"{view} {_LABEL} {literal(name)}"
        yield from (f"{view} <{ARCHIPEL}surrogate> <{image}>" for image in views[name])
        if len(views[name]) > 1 and name in of_views:
            yield from _values(view, of_views[name], parts)
    if composite and sum(not member.surrogate for member in members) > 1:
        yield from _values(subject, composite, parts)


def _values(subject: str, composite: Composite, parts: Iterator[str]) -> Iterator[str]:
    for field in composite.fields:
        for value in field.values:
            node = next(parts)
            yield f"{subject} <{ARCHIPEL}compositeValue> {node}"
            yield f"{node} {A} <{ARCHIPEL}CompositeValue>"
            yield f"{node} <{ARCHIPEL}field> {literal(field.field)}"
            yield f"{node} <{RDF}value> {literal(value.text, value.language)}"
            yield f"{node} <{ARCHIPEL}chosenBy> {literal(field.rule)}"
            if term := address_iri(value.iri):
                yield f"{node} <{RDFS}seeAlso> <{term}>"
            yield from (f"{node} <{ARCHIPEL}givenBy> <{each.record}>" for each in value.sources)
