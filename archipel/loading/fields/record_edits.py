"""Changes one field of a record, and leaves every other statement as the source made it."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from itertools import count

from msgspec.structs import replace

from archipel.converters import work_fields
from archipel.converters.names import tail
from archipel.converters.reading import Options
from archipel.converters.standardising import with_years, without_years
from archipel.converters.vra import tables as vra
from archipel.converters.work_fields import ELEMENT_NAME, FIELDS, QUALIFICATION, Shape, Work
from archipel.converters.works import build_record, fields_of
from archipel.ontology.corrections import Value, Values
from archipel.ontology.model import Link, Record, Relation, Statement, Text
from archipel.ontology.namespaces import ARCHIPEL, DCTERMS, RDF
from archipel.ontology.terms import literal

DETAILS = tuple(name for name in work_fields.DETAILS if name not in ("language", "iri", "id"))

_IDENTIFIER = DCTERMS + "identifier"
# Predicates that repeat, for the same object, what a field's own predicate says.
_ECHOES = dict.fromkeys([*vra.ROLES.values(), FIELDS["contributor"].predicate], "creator") | {
    FIELDS["creator"].predicate: "creator",
    FIELDS["work_type"].predicate: RDF + "type",
}
_SETS = {
    "creator": "agent",
    "contributor": "agent",
    "work_type": "worktype",
    "style_period": "stylePeriod",
    "culture": "culturalContext",
    "state_edition": "stateEdition",
    "reference": "textref",
    **{name: "location" for name, field in FIELDS.items() if field.shape is Shape.PLACE},
}
"""The VRA element of each field that is named otherwise."""


def read(record: Record) -> list[tuple[str, Value]]:
    return [
        (
            v.field,
            Value(
                v.text,
                v.language,
                v.iri,
                v.id,
                tuple((name, getattr(v, name)) for name in DETAILS if getattr(v, name)),
            ),
        )
        for v in fields_of(without_years(record)).values
    ]


def write(record: Record, field: str, wanted: Values) -> Record:
    before = read(record)
    gone = [value for name, value in before if name == field and value not in wanted]
    new = [value for value in wanted if (field, value) not in before]
    changed = _without(record, field, gone, [v for v in wanted if v not in new]) if gone else record
    # Fields may share a node, as a repository does with its accession number.
    left = read(changed)
    shared = [(name, v) for name, v in before if name != field and (name, v) not in left]
    if FIELDS[field].shape in (Shape.TITLE, Shape.VIEW):
        shared = []
    changed = _with(changed, [*((field, value) for value in new), *shared])
    if field == "title":
        first = [Text(value.text, value.language) for value in wanted]
        changed = replace(changed, titles=tuple(dict.fromkeys([*first, *changed.titles])))
    return with_years(without_years(changed))[0] if field == "date" else changed


def _without(record: Record, field: str, gone: list[Value], kept: list[Value]) -> Record:
    shape, said = FIELDS[field].shape, record.statements
    terms = {literal(value.text, value.language) for value in gone}
    dropped = _stale_displays(said, field)
    if shape is Shape.ACCESSION:
        places = _places(record, field)
        dropped |= {Statement(_IDENTIFIER, term, place) for term in terms for place in places}
    else:
        inner = [s for s in said if s.subject or s.predicate == QUALIFICATION]
        for part in _parts(said):
            alone = (*part, *inner)
            own = [v for name, v in read(Record(record.iri, statements=alone)) if name == field]
            if own and not any(_resembles(value, other) for value in own for other in kept):
                dropped |= part
    if shape in (Shape.TITLE, Shape.VIEW):
        titles = tuple(t for t in record.titles if literal(t.value, t.language) not in terms)
        record = replace(record, titles=titles)
        dropped |= {Statement(DCTERMS + "title", term) for term in terms}
    elif shape is Shape.IDENTIFIER:
        others = (each for each in record.ids[1:] if literal(each) not in terms)
        record = replace(record, ids=(*record.ids[:1], *others))
        dropped |= {Statement(_IDENTIFIER, term) for term in terms}
    elif shape is Shape.SUBJECT:
        links = tuple(
            link
            for link in record.links
            if link.relation != Relation.SUBJECT
            or any(_resembles(Value(link.label, "", link.iri, link.id), each) for each in kept)
        )
        record = replace(record, links=links)
    return replace(record, statements=_swept(said, dropped))


def _with(record: Record, new: list[tuple[str, Value]]) -> Record:
    links, said, plain = list(record.links), list(record.statements), []
    for name, value in new:
        if name == "subject":
            label, language = ("", "") if value.iri else (value.text, value.language)
            links.append(Link(Relation.SUBJECT, value.iri, value.id, label, language))
        elif places := _places(record, name):
            said.append(Statement(_IDENTIFIER, literal(value.text), places[0]))
        else:
            details = {"iri": value.iri, "id": value.id, "language": value.language}
            plain.append(work_fields.Value(name, value.text, **details, **dict(value.details)))
    built = build_record(Work(tail(record.iri), tuple(plain), record.kind), Options())
    taken = {statement.subject.partition("x")[0] for statement in said}
    prefix = next(f"_:c{number}" for number in count() if f"_:c{number}" not in taken)

    def apart(term: str) -> str:
        return f"{prefix}x{term[2:]}" if term.startswith("_:") else term

    said += [Statement(s.predicate, apart(s.object), apart(s.subject)) for s in built.statements]
    ids = (*(record.ids or built.ids[:1]), *built.ids[1:]) if built.ids[1:] else record.ids
    return replace(
        record,
        titles=tuple(dict.fromkeys(record.titles + built.titles)),
        ids=ids,
        links=tuple(links),
        statements=tuple(dict.fromkeys(said)),
    )


def _places(record: Record, field: str) -> list[str]:
    """Returns the blank nodes that hold the field's numbers, if it is an accession number."""
    if field not in FIELDS or FIELDS[field].shape is not Shape.ACCESSION:
        return []
    predicate = FIELDS[FIELDS[field].type].predicate
    own = (s for s in record.statements if not s.subject and s.predicate == predicate)
    return [statement.object for statement in own if statement.object[0] == "_"]


