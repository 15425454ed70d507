"""Keeps the public media of records in the RDF, as a step of every write."""

import json
import sqlite3
from collections.abc import Iterator

from archipel.converters.triples import A
from archipel.loading.changes import Changes, batches
from archipel.ontology import iris
from archipel.ontology.graph import Kind
from archipel.ontology.namespaces import ARCHIPEL, DCTERMS, XSD
from archipel.ontology.terms import literal
from archipel.progress import Progress
from archipel.store.catalogue import EACH, Catalogue, many
from archipel.store.directory import Write
from archipel.store.media_files import last_change

_PUBLIC = """
    SELECT id, title, description, original, size, technical
    FROM medium m JOIN simple_object ON id = m.object
    JOIN object_user u ON u.object = id AND u.name = '*' WHERE record = ? ORDER BY position"""
_AS_IN_PROFILES = {
    "mime": "mimetype",
    "width": "image_width",
    "height": "image_height",
    "pages": "pagecount",
}
_DATATYPES = {str: "", int: XSD + "integer", float: XSD + "decimal"}


def is_behind(catalogue: Catalogue, people: sqlite3.Connection) -> bool:
    return last_applied(catalogue) != last_change(people)


def refresh(write: Write, changes: Changes, rebuilt: bool, progress: Progress) -> None:
    """Updates the RDF of changed media, or of all if the RDF was `rebuilt` without them."""
    draft = write.draft
    with write.people() as people:
        people.execute("BEGIN")
        if not (last := last_change(people)):
            return
        since = "SELECT record FROM medium_change WHERE number > ? AND record != ''"
        due = {record for (record,) in people.execute(since, (last_applied(draft),))}
        due.update(_with_media(people, changes, rebuilt))
        for batch in batches(due, 1000):
            _update_rdf(write, people, list(batch))
    draft.sql("DELETE FROM medium_followed")
    draft.sql("INSERT INTO medium_followed VALUES (?)", (last,))


def _with_media(people: sqlite3.Connection, changes: Changes, rebuilt: bool) -> Iterator[str]:
    """Yields the records with media that changed or were removed; all, if `rebuilt`."""
    query = "SELECT DISTINCT record FROM medium WHERE record"
    if rebuilt:
        yield from (record for (record,) in people.execute(f"{query} != ''"))
        return
    for batch in batches(changes.touched | changes.stale.keys()):
        gone = [iri for node in batch for iri in changes.stale.get(node, ())]
        records = many([*changes.draft.iris(batch).values(), *gone])
        yield from (record for (record,) in people.execute(f"{query} IN {EACH}", (records,)))


def last_applied(catalogue: Catalogue) -> int:
    return max(catalogue.column("SELECT number FROM medium_followed"), default=0)


def _update_rdf(write: Write, people: sqlite3.Connection, records: list[str]) -> None:
    draft, subjects, lines = write.draft, [], []
    for record in records:
        gone = "DELETE FROM medium_published WHERE record = ? RETURNING object"
        subjects += draft.column(gone, record)
    for record, node in draft.nodes_at(records).items():
        public = people.execute(_PUBLIC, (record,)) if node.kind == Kind.RECORD else ()
        for position, row in enumerate(public, 1):
            draft.sql("REPLACE INTO medium_published VALUES (?, ?)", (row[0], record))
            subjects.append(row[0])
            lines += [
                f"<{iris.medium(row[0])}> {said} <{iris.MEDIA_GRAPH}> .\n"
                for said in _statements(record, position, *row)
            ]
    if subjects:
        write.rdf().replace(map(iris.medium, subjects), "".join(lines))


def _statements(
    record: str,
    position: int,
    id: str,
    title: str,
    description: str,
    digest: str,
    size: int,
    technical: str,
) -> Iterator[str]:
    yield f"{A} <{ARCHIPEL}Medium>"
    yield f"<{ARCHIPEL}mediumOf> <{record}>"
    values: dict[str, str | int | float] = {
        ARCHIPEL + "mediumPosition": position,
        DCTERMS + "identifier": id,
        DCTERMS + "title": title,
        DCTERMS + "description": description,
    }
    for name, value in (json.loads(technical) | {"size": size, "sha256": digest}).items():
        if not name.startswith("preview"):
            values[iris.file_property(_AS_IN_PROFILES.get(name, name))] = value
    for predicate, value in values.items():
        if value:
            yield f"<{predicate}> {literal(str(value), datatype=_DATATYPES[type(value)])}"
