"""Reads what a `SERVICE archipel:network` clause asks, and builds the graph that answers it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import pyoxigraph as ox

from archipel.errors import QueryError
from archipel.ontology.iris import archive_iri
from archipel.ontology.namespaces import ARCHIPEL, DCTERMS, PREFIXES, RDFS
from archipel.queries.sparql.clauses import Clause, Outline, solutions
from archipel.queries.sparql.exchange import NETWORK, Records, Search
from archipel.queries.sparql.tables import Term

_FOUND_FOR = ARCHIPEL + "foundFor"
_SWITCHES = (ARCHIPEL + "direct", ARCHIPEL + "related", ARCHIPEL + "mentions")
_IN_FIELD = ARCHIPEL + "inField"
_COUNTS = (ARCHIPEL + "limit", ARCHIPEL + "offset")
_ANSWERED = (
    _FOUND_FOR,
    DCTERMS + "title",
    ARCHIPEL + "heldBy",
    ARCHIPEL + "filedUnder",
    ARCHIPEL + "field",
    ARCHIPEL + "match",
    ARCHIPEL + "rank",
    ARCHIPEL + "path",
    ARCHIPEL + "why",
    RDFS + "label",
    ARCHIPEL + "total",
    ARCHIPEL + "unreachable",
)


@dataclass(frozen=True, slots=True)
class Question:
    """One search, with the terms in which the clause put it."""

    search: Search
    concept: Term
    options: Mapping[str, Term]


class Form:
    """Reads one clause. `given` has the values of a named query's parameters."""

    def __init__(self, outline: Outline, clause: Clause, given: Mapping[str, Term]) -> None:
        self._outline, self._clause, self._given = outline, clause, given
        self._tokens = outline.tokens

    def questions(self) -> list[Question]:
        stated: dict[str, list[Term]] = {}
        for index, iri in self._properties():
            if iri in (_FOUND_FOR, _IN_FIELD, *_SWITCHES, *_COUNTS):
                if iri in stated:
                    raise self._repeated(iri)
                stated[iri] = self._objects(index + 1, iri)
            elif iri not in _ANSWERED:
                raise self._fault(
                    f"it knows nothing of {self._tokens[index].text}. It answers "
                    f"{', '.join(map(_short, _ANSWERED))}. Put other patterns outside the clause"
                )
        if _FOUND_FOR not in stated:
            raise self._fault('it names no concept. Add ?record archipel:foundFor <IRI> or "label"')
        concepts = stated.pop(_FOUND_FOR)
        if several := [iri for iri, terms in stated.items() if len(terms) != 1]:
            raise self._fault(f"{_short(several[0])} takes one value")
        options = {iri: terms[0] for iri, terms in stated.items()}
        direct, related, mentions = (self._switch(iri, options.get(iri)) for iri in _SWITCHES)
        limit, offset = (self._count(iri, options.get(iri)) for iri in _COUNTS)
        choices = (
            direct,
            related,
            limit,
            offset or 0,
            mentions,
            self._field(options.get(_IN_FIELD)),
        )
        return [Question(Search(self._name(each), *choices), each, options) for each in concepts]

    def _properties(self) -> Iterator[tuple[int, str]]:
        """Yields the IRIs in predicate position: after a subject, a semicolon or a bracket."""
        inner = {clause.keyword: clause.closing for clause in self._clause.inner}
        index, expected = self._clause.opening, False
        while index < self._clause.closing:
            token = self._tokens[index]
            if index in inner:
                index = inner[index]
            elif token.is_keyword("VALUES"):
                index = self._outline.closings[self._data_opening(index)]
            elif expected and token.text == "a":
                yield index, PREFIXES["rdf"] + "type"
            elif expected and token.kind == "resource" and self._tokens[index + 1].text != "(":
                yield index, self._outline.prologue.absolute(token.text)
            is_term = token.kind in ("variable", "resource") or token.text == "]"
            expected = token.text in (";", "[") or (is_term and not expected) or token.text == "]"
            index += 1

    def _objects(self, first: int, iri: str) -> list[Term]:
        token, last = self._tokens[first], first
        if token.kind not in ("variable", "resource", "literal"):
            raise self._fault(f"{_short(iri)} must be followed by a value or a variable")
        if self._tokens[first + 1].text.startswith("@"):
            last += 1
        elif self._tokens[first + 1].text == "^^":
            last += 2
        if self._tokens[last + 1].text == ",":
            raise self._repeated(iri)
        if token.kind != "variable":
            return self._column(f"VALUES ?it {{ {self._outline.source(first, last)} }}", "it")
        name = token.text[1:]
        if name in self._given:
            return [self._given[name]]
        if not (blocks := list(self._values_of(name))):
            raise self._fault(
                f"{token.text} has no value yet when the network is asked. "
                "Write the value itself, or list values with VALUES in or around the clause"
            )
        return list(dict.fromkeys(term for block in blocks for term in self._column(block, name)))

    def _values_of(self, name: str) -> Iterator[str]:
        """Yields the variable's VALUES blocks in the clause, around it, or at the end."""
        clause, closings, index = self._clause, self._outline.closings, 0
        while index < len(self._tokens):
            if self._tokens[index].is_keyword("VALUES"):
                opening = self._data_opening(index)
                if any(token.text[1:] == name for token in self._tokens[index + 1 : opening]):
                    yield self._outline.source(index, closings[opening])
            elif index in closings and (closings[index] < clause.opening or index > clause.closing):
                index = closings[index]
            index += 1

    def _data_opening(self, keyword: int) -> int:
        return next(i for i in range(keyword, len(self._tokens)) if i in self._outline.closings)

    def _column(self, block: str, name: str) -> list[Term]:
        terms = [row[name] for row in solutions(ox.Store(), self._outline.select(f"{{{block}}}"))]
        if any(term is None for term in terms):
            raise self._fault(f"?{name} cannot be UNDEF")
        return terms

    def _name(self, concept: Term) -> str:
        if not isinstance(concept, ox.NamedNode | ox.Literal):
            raise self._fault("a concept is named by its IRI, or by a label or id in quotes")
        return concept.value

    def _switch(self, iri: str, term: Term | None) -> bool:
        if term not in (None, ox.Literal(True), ox.Literal(False)):
            raise self._fault(f"{_short(iri)} takes true or false")
        return term == ox.Literal(True)

    def _field(self, term: Term | None) -> str | None:
        if term is None:
            return None
        if not isinstance(term, ox.Literal):
            raise self._fault('archipel:inField takes the name of a field, such as "material"')
        return term.value

    def _count(self, iri: str, term: Term | None) -> int | None:
        if term is None:
            return None
        if isinstance(term, ox.Literal) and term.value.isdecimal() and len(term.value) < 10:
            return int(term.value)
        raise self._fault(f"{_short(iri)} takes a whole number from 0 to 999,999,999")

    def _repeated(self, iri: str) -> QueryError:
        return self._fault(
            f"it has {_short(iri)} twice. For the records of any of several concepts use VALUES, "
            "and for the records of all of them join two clauses"
        )

    def _fault(self, cause: str) -> QueryError:
        place = self._outline.place(self._clause.keyword)
        return QueryError(f"SERVICE archipel:network at {place} cannot be answered: {cause}.")


