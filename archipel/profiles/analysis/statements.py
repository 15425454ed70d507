"""Reads a profile's objects one by one, and writes each as RDF triples."""

from collections.abc import Iterator, Sequence
from itertools import chain, groupby

from archipel.converters.triples import A
from archipel.ontology import iris
from archipel.ontology.namespaces import ARCHIPEL, RDFS, XSD
from archipel.ontology.observations import Claim
from archipel.ontology.terms import literal
from archipel.profiles.analysis.folders import file_name, without_folders
from archipel.profiles.database.connection import Connection
from archipel.reasoning.conflicts.resolution import conflicts

_WHOLE_NUMBERS = frozenset({"size", "image_width", "image_height", "pagecount", "wordcount"})
_ROWS = 20_000


def described(connection: Connection, objects: str) -> Iterator[tuple[str, list[Claim]]]:
    """Yields a relation's objects by name, with their claims. It keeps the connection busy."""
    result = connection.execute(
        f"SELECT object, property, value, source FROM {objects} LEFT JOIN resolved USING (object)"
        " ORDER BY ALL"
    )
    rows = chain.from_iterable(iter(lambda: result.fetchmany(_ROWS), []))
    for name, own in groupby(rows, lambda row: row[0]):
        yield name, [Claim(*row[1:]) for row in own if row[1] is not None]


def triples(
    collection: str, name: str, claims: Sequence[Claim], record: str, *, folders: bool = False
) -> Iterator[str]:
    """Yields an object's triples without the closing dot. Never set `folders` for the public."""
    if not folders:
        claims = without_folders(name, claims)
    subject = f"<{iris.profiled_file(collection, name)}>"
    yield f"{subject} {A} <{ARCHIPEL}ProfiledFile>"
    yield f"{subject} <{RDFS}label> {literal(name if folders else file_name(name))}"
    yield f"{subject} <{ARCHIPEL}profileCollection> {literal(collection)}"
    if record:
        yield f"{subject} <{ARCHIPEL}fileOf> <{record}>"
    for property, value in dict.fromkeys((claim.property, claim.value) for claim in claims):
        whole = property in _WHOLE_NUMBERS and value.isascii() and value.isdigit()
        term = literal(value, datatype=XSD + "integer" if whole else "")
        yield f"{subject} <{iris.file_property(property)}> {term}"
    for property in sorted(conflicts(claims)):
        yield f"{subject} <{ARCHIPEL}conflictedOn> <{iris.file_property(property)}>"
