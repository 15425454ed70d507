"""Reads the fields of subject (SWD), person (PND) and body (GKD) records into concepts."""

from collections.abc import Callable, Iterable
from functools import lru_cache

from archipel.converters.flaws import UnusableRecordError
from archipel.converters.mab.fields import (
    DATES,
    KINDS,
    PART,
    MabRecord,
    check_id,
    date_statement,
    heading_of,
    id_of,
    link_of,
    running_text,
)
from archipel.converters.reading import Options
from archipel.ontology.model import Concept, Link, Relation, Statement, Text
from archipel.ontology.namespaces import ARCHIPEL, DCTERMS, RDF, RDFS, SKOS
from archipel.ontology.terms import iri, literal


class _Draft:
    """A concept while its fields are read. Each public method takes one field."""

    def __init__(self, record_id: str, kind: str, language: str) -> None:
        self.language = language
        self.kind = self.fixed_kind = kind
        self.heading = self.institution = self.named_by = ""
        self.ids = [record_id]
        self.former_ids: list[str] = []
        self.synonyms: list[str] = []
        self.variants: list[str] = []
        self.links: list[Link] = []
        self.statements: list[Statement] = []

    def name(self, field: str) -> None:
        if self.heading:
            self.variant(field)
            return
        heading = heading_of(field[4:])
        self.heading = heading.text
        self.kind = self.kind or KINDS.get(field[3], heading.kind)

    def subheading(self, field: str) -> None:
        if self.heading and (text := heading_of(field[4:]).text):
            self.heading += f" / {text}"

    def variant(self, field: str) -> None:
        self.variants.append(heading_of(field[4:]).text)

    def variant_subheading(self, field: str) -> None:
        if self.variants and (text := heading_of(field[4:]).text):
            self.variants[-1] += f" / {text}"

    def synonym(self, field: str) -> None:
        self.synonyms.append(heading_of(field[4:]).text)

    def own_id(self, field: str) -> None:
        check_id(field, self.ids[0])

    def other_id(self, field: str) -> None:
        if (other := id_of(field[4:])) and other not in self.ids:
            self.ids.append(other)

    def former_id(self, field: str) -> None:
        if former := id_of(field[4:]):
            self.former_ids.append(former)

    def supplier(self, field: str) -> None:
        self.institution = self.institution or running_text(field[4:])

    def date(self, field: str) -> None:
        self.statements.append(date_statement(field))

    def notation(self, field: str) -> None:
        for part in field[4:].split(PART):
            if text := running_text(part).strip("| "):
                self.statements.append(Statement(SKOS + "notation", literal(text)))

    def broader(self, field: str) -> None:
        self._link(Relation.BROADER, field)

    def related(self, field: str) -> None:
        self._link(Relation.RELATED, field)

    def parent_id(self, field: str) -> None:
        if parent := id_of(field[4:]):
            self.links.append(Link(Relation.BROADER, id=parent, kind="body", authorised=True))

    def other_name(self, field: str) -> None:
        if self._link(Relation.RELATED, field):
            self.named_by = field[:3]

    def other_name_id(self, field: str) -> None:
        if not (target := id_of(field[4:])):
            return
        label = self.links.pop().label if self.named_by == str(int(field[:3]) - 2) else ""
        self.named_by = ""
        self.links.append(Link(Relation.RELATED, "", target, label, self.language, "body", True))

    def _link(self, relation: Relation, field: str) -> bool:
        target = link_of(field[4:])
        if not (target.id or target.text):
            return False
        # Only in a subject record does the indicator tell the target's kind.
        kind = self.fixed_kind or KINDS.get(field[3], target.kind)
        self.links.append(Link(relation, "", target.id, target.text, self.language, kind, True))
        return True


_Rule = Callable[[_Draft, str], None]


def _note(predicate: str) -> _Rule:
    def add(draft: _Draft, field: str) -> None:
        if text := running_text(field[4:]).lstrip("| "):
            draft.statements.append(Statement(predicate, literal(text, draft.language)))

    return add


def _name_as(predicate: str) -> _Rule:
    def add(draft: _Draft, field: str) -> None:
        if text := link_of(field[4:]).text:
            draft.statements.append(Statement(predicate, literal(text, draft.language)))

    return add


def _each(tags: Iterable[int], rule: _Rule, indicator: str = "") -> dict[str, _Rule]:
    return {f"{tag}{indicator}": rule for tag in tags}


