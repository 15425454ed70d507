"""Applies an archive's dictionary to records, replacing variant values with standard ones."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from msgspec.structs import replace

from archipel.converters.literals import text_of
from archipel.converters.standardising.years import DISPLAYED, EVENTS
from archipel.converters.vra import tables as vra
from archipel.converters.work_fields import ATTRIBUTES, ELEMENT_NAME, FIELDS, QUALIFICATION, Shape
from archipel.ontology.model import Link, Record, Relation, Statement, Text
from archipel.ontology.namespaces import ARCHIPEL, DCTERMS, RDF, VRA
from archipel.ontology.terms import fold, iri, literal

ANY_FIELD = "*"
_NAME = VRA + "name"
_CODE = re.compile(r"\[[^\[\]]+\]|\([^()]+\)|\{[^{}]+\}|<[^<>]+>")
_text = lru_cache(maxsize=65536)(text_of)


def _paths() -> dict[tuple[str, ...], str]:
    """Maps each path of predicates from a record to a text to the name of that text's field."""
    paths: dict[tuple[str, ...], str] = {(predicate,): "date" for predicate in DISPLAYED}
    paths |= {(event, DCTERMS + "date"): "date" for event in EVENTS}
    paths[VRA + "about", _NAME] = "subject"
    paths[QUALIFICATION, vra.AGENT_PARTS["role"]] = "role"
    named = (Shape.AGENT, Shape.TEXT, Shape.TERM, Shape.GROUP, Shape.PLACE)
    for name, field in FIELDS.items():
        if field.shape in named and (field.predicate,) not in paths:
            paths[field.predicate,] = paths[field.predicate, field.text] = name
            if field.shape is Shape.PLACE:
                paths[field.predicate, VRA + "containedIn", _NAME] = name
            elif field.shape is Shape.AGENT:
                paths[field.predicate, vra.CULTURE.predicate, _NAME] = "nationality"
    return paths


_PATHS = _paths()
_STEPS = {path[:length] for path in _PATHS for length in range(1, len(path))}
DICTIONARY_FIELDS = ("title", *dict.fromkeys(_PATHS.values()))


@dataclass(frozen=True, slots=True)
class Variant:
    """A row of a dictionary. An empty `standard` drops the variant."""

    field: str
    variant: str
    standard: str


class Dictionary:
    def __init__(self, variants: Iterable[Variant]) -> None:
        self._standards = {(row.field, fold(row.variant)): row.standard for row in variants}
        self.replaced: Counter[str] = Counter()
        """How many values of each field have been replaced or dropped."""

    def __bool__(self) -> bool:
        return bool(self._standards)

    def standard(self, field: str, text: str) -> str:
        """Returns the standard for a whole value. Only bracketed codes are dropped within one."""
        found = self._look_up(field, text)
        if found is None and _CODE.search(text):
            rest = _CODE.sub(lambda c: " " if self._look_up(field, c[0]) == "" else c[0], text)
            if rest != text:
                text = " ".join(rest.split())
                found = self._look_up(field, text)
        return text if found is None else found

    def _look_up(self, field: str, text: str) -> str | None:
        key = fold(text)
        return self._standards.get((field, key), self._standards.get((ANY_FIELD, key)))

    def apply(self, record: Record) -> Record:
        """Returns the record with standard values, and with a note of what each replaced."""
        edit = _Edit(self, record)
        edited = edit.result()
        self.replaced.update(field for field, _, _ in edit.changes)
        return edited


