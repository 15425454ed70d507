"""Writes a repaired copy of a vocabulary. Skosify decides which links and labels give way.

Only its repairs run, and only on the triples that they concern. Its whole pipeline would also
add schemes and inverse links, and delete aggregate concepts.
"""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from pyoxigraph import RdfFormat, parse

from archipel.converters import rdf_writer
from archipel.converters.arguments import opened
from archipel.errors import InputError
from archipel.ontology.terms import clean, language_of, literal, value_of
from archipel.reasoning.validation.rules.labels import NOTES, is_unprintable
from archipel.reasoning.validation.rules.statements import TYPE, skos
from archipel.reasoning.validation.rules.vocabulary import (
    LABEL,
    LITERAL_FORM,
    MAPPINGS,
    ROLES,
    SEMANTIC,
    Vocabulary,
)

_Triple = tuple[str, str, str]

_ROLES = frozenset(map(skos, ROLES))
_LABELS = _ROLES | {LABEL, LITERAL_FORM}
_NOTES = frozenset(map(skos, NOTES))
_IRREFLEXIVE = frozenset(map(skos, (*SEMANTIC, *MAPPINGS, "member")))
_STRUCTURE = frozenset(map(skos, (*SEMANTIC, "hasTopConcept", "topConceptOf")))


def write_repaired(vocabulary: Vocabulary, output: Path) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Returns the triples that were removed, and those that were added."""
    syntax = rdf_writer.choose(None, output, rdf_writer.TRIPLE_SYNTAXES, "turtle")
    stated = set(vocabulary.statements)
    repaired = _through_skosify({tidy for triple in stated if (tidy := _tidied(*triple))})
    with opened(output) as stream:
        text = "\n".join(_lines(repaired))
        rdf_writer.write(parse(text, RdfFormat.N_TRIPLES, lenient=True), stream, syntax)
    return _lines(stated - repaired), _lines(repaired - stated)


def _lines(triples: set[_Triple]) -> tuple[str, ...]:
    return tuple(" ".join(triple) + " ." for triple in sorted(triples))


def _tidied(subject: str, predicate: str, value: str) -> _Triple | None:
    """The repairs that need no choice, of which Skosify makes only some."""
    if subject == value and predicate in _IRREFLEXIVE:
        return None
    if value[0] != '"' or not (predicate in _LABELS or predicate in _NOTES):
        return subject, predicate, value
    text = value_of(value)
    tidy = text.strip()
    if predicate in _LABELS and (not tidy or "  " in tidy or any(map(_is_litter, tidy))):
        tidy = clean("".join(c for c in tidy if c.isspace() or not _is_litter(c)))
        if not tidy:
            return None
    if tidy != text:
        value = literal(tidy) + value[value.rindex('"') + 1 :]
    return subject, predicate, value


def _is_litter(character: str) -> bool:
    # A replacement character marks a lost letter, which only a person can put back.
    return character != "\ufffd" and is_unprintable(character)


def _through_skosify(triples: set[_Triple]) -> set[_Triple]:
    from rdflib import Graph, Literal, URIRef
    from skosify import check, infer

    terms: dict[Any, str] = {}

    def node(term: str) -> Any:
        made: Literal | URIRef
        if term[0] == '"':
            made = Literal(value_of(term), language_of(term) or None)
        else:
            made = URIRef(term[1:-1] if term[0] == "<" else term)
        terms[made] = term
        return made

    def content() -> set[_Triple]:
        return {(terms[s], terms[p], terms[o]) for s, p, o in graph}

    graph = Graph()
    for term in (*_ROLES, *_STRUCTURE, skos("inScheme")):
        node(term)
    for subject, predicate, value in triples:
        is_link = predicate in _STRUCTURE and not value.startswith(('"', "<<"))
        if is_link or (predicate in _ROLES and value[0] == '"' and value[-1] != ">"):
            graph.add((node(subject), node(predicate), node(value)))
        if is_link and predicate in (skos("broader"), skos("narrower")):
            # Skosify looks for cycles only among typed concepts.
            graph.add((node(subject), node(TYPE), node(skos("Concept"))))
    try:
        with _silenced():
            infer.skos_topConcept(graph)
            infer.skos_hierarchical(graph, narrower=True)
            infer.skos_related(graph)
            before = content()
            check.hierarchy_cycles(graph, fix=True)
            check.disjoint_relations(graph, fix=True)
            check.hierarchical_redundancy(graph, fix=True)
            check.preflabel_uniqueness(graph, "shortest")
            check.label_overlap(graph, fix=True)
    except RecursionError:
        raise InputError(
            "The hierarchy is too deep for Skosify to repair; no copy was written."
            " Check without --fix, and follow the remedies."
        ) from None
    after = content()
    return (triples - (before - after)) | (after - before)


@contextmanager
def _silenced() -> Iterator[None]:
    """Skosify logs each repair on the root logger, and would set that up if nobody has."""
    root, handler = logging.getLogger(), logging.NullHandler()

    def is_not_skosify(record: logging.LogRecord) -> bool:
        return "skosify" not in Path(record.pathname).parts

    root.addHandler(handler)
    root.addFilter(is_not_skosify)
    try:
        yield
    finally:
        root.removeFilter(is_not_skosify)
        root.removeHandler(handler)
