"""Reads and sets a record's or concept's values by field name, to compare and correct them."""

from collections import defaultdict

from msgspec.structs import replace

from archipel.converters.literals import nonblank_text
from archipel.converters.names import tail
from archipel.converters.work_fields import FIELDS, field_name
from archipel.loading.fields import record_edits
from archipel.ontology.corrections import Value, Values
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
from archipel.ontology.namespaces import SKOS
from archipel.ontology.terms import fold, literal
from archipel.store.catalogue import Catalogue

_LABELS = {
    "label": ("labels",),
    "alternative_label": ("alt_labels", "synonyms"),
    "hidden_label": ("hidden_labels",),
}
_NOTES = {
    field_name(SKOS + name): SKOS + name
    for name in ("definition", "scopeNote", "note", "example", "historyNote", "editorialNote")
}
_LINKS = {"broader": Relation.BROADER}

OF_CONCEPTS = (*_LABELS, *_NOTES, *_LINKS)
OF_RECORDS = tuple(FIELDS)
NAMING_CONCEPTS = ("subject", *_LINKS)


def values(item: Item | None, field: str) -> Values:
    return everything(item).get(field, ()) if item else ()


def everything(item: Item) -> dict[str, Values]:
    """Returns the item's values by field, including the fields that cannot be corrected."""
    found: defaultdict[str, list[Value]] = defaultdict(list)
    if isinstance(item, Record):
        found["record_type"].append(Value(item.kind))
        for field, value in record_edits.read(item):
            found[field].append(value)
    else:
        for field, attributes in _LABELS.items():
            texts = (text for attribute in attributes for text in getattr(item, attribute, ()))
            found[field] += [Value(text.value, text.language) for text in texts]
        for statement in item.statements:
            if not statement.subject:
                found[field_name(statement.predicate)].append(_of_term(statement.object))
    if isinstance(item, Concept | Withdrawal):
        found["identifier"] += map(Value, item.ids)
    for link in item.links:
        if isinstance(item, Description) or link.relation != Relation.SUBJECT:
            found[field_name(link.relation)].append(_of_link(link))
    return {field: tuple(dict.fromkeys(each)) for field, each in found.items() if each}


def with_values(
    item: Concept | Record, field: str, wanted: Values, exact: bool = False
) -> Concept | Record:
    """Returns the item with the field set. Unless `exact`, an existing value keeps its details."""
    now = values(item, field)
    wanted = tuple(
        new if exact or new in now or new.details else next((v for v in now if same(v, new)), new)
        for new in wanted
    )
    if wanted == now:
        return item
    if isinstance(item, Record):
        return record_edits.write(item, field, wanted)
    new = [value for value in wanted if value not in now]
    if field in _LABELS:
        texts = [Text(value.text, value.language) for value in wanted]
        first, *others = _LABELS[field]
        kept = {name: tuple(t for t in getattr(item, name) if t in texts) for name in others}
        rest = tuple(text for text in texts if all(text not in each for each in kept.values()))
        return replace(item, **kept, **{first: rest})
    if relation := _LINKS.get(field):
        links = [x for x in item.links if x.relation != relation or _of_link(x) in wanted]
        return replace(item, links=(*links, *(Link(relation, value.iri) for value in new)))
    note = _NOTES[field]
    said = [
        s
        for s in item.statements
        if s.subject or s.predicate != note or _of_term(s.object) in wanted
    ]
    said += [Statement(note, literal(value.text, value.language)) for value in new]
    return replace(item, statements=tuple(said))


def same(one: Value, other: Value) -> bool:
    """Returns whether two values have the same text or target, whatever their details."""
    if one.iri and other.iri:
        return one.iri == other.iri
    if not (one.iri or one.id or other.iri or other.id):
        languages = {one.language, other.language} - {""}
        return one.text == other.text and len(languages) < 2
    ids = [each.id or tail(each.iri) for each in (one, other)]
    return ids[0] == ids[1] or (bool(one.text) and fold(one.text) == fold(other.text))


def among(value: Value, others: Values) -> bool:
    return any(same(value, other) for other in others)


def alike(some: Values, others: Values) -> bool:
    return all(among(v, others) for v in some) and all(among(v, some) for v in others)


def listed(some: Values) -> str:
    return ", ".join(map(str, some)) or "nothing"


def labelled(catalogue: Catalogue, some: Values) -> Values:
    """Gives the values that are a bare IRI their target's label."""
    bare = [value.iri for value in some if value.iri and not value.text]
    nodes = catalogue.nodes_at(bare) if bare else {}
    return tuple(replace(v, text=nodes[v.iri].label) if v.iri in nodes else v for v in some)


def _of_link(link: Link) -> Value:
    return Value(link.label, link.language, link.iri, link.id)


def _of_term(term: str) -> Value:
    if text := nonblank_text(term):
        return Value(text.value, text.language)
    return Value(iri=term[1:-1]) if term[0] == "<" else Value("(a structured value)")