class _Edit:
    """One record's edit. It changes statements in place, as rebuilding would lose unusual ones."""

    def __init__(self, dictionary: Dictionary, record: Record) -> None:
        self._dictionary = dictionary
        self._record = record
        self._about: dict[str, list[Statement]] = {}
        for statement in record.statements:
            self._about.setdefault(statement.subject, []).append(statement)
        self._objects: dict[Statement, str] = {}
        """The new object of each statement that changes. An empty one takes it away."""
        self.changes: dict[tuple[str, str, str], None] = {}

    def result(self) -> Record:
        record = self._record
        titles = [title for old in record.titles if (title := self._title(old)).value]
        links = [link for old in record.links if (link := self._link(old))]
        self._visit("", ())
        if not self.changes:
            return record
        return replace(
            record,
            titles=tuple(dict.fromkeys(titles)),
            links=tuple(dict.fromkeys(links)),
            statements=tuple(dict.fromkeys([*self._statements(), *self._as_written()])),
        )

    def _standard(self, field: str, text: str) -> str:
        standard = self._dictionary.standard(field, text)
        if standard != text:
            self.changes[field, text, standard] = None
        return standard

    def _title(self, title: Text) -> Text:
        standard = self._standard("title", title.value)
        if standard == title.value:
            return title
        old = Statement(DCTERMS + "title", literal(title.value, title.language))
        self._objects[old] = standard and literal(standard, title.language)
        return Text(standard, title.language)

    def _link(self, link: Link) -> Link | None:
        if link.relation != Relation.SUBJECT or not link.label:
            return link
        label = self._standard("subject", link.label)
        if label == link.label:
            return link
        return replace(link, label=label) if label else None

    def _visit(self, subject: str, path: tuple[str, ...]) -> None:
        for statement in self._about.get(subject, ()):
            onward, term = (*path, statement.predicate), statement.object
            if term[0] != '"':
                if onward in _STEPS:
                    self._visit(term, onward)
                    if self._objects and self._is_emptied(term):
                        self._objects[statement] = ""
            elif field := _PATHS.get(onward):
                text = _text(term)
                if (standard := self._standard(field, text.value)) != text.value:
                    self._objects[statement] = standard and literal(standard, text.language)

    def _is_emptied(self, node: str) -> bool:
        said = self._about.get(node, ())
        left = {s.predicate for s in said if self._objects.get(s) != ""}
        has_lost = any(self._objects.get(s) == "" for s in said)
        return has_lost and left <= {RDF + "type", ATTRIBUTES["type"]}

    def _statements(self) -> list[Statement]:
        objects = dict(self._objects)
        for statement in self._record.statements:
            if statement.predicate == QUALIFICATION:
                self._update_qualification(statement, objects)
        # A role links to its agent a second time.
        gone = {s.object for s, new in objects.items() if not new and s.object[0] == "_"}
        kept = [
            replace(statement, object=new)
            for statement in self._record.statements
            if (new := objects.get(statement, statement.object)) and new not in gone
        ]
        linked = {statement.object for statement in self._record.statements}
        while loose := (linked - {s.object for s in kept}) & {
            s.subject for s in kept if s.subject[:1] == "_"
        }:
            kept = [statement for statement in kept if statement.subject not in loose]
        return kept

    def _update_qualification(self, link: Statement, objects: dict[Statement, str]) -> None:
        """Changes or drops a qualification along with the statement that it repeats."""
        parts = {part.predicate: part for part in self._about.get(link.object, ())}
        predicate, value = parts.get(RDF + "predicate"), parts.get(RDF + "object")
        if not predicate or not value:
            return
        qualified = (link.subject, predicate.object, value.object)
        for old, new in self._objects.items():
            if (old.subject, iri(old.predicate), old.object) == qualified:
                objects[value if new else link] = new

    def _as_written(self) -> list[Statement]:
        said = []
        labels = (f"_:s{n}" for n in range(len(self._about) + len(self.changes)))
        unused = (label for label in labels if label not in self._about)
        for (field, written, standard), node in zip(self.changes, unused, strict=False):
            said += [
                Statement(ARCHIPEL + "standardised", node),
                Statement(ELEMENT_NAME, literal(field), node),
                Statement(ARCHIPEL + "asWritten", literal(written), node),
            ]
            said += [Statement(RDF + "value", literal(standard), node)] if standard else []
        return said