def graph(question: Question, records: Records) -> ox.Store:
    store = ox.Store()
    store.extend(
        ox.Quad(ox.NamedNode(subject), ox.NamedNode(iri), value)
        for subject, iri, value in _statements(question, records)
    )
    return store


def _statements(question: Question, records: Records) -> Iterator[tuple[str, str, Term]]:
    for iri, value in question.options.items():
        yield NETWORK, iri, value
    yield NETWORK, ARCHIPEL + "total", ox.Literal(records.total)
    for peer in records.unreachable:
        yield NETWORK, ARCHIPEL + "unreachable", ox.Literal(peer)
    for archive in {hit.archive for hit in records.results}:
        yield archive_iri(archive), RDFS + "label", ox.Literal(archive)
    for rank, hit in enumerate(records.results, question.search.offset + 1):
        yield hit.record, _FOUND_FOR, question.concept
        # Also when empty, so that asking for titles loses no record.
        yield hit.record, DCTERMS + "title", ox.Literal(hit.title)
        yield hit.record, ARCHIPEL + "heldBy", ox.NamedNode(archive_iri(hit.archive))
        yield hit.record, ARCHIPEL + "filedUnder", ox.NamedNode(hit.concept)
        yield hit.record, ARCHIPEL + "field", ox.Literal(hit.field)
        yield hit.record, ARCHIPEL + "match", ox.Literal(hit.match)
        yield hit.record, ARCHIPEL + "rank", ox.Literal(rank)
        yield hit.record, ARCHIPEL + "path", ox.Literal(" ".join(hit.path))
        yield hit.record, ARCHIPEL + "why", ox.Literal(hit.why)


def _short(iri: str) -> str:
    return next(
        f"{p}:{iri[len(start) :]}" for p, start in PREFIXES.items() if iri.startswith(start)
    )
