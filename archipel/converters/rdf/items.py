"""Turns what the graph says of one subject into a concept, record, withdrawal or description."""

import re
from collections.abc import Iterable
from operator import attrgetter

from archipel.converters.rdf import vocabulary as v
from archipel.converters.rdf.graph import Graph, Pair
from archipel.converters.rdf.survey import Survey
from archipel.ontology.iris import ROOT
from archipel.ontology.model import (
    Concept,
    Description,
    Item,
    Link,
    Record,
    Relation,
    Statement,
    Text,
    Withdrawal,
)
from archipel.ontology.terms import clean, unescaped

_Properties = dict[str, list[str]]
"""A subject's objects by predicate, in order. What a field of the item takes over is removed."""

_MINTED_RECORD = re.compile(f"<{re.escape(ROOT)}(archive/[^/]+/)?record/")
_BY_LANGUAGE = attrgetter("language", "value")
_LINKING = {*v.RELATIONS, *v.CLASS_RELATIONS, v.BROADER_TRANSITIVE, v.NARROWER_TRANSITIVE}


class Items:
    def __init__(self, graph: Graph, survey: Survey, language: str) -> None:
        self._graph = graph
        self._survey = survey
        self._language = language

    def build(self, subject: str, lines: list[str], blanks: dict[str, list[Pair]]) -> Item | None:
        """Returns the subject's item, or None if a load derives all that is said of it."""
        properties = _properties(lines)
        properties.pop(v.HELD_BY, None)
        properties.pop(v.TERM, None)
        _discard(properties, v.TYPE, v.LOCAL_CONCEPT)
        _discard(properties, v.TYPE, v.OWN_CONCEPT)
        if subject in self._survey.concepts:
            return self._concept(subject, properties, blanks)
        types = properties.get(v.TYPE, [])
        kind = next((k for t, k in (v.RECORD_KINDS | v.RECORD_ALIASES).items() if t in types), "")
        if v.WITHDRAWN in types:
            of_record = bool(kind or _MINTED_RECORD.match(subject))
            return self._withdrawal(subject, of_record, properties, blanks)
        if kind:
            return self._record(subject, kind, properties, blanks)
        links = () if subject in self._survey.schema_classes else self._links(subject, properties)
        statements = _statements(properties, blanks)
        return Description(subject[1:-1], links, statements) if links or statements else None

    def cited(self, subject: str, lines: list[str]) -> Link:
        """Returns a link to a placeholder that an earlier conversion made."""
        placeholder = self._concept(subject, _properties(lines), {})
        label = placeholder.labels[0] if placeholder.labels else Text("")
        record_id = placeholder.ids[0] if placeholder.ids else ""
        iri, kind = placeholder.iri, placeholder.kind
        return Link(Relation.BROADER, iri, record_id, label.value, label.language, kind, True)

    def _concept(
        self, subject: str, properties: _Properties, blanks: dict[str, list[Pair]]
    ) -> Concept:
        _discard(properties, v.TYPE, v.CONCEPT)
        labels = {role: self._take_texts(properties, p) for p, role in v.SKOS_LABELS.items()}
        if not v.OTHER_LABELS.keys().isdisjoint(properties):
            for predicate, role in v.OTHER_LABELS.items():
                for term in properties.get(predicate, ()):
                    labels[role] += self._texts(self._forms(term, blanks))
        schemes = _iris(properties.get(v.IN_SCHEME, ())) or _iris(
            properties.get(v.TOP_CONCEPT_OF, ())
        )
        if schemes:
            _discard(properties, v.IN_SCHEME, schemes[0])
        kinds = _take_strings(properties, v.HEADING_KIND, limit=1)
        return Concept(
            subject[1:-1],
            labels=_ordered(labels["pref"] or self._texts(properties.get(v.LABEL, ()))),
            alt_labels=_ordered(labels["alt"]),
            hidden_labels=_ordered(labels["hidden"]),
            ids=_take_strings(properties, v.IDENTIFIER),
            former_ids=_take_strings(properties, v.FORMER_IDENTIFIER),
            kind=kinds[0] if kinds else "",
            scheme=schemes[0][1:-1] if schemes else "",
            links=self._links(subject, properties),
            statements=_statements(properties, blanks),
            untyped=subject in self._survey.untyped,
        )

    def _record(
        self, subject: str, kind: str, properties: _Properties, blanks: dict[str, list[Pair]]
    ) -> Record:
        subjects = _take_iris(properties, v.SUBJECT)
        if not subjects and v.RECORD_KINDS.keys().isdisjoint(properties[v.TYPE]):
            subjects = _iris(properties.get(v.ABOUT, ()))
        _discard(properties, v.TYPE, next(t for t, k in v.RECORD_KINDS.items() if k == kind))
        titles = self._take_texts(properties, v.TITLE)
        for predicate in v.TITLE_FALLBACKS:
            titles = titles or self._texts(properties.get(predicate, ()))
        properties[v.NAME] = [
            term for term in properties.get(v.NAME, ()) if self._text(term) not in titles
        ]
        # An untagged term stays untagged, so that it finds a heading in any language.
        terms = self._take_texts(properties, v.SUBJECT, tag=False)
        terms += self._take_texts(properties, v.SUBJECT_TEXT, tag=False)
        links = [Link(Relation.SUBJECT, term[1:-1]) for term in subjects]
        links += [
            Link(Relation.SUBJECT, label=text.value, language=text.language)
            for text in _ordered(terms)
        ]
        return Record(
            subject[1:-1],
            kind,
            titles=tuple(sorted(_ordered(titles), key=lambda t: t.language != self._language)),
            ids=_take_strings(properties, v.IDENTIFIER),
            links=tuple(links),
            statements=_statements(properties, blanks),
        )

    def _withdrawal(
        self, subject: str, of_record: bool, properties: _Properties, blanks: dict[str, list[Pair]]
    ) -> Withdrawal:
        _discard(properties, v.TYPE, v.WITHDRAWN)
        properties.pop(v.DEPRECATED, None)
        successors = _take_iris(properties, v.REPLACED_BY)
        return Withdrawal(
            subject[1:-1],
            of_record,
            labels=_ordered(self._take_texts(properties, v.LABEL)),
            ids=_take_strings(properties, v.IDENTIFIER),
            links=tuple(Link(Relation.REPLACED_BY, term[1:-1]) for term in successors),
            statements=_statements(properties, blanks),
        )

    def _links(self, subject: str, properties: _Properties) -> tuple[Link, ...]:
        survey = self._survey
        found: set[tuple[Relation, str]] = set()
        for predicate in _LINKING.intersection(properties):
            targets = _iris(properties[predicate])
            if predicate in v.CLASS_RELATIONS:
                relation = v.CLASS_RELATIONS[predicate]
                targets = [
                    term
                    for term in targets
                    if not term.startswith(v.SCHEMA_NAMESPACES)
                    and term not in survey.schema_classes
                ]
            elif predicate == v.BROADER_TRANSITIVE:
                relation = Relation.BROADER
                targets = [] if survey.has_broader(subject) else targets
            elif predicate == v.NARROWER_TRANSITIVE:
                relation = Relation.NARROWER
                targets = [
                    t for t in targets if t not in survey.concepts and not survey.has_broader(t)
                ]
            else:
                relation = v.RELATIONS[predicate]
                if predicate == v.NARROWER:
                    targets = [term for term in targets if term not in survey.concepts]
                _remove(properties, predicate, targets)
            for term in targets:
                found.add((relation, term))
        if subject in survey.concepts:
            parents = survey.parents.get(subject, ())
            if not survey.has_broader(subject):
                parents = survey.ancestors.get(subject, ())
            for parent in parents:
                found.add((Relation.BROADER, parent))
        return tuple(
            Link(relation, term[1:-1], authorised=relation in v.AUTHORISED)
            for relation, term in sorted(found)
        )

    def _forms(self, term: str, blanks: dict[str, list[Pair]]) -> list[str]:
        """Returns the literals of a label, which is a literal itself or a node that has some."""
        if term[0] == '"':
            return [term]
        own = blanks[term] if term in blanks else self._graph.about(term)
        forms = [form for predicate, form in own if predicate == v.LITERAL_FORM]
        return forms or [form for predicate, form in own if predicate == v.LABEL]

    def _text(self, term: str, tag: bool = True) -> Text | None:
        if term[0] != '"':
            return None
        value, suffix = _split(term)
        if not (value := clean(value)):
            return None
        if suffix.startswith("@"):
            return Text(value, suffix[1:].partition("--")[0])
        return Text(value, self._language if tag else "")

    def _texts(self, terms: Iterable[str]) -> list[Text]:
        return [text for term in terms if (text := self._text(term))]

    def _take_texts(self, properties: _Properties, predicate: str, tag: bool = True) -> list[Text]:
        texts = []
        for term in properties.pop(predicate, ()):
            if text := self._text(term, tag):
                texts.append(text)
            # A datatype or a direction has no place in a text, so its triple stays too.
            if not text or term.endswith((">", "--ltr", "--rtl")):
                properties.setdefault(predicate, []).append(term)
        return texts