def _parts(said: Iterable[Statement]) -> list[set[Statement]]:
    """Groups the record's own statements by the value that they express."""
    parts: defaultdict[tuple[str, str], set[Statement]] = defaultdict(set)
    for s in said:
        if not s.subject and s.predicate != QUALIFICATION:
            parts[_ECHOES.get(s.predicate, s.predicate), s.object].add(s)
    return list(parts.values())


def _resembles(part: Value, whole: Value) -> bool:
    """Returns whether `part` is `whole` or says less of it, as a date's bare range does."""
    if part.text:
        return part.text == whole.text and (not part.iri or part.iri == whole.iri)
    if part.iri or part.id:
        return part.iri == whole.iri if part.iri else part.id == whole.id
    return set(part.details) <= set(whole.details)


def _stale_displays(said: Collection[Statement], field: str) -> set[Statement]:
    """Returns the VRA display texts that a change to this field makes out of date."""
    name = literal(_SETS.get(field, field))
    sets = {s.subject for s in said if (s.predicate, s.object) == (ELEMENT_NAME, name)}
    displays = {s for s in said if s.subject in sets and s.predicate == ARCHIPEL + "display"}
    sets = {display.subject for display in displays}
    sets -= {s.subject for s in said if s not in displays and s.predicate != ELEMENT_NAME}
    return displays | {s for s in said if s.object in sets}


def _swept(said: tuple[Statement, ...], dropped: set[Statement]) -> tuple[Statement, ...]:
    """Removes the dropped statements, their qualifications, and what only those led to."""
    parts = {(s.subject, s.predicate): s.object for s in said}
    for s in said:
        if s.predicate == QUALIFICATION:
            predicate, value = (parts.get((s.object, RDF + n), "") for n in ("predicate", "object"))
            if Statement(predicate[1:-1], value, s.subject) in dropped:
                dropped.add(s)
    kept = [s for s in said if s not in dropped]
    lost = _reached(said) - _reached(kept)
    return tuple(s for s in kept if s.subject not in lost)


def _reached(said: Collection[Statement]) -> set[str]:
    reached = {""}
    while more := {s.object for s in said if s.subject in reached} - reached:
        reached |= more
    return reached