# A key is a tag, or a tag with its indicator, which takes precedence.
_EVERY_TYPE: dict[str, _Rule] = {
    "001": _Draft.own_id,
    **dict.fromkeys(DATES, _Draft.date),
    "016": _Draft.former_id,
    "028": _Draft.other_id,
    "040": _Draft.notation,
    "070a": _Draft.supplier,
    "800": _Draft.name,
}
_SUBJECT = _EVERY_TYPE | {
    **_each(range(801, 806), _Draft.subheading),
    "808": _note(SKOS + "note"),
    "808a": _note(DCTERMS + "source"),
    "808b": _note(SKOS + "definition"),
    "808c": _note(SKOS + "scopeNote"),
    "808d": _note(SKOS + "editorialNote"),
    "820": _Draft.variant,
    **_each(range(821, 826), _Draft.variant_subheading),
    "830": _Draft.synonym,
    "845": _Draft.broader,
    "850": _Draft.broader,
    "860": _Draft.related,
    "870": _name_as(ARCHIPEL + "earlierName"),
    "880": _name_as(ARCHIPEL + "laterName"),
    "890": _name_as(ARCHIPEL + "laterName"),
    "891": _Draft.variant,
    **_each(range(830, 892), _note(SKOS + "note"), indicator="v"),
}
_PERSON = _EVERY_TYPE | {
    "801": _note(DCTERMS + "source"),
    "814": _note(ARCHIPEL + "lifeData"),
    "815": _note(ARCHIPEL + "lifeData"),
    "820": _Draft.variant,
    "830": _Draft.variant,
    "860": _Draft.related,
    **_each(range(830, 892), _note(SKOS + "note"), indicator="v"),
}
_BODY = _EVERY_TYPE | {
    "806": _Draft.parent_id,
    **_each(range(810, 849, 2), _Draft.variant),
    **_each(range(850, 893, 3), _Draft.other_name),
    **_each(range(852, 895, 3), _Draft.other_name_id),
}


class _Rules(dict[str, _Rule | None]):
    """Finds the rule for a tag and indicator, and remembers it for the next record."""

    def __missing__(self, key: str) -> _Rule | None:
        rule = self.get(key[:3])
        if key[:3].isdigit() and key.isascii():
            self[key] = rule
        return rule


TYPES = {
    "s": (_Rules(_SUBJECT), ""),
    "r": (_Rules(_SUBJECT), ""),
    "x": (_Rules(_SUBJECT), ""),
    "p": (_Rules(_PERSON), "person"),
    "k": (_Rules(_BODY), "body"),
}
"""For each record type its rules, and the kind of its headings unless field 800 tells it."""


def concept(record: MabRecord, record_id: str, options: Options) -> Concept:
    """Returns the record's concept, reading each field by the rule for its tag in `TYPES`."""
    rules, kind = TYPES[record.type]
    language = options.language
    draft = _Draft(record_id, kind, language)
    for field in record.fields:
        if (rule := rules[field[:4]]) and len(field) > 4:
            rule(draft, field)
    if not draft.heading:
        raise UnusableRecordError("no-heading", "no heading in field 800")
    scheme = ""
    if draft.institution:
        scheme = options.namespace.scheme(draft.institution)
        draft.statements += _scheme_statements(scheme, draft.institution)
    taken = {"", draft.heading}
    synonyms = _new_labels(draft.synonyms, taken, language)
    return Concept(
        iri=options.namespace.concept(record_id),
        labels=(Text(draft.heading, language),),
        alt_labels=_new_labels(draft.variants, taken, language) if draft.variants else (),
        synonyms=synonyms,
        ids=tuple(draft.ids),
        former_ids=tuple(draft.former_ids),
        kind=draft.kind,
        scheme=scheme,
        links=tuple(draft.links),
        statements=tuple(draft.statements),
    )


def _new_labels(names: list[str], taken: set[str], language: str) -> tuple[Text, ...]:
    """Returns the names that are not `taken` as labels, since SKOS allows a text in one role."""
    labels = []
    for name in names:
        if name not in taken:
            taken.add(name)
            labels.append(Text(name, language))
    return tuple(labels)


@lru_cache(maxsize=256)
def _scheme_statements(scheme: str, institution: str) -> tuple[Statement, ...]:
    return (
        Statement(RDF + "type", iri(SKOS + "ConceptScheme"), iri(scheme)),
        Statement(RDFS + "label", literal(institution), iri(scheme)),
    )
