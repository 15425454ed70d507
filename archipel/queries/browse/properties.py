"""Arranges an item's statements for display: named properties, with details under each value."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace

from archipel.converters.literals import verbatim_text
from archipel.converters.names import tail
from archipel.ontology.graph import Node
from archipel.ontology.model import Item, Statement, Text
from archipel.ontology.namespaces import ARCHIPEL, DC, DCTERMS, RDF, RDFS, SKOS, VRA
from archipel.ontology.terms import is_iri_term
from archipel.queries.browse.references import NAMING, Reference, reference
from archipel.store.catalogue import Catalogue

_MOST_DEPTH = 5

_TYPE = RDF + "type"
_ELEMENT_SET = ARCHIPEL + "elementSet"
_EXTENSION = ARCHIPEL + "extension"
_ELEMENT_NAME = ARCHIPEL + "elementName"
_VALUE_TYPE = ARCHIPEL + "valueType"
_QUALIFICATION = ARCHIPEL + "qualification"
_ABOUT = (RDF + "predicate", RDF + "object")
_DESCRIBES = RDFS + "seeAlso"

# Any other predicate is labelled with the words of its own name.
_LABELS = {
    _TYPE: "Class",
    DCTERMS + "type": "Work type",
    VRA + "about": "Subject as catalogued",
    VRA + "hasStylePeriod": "Style or period",
    VRA + "hasCulture": "Culture",
    VRA + "birthDate": "Born",
    VRA + "deathDate": "Died",
    VRA + "hasTechnique": "Technique",
    VRA + "hasInscription": "Inscription",
    VRA + "wasCreated": "Event",
    VRA + "placeOfSite": "Site of the work",
    VRA + "placeOfRepository": "Repository",
    VRA + "containedIn": "In",
    VRA + "dateCreated": "Date",
    VRA + "url": "Web page",
    _VALUE_TYPE: "Type",
    ARCHIPEL + "isbn": "ISBN",
    ARCHIPEL + "issn": "ISSN",
}
_FIRST = (
    DCTERMS + "title",
    ARCHIPEL + "subtitle",
    DCTERMS + "type",
    VRA + "creator",
    VRA + "dateCreated",
    VRA + "description",
    SKOS + "definition",
    SKOS + "scopeNote",
)
_DESCRIPTIONS = (VRA + "description", DCTERMS + "description", DC + "description")
_LAST = (VRA + "about", _EXTENSION, _ELEMENT_SET, _TYPE)

# These classes only repeat the property that leads to their members.
_PLAIN_CLASSES = {
    f"<{VRA}{name}>"
    for name in (
        *("Agent", "Event", "Place", "Material", "Technique", "StylePeriod"),
        *("Inscription", "Intangible", "QuantitativeValue", "CivicStructure", "Culture"),
    )
}

Said = list[tuple[str, str]]
"""Each (predicate, object) of one subject."""


@dataclass(frozen=True, slots=True)
class Value:
    """A property's value: text, or the name of a `target` that has an IRI."""

    text: str
    language: str
    target: Reference | None
    details: "list[Property]"


@dataclass(frozen=True, slots=True)
class Property:
    predicate: str
    label: str
    values: list[Value]

    @property
    def is_own_field(self) -> bool:
        """Tells whether this is a field of the source that the standard has no place for."""
        return self.predicate == _EXTENSION

    @property
    def is_description(self) -> bool:
        return self.predicate in _DESCRIPTIONS


def properties(
    catalogue: Catalogue, node: Node, item: Item | None, titles: Iterable[Statement] = ()
) -> list[Property]:
    """Returns the properties that the node's item states, and those that other items add."""
    said = [*titles, *(item.statements if item else ())]
    said += [Statement(key[1:-1], term) for _, key, term, _ in catalogue.mentions([node.id])]
    return _Description(catalogue, dict.fromkeys(said)).read(shown_elsewhere=node.scheme)


def label_of(predicate: str) -> str:
    """
    >>> label_of("http://purl.org/vra/placeOfCreation")
    'Place of creation'
    """
    return _LABELS.get(predicate) or _in_words(tail(predicate)) or predicate


def _in_words(name: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])|_|(?<=\w)\.(?=\w)", " ", name).strip().capitalize()


def _without_echo(value: Value, label: str) -> Value:
    """Drops a type that only repeats the property's label, such as a repository's "repository"."""
    echo = [Value(label.lower(), "", None, [])]
    kept = [d for d in value.details if d.predicate != _VALUE_TYPE or d.values != echo]
    return replace(value, details=kept)


def _by_column(entry: Property) -> list[Property]:
    """Splits the non-standard values into one property for each field name of the source."""
    if entry.predicate != _EXTENSION:
        return [entry]
    columns: defaultdict[str, list[Value]] = defaultdict(list)
    for value in entry.values:
        names = [detail for detail in value.details if detail.predicate == _ELEMENT_NAME]
        label = _in_words(names[0].values[0].text) if names else ""
        details = [detail for detail in value.details if detail not in names]
        columns[label or entry.label].append(replace(value, details=details))
    return [Property(_EXTENSION, label, values) for label, values in columns.items()]


