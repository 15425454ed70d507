"""Reduces a concept to the labels, notes and links that the matcher compares."""

import re
from collections.abc import Iterable

from msgspec import Struct

from archipel.ontology.model import Concept, Text
from archipel.ontology.namespaces import RDFS, SKOS

_NOTES = (SKOS + "definition", SKOS + "scopeNote", SKOS + "note", RDFS + "comment")
_LITERAL = re.compile(r'"(.*)"(?:@([\w-]+))?', re.DOTALL)
_ESCAPE = re.compile(r"\\.")


class Heading(Struct, frozen=True, gc=False):
    """A concept for matching. `parents` and `links` (its equivalents elsewhere) hold IRIs."""

    iri: str
    labels: tuple[Text, ...] = ()
    variants: tuple[Text, ...] = ()
    notes: tuple[Text, ...] = ()
    parents: tuple[str, ...] = ()
    links: tuple[str, ...] = ()
    kind: str = ""


def heading_of(concept: Concept, parents: Iterable[str] = (), links: Iterable[str] = ()) -> Heading:
    notes = (
        _LITERAL.match(statement.object)
        for statement in concept.statements
        if statement.predicate in _NOTES and not statement.subject
    )
    return Heading(
        concept.iri,
        concept.labels,
        concept.alt_labels + concept.synonyms + concept.hidden_labels,
        tuple(Text(_ESCAPE.sub(" ", note[1]), note[2] or "") for note in notes if note),
        tuple(sorted(set(parents) - {concept.iri})),
        tuple(sorted(set(links))),
        concept.kind,
    )