def _split(literal: str) -> tuple[str, str]:
    """Returns a literal's value, and its `@tag` or `^^<datatype>` if it has one."""
    end = literal.rindex('"')
    value = unescaped(literal[1:end]) if "\\" in literal else literal[1:end]
    return value, literal[end + 1 :]


def _iris(terms: Iterable[str]) -> list[str]:
    return [term for term in terms if term[0] == "<" and term[1] != "<"]


def _discard(properties: _Properties, predicate: str, term: str) -> None:
    if term in properties.get(predicate, ()):
        properties[predicate].remove(term)
        if not properties[predicate]:
            del properties[predicate]


def _take_iris(properties: _Properties, predicate: str) -> list[str]:
    iris = _iris(properties.get(predicate, ()))
    _remove(properties, predicate, iris)
    return iris


def _remove(properties: _Properties, predicate: str, terms: list[str]) -> None:
    if len(terms) == len(properties.get(predicate, ())):
        properties.pop(predicate, None)
    else:
        properties[predicate] = sorted(set(properties[predicate]).difference(terms))


def _take_strings(
    properties: _Properties, predicate: str, limit: int | None = None
) -> tuple[str, ...]:
    if predicate not in properties:
        return ()
    values: dict[str, None] = {}
    for term in properties.pop(predicate):
        value, suffix = _split(term) if term[0] == '"' else ("", "")
        wanted = bool(value.strip()) and len(values) != limit
        if wanted:
            values[value.strip()] = None
        if suffix or not wanted:
            properties.setdefault(predicate, []).append(term)
    return tuple(values)


def _ordered(texts: list[Text]) -> tuple[Text, ...]:
    if len(texts) < 2:
        return tuple(texts)
    return tuple(sorted(set(texts), key=_BY_LANGUAGE))


def _statements(properties: _Properties, blanks: dict[str, list[Pair]]) -> tuple[Statement, ...]:
    statements = [Statement(p[1:-1], term) for p in sorted(properties) for term in properties[p]]
    for label, own in blanks.items():
        statements += [Statement(predicate[1:-1], term, label) for predicate, term in own]
    return tuple(statements)


def _properties(lines: list[str]) -> _Properties:
    properties: _Properties = {}
    for line in lines:
        predicate, _, term = line.partition(" ")
        if predicate in properties:
            properties[predicate].append(term)
        else:
            properties[predicate] = [term]
    return properties
