"""Suggests completions for a field while somebody types: values in use, concepts and records."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from archipel.converters.work_fields import FIELDS, Shape
from archipel.editing.cataloguing.rows import Row, shown
from archipel.errors import UsageError
from archipel.ontology.graph import BASE, Kind, Node, Step
from archipel.ontology.model import Concept, Record
from archipel.ontology.search_keys import key_of
from archipel.queries.full_text import having_all, words_of
from archipel.queries.lookup import matching
from archipel.queries.records.fields import searchable
from archipel.store.catalogue import EACH, Catalogue, many

MOST = 8
_OF_THE_AGENT = ("born", "died", "nationality", "iri")
_USED = """SELECT min(text), count(*), min(node) FROM field_term CROSS JOIN field_value ON term = id
WHERE field = ? {} GROUP BY key ORDER BY count(*) DESC, key LIMIT ?"""


@dataclass(frozen=True, slots=True)
class Completion:
    """`source` is "used", "concept" or "record", and `count` how many records have the value."""

    text: str
    source: str
    count: int = 0
    details: Row = field(default_factory=dict)
    """What comes with the text: a concept's IRI, an agent's dates, a measurement's unit."""
    labels: dict[str, str] = field(default_factory=dict)
    """A concept's label in each language."""
    context: str = ""
    """A concept's broader one, or a record's archive."""


def completions(
    catalogue: Catalogue, archive: str, name: str, typed: str, language: str
) -> list[Completion]:
    if name not in searchable(catalogue):
        raise UsageError(f'There is no field "{name}".')
    shape = FIELDS[name].shape if name in FIELDS else None
    if shape is Shape.RELATION:
        records = matching(catalogue, "record_text", typed, MOST)
        return [
            Completion(node.label, "record", details={"iri": node.iri}, context=node.archive or "")
            for node in records
        ]
    used = list(_used(catalogue, name, shape, typed))
    if shape not in (Shape.SUBJECT, Shape.TERM):
        return used
    concepts = list(_concepts(catalogue, archive, name, typed, language))
    offered = {key_of(text) for each in concepts for text in each.labels.values()}
    found = concepts + [each for each in used if key_of(each.text) not in offered]
    return sorted(found, key=lambda each: -each.count)


def _used(catalogue: Catalogue, name: str, shape: Shape | None, typed: str) -> Iterator[Completion]:
    words = having_all(words_of(key_of(typed)))
    among = "AND id IN (SELECT rowid FROM field_words WHERE field_words MATCH ?)" if words else ""
    values = (name, words, MOST) if words else (name, MOST)
    for text, count, node in catalogue.sql(_USED.format(among), values).fetchall():
        row: Row = {}
        if shape in (Shape.AGENT, Shape.QUANTITY):
            record = catalogue.items([node])[node]
            assert isinstance(record, Record)
            rows = (row for row, _ in shown(catalogue, record).get(name, ()))
            row = next((row for row in rows if key_of(_indexed(row)) == key_of(text)), {})
        details = {part: row[part] for part in (*_OF_THE_AGENT, "unit") if part in row}
        yield Completion(row.get("text", text), "used", count, details)


def _indexed(row: Row) -> str:
    return " ".join(row[part] for part in ("text", "unit") if part in row)


def _concepts(
    catalogue: Catalogue, archive: str, name: str, typed: str, language: str
) -> Iterator[Completion]:
    found = matching(catalogue, "concept_text", typed, 10 * MOST)
    nodes = [n for n in found if n.kind == Kind.CONCEPT and n.archive in (BASE, archive)][:MOST]
    items = catalogue.items([node.id for node in nodes])
    for node in nodes:
        concept = items[node.id]
        assert isinstance(concept, Concept)
        labels = {label.language: label.value for label in concept.labels}
        count = _uses(catalogue, name, node, list(labels.values()))
        parents = [parent for _, parent in catalogue.steps([node.id], Step.BROADER)]
        context = "; ".join(parent.label for parent in catalogue.nodes(parents[:2]).values())
        text = labels.get(language, node.label)
        yield Completion(text, "concept", count, {"iri": node.iri}, labels, context)


def _uses(catalogue: Catalogue, name: str, concept: Node, labels: list[str]) -> int:
    if name == "subject":
        return len(catalogue.filings([concept.id]))
    query = (
        "SELECT count(DISTINCT node) FROM field_term CROSS JOIN field_value ON term = id"
        f" WHERE field = ? AND key IN {EACH}"
    )
    return int(catalogue.column(query, name, many(map(key_of, labels)))[0])