class _Description:
    """Turns statements into nested properties. It uses each subject once, so that cycles end."""

    def __init__(self, catalogue: Catalogue, statements: Iterable[Statement]) -> None:
        self._catalogue = catalogue
        self._said: defaultdict[str, Said] = defaultdict(list)
        self._names: dict[str, Text] = {}
        self._qualifiers: defaultdict[tuple[str, str, str], list[str]] = defaultdict(list)
        for statement in statements:
            self._said[statement.subject].append((statement.predicate, statement.object))
        terms = {term for said in self._said.values() for _, term in said} | set(self._said)
        self._nodes = catalogue.nodes_at([term[1:-1] for term in terms if is_iri_term(term)])
        for subject in list(self._said):
            self._take_qualifications(subject)

    def read(self, shown_elsewhere: str) -> list[Property]:
        own = self._said.pop("", [])
        sets = [term for predicate, term in own if predicate == _ELEMENT_SET]
        found = self._properties("", [pair for pair in own if pair[0] != _ELEMENT_SET], 0)
        found = [column for entry in found for column in _by_column(entry)]
        shown = {value.text for entry in found for value in entry.values}
        found += [entry for term in sets for entry in self._element_set(term, shown)]
        self._said.pop(f"<{shown_elsewhere}>", None)
        rest = [self._value(term, [], 0) for term in list(self._said) if term in self._said]
        found.sort(key=_reading_order)
        return [*found, Property(_DESCRIBES, "Also describes", rest)] if rest else found

    def _take_qualifications(self, subject: str) -> None:
        """Moves what qualifies a statement from the subject to that statement's value."""
        stated, kept = set(self._said[subject]), []
        for predicate, term in self._said[subject]:
            parts = dict(self._said.get(term, ())) if predicate == _QUALIFICATION else {}
            about = (parts.get(_ABOUT[0], "")[1:-1], parts.get(_ABOUT[1], ""))
            if about in stated:
                self._qualifiers[subject, *about].append(term)
            else:
                kept.append((predicate, term))
        self._said[subject] = kept

    def _element_set(self, term: str, shown: set[str]) -> list[Property]:
        parts = self._properties(term, self._said.pop(term, []), 1)
        names = [part for part in parts if part.predicate == _ELEMENT_NAME]
        name = label_of(names[0].values[0].text) if names else "Element"
        return [
            Property(_ELEMENT_SET, f"{name}, {part.label.lower()}", part.values)
            for part in parts
            if part not in names and any(value.text not in shown for value in part.values)
        ]

    def _properties(self, subject: str, said: Said, depth: int) -> list[Property]:
        values: defaultdict[str, list[Value]] = defaultdict(list)
        for predicate, term in said:
            if predicate != _TYPE or term not in _PLAIN_CLASSES:
                qualifiers = self._qualifiers.pop((subject, predicate, term), [])
                value = self._value(term, qualifiers, depth, predicate == _TYPE)
                values[predicate].append(_without_echo(value, label_of(predicate)))
        return [Property(key, label_of(key), found) for key, found in values.items()]

    def _value(self, term: str, qualifiers: list[str], depth: int, is_class: bool = False) -> Value:
        said = self._said.pop(term, []) if depth < _MOST_DEPTH else []
        name = self._name(term, said, qualifiers)
        target = self._target(term[1:-1]) if is_iri_term(term) else None
        if target and not name.value:
            unnamed = target.label == target.iri
            name = Text(_in_words(tail(target.iri)) if unnamed and is_class else target.label)
        details = self._properties(term, said, depth + 1)
        for qualifier in qualifiers if depth < _MOST_DEPTH else ():
            parts = [pair for pair in self._said.pop(qualifier, ()) if pair[0] not in _ABOUT]
            details += self._properties(qualifier, parts, depth + 1)
        # A detail that only repeats the name adds nothing.
        details = [
            detail
            for detail in details
            if detail.predicate == _ELEMENT_NAME
            or any(v.text != name.value or v.target or v.details for v in detail.values)
        ]
        return Value(name.value, name.language, target, details)

    def _name(self, term: str, said: Said, qualifiers: list[str]) -> Text:
        """Returns the term's name, and removes it from `said`. Its qualifiers join `qualifiers`."""
        if not is_iri_term(term) and not term.startswith("_:"):
            return verbatim_text(term)
        if naming := [pair for pair in said if pair[0] in NAMING and pair[1].startswith('"')]:
            said.remove(best := min(naming, key=lambda pair: NAMING.index(pair[0])))
            qualifiers += self._qualifiers.pop((term, *best), [])
            name = verbatim_text(best[1])
            if unit := next((pair for pair in said if pair[0] == ARCHIPEL + "unit"), None):
                said[:] = [pair for pair in said if pair != unit and pair[0] != VRA + "unitCode"]
                name = Text(f"{name.value} {verbatim_text(unit[1]).value}")
            self._names[term] = name
        return self._names.get(term, Text(""))

    def _target(self, iri: str) -> Reference:
        node = self._nodes.get(iri)
        return reference(self._catalogue, node) if node else Reference(iri, iri, "outside", None)


def _reading_order(entry: Property) -> int:
    if entry.predicate in _FIRST:
        return _FIRST.index(entry.predicate) - len(_FIRST)
    return _LAST.index(entry.predicate) + 1 if entry.predicate in _LAST else 0
