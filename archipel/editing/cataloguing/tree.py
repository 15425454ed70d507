"""Derives the tree of a record's fields from the table of fields and the ontology's shapes."""

from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from archipel.converters.vra import tables as vra
from archipel.converters.work_fields import FIELDS, Field, Shape

KINDS = tuple(vra.KINDS.values())

_TERM = ("iri", "type", "extent", "source")
_SHAPES: dict[Shape, tuple[str, tuple[str, ...]]] = {
    Shape.TITLE: ("Names", ("type", "source")),
    Shape.VIEW: ("Names", ()),
    Shape.IDENTIFIER: ("Names", ()),
    Shape.AGENT: ("Making", ("role", "attribution", "born", "died", "nationality", "iri")),
    Shape.DATE: ("Making", ("type", "earliest", "latest", "source")),
    Shape.TERM: ("Classification", _TERM),
    Shape.SUBJECT: ("Classification", ("iri",)),
    Shape.TEXT: ("Texts and rights", ("source",)),
    Shape.GROUP: ("Texts and rights", ()),
    Shape.HOLDER: ("Texts and rights", ("iri",)),
    Shape.PLACE: ("Places and owners", ("iri",)),
    Shape.ACCESSION: ("Places and owners", ()),
    Shape.QUANTITY: ("Measurements", ("unit", "extent")),
    Shape.ADDRESS: ("Web addresses", ()),
    Shape.RELATION: ("Related records", ("iri",)),
}
"""The branch of each shape, and the details that the form asks of its values."""

_WORDED = (Shape.TITLE, Shape.VIEW, Shape.TERM, Shape.TEXT, Shape.GROUP)
_OWN = (Shape.IDENTIFIER, Shape.ACCESSION, Shape.ADDRESS)
_REQUIRED = """PREFIX sh: <http://www.w3.org/ns/shacl#>
PREFIX shape: <https://archipel.example/shapes#>
SELECT ?path { shape:Record sh:property [ sh:path ?path ; sh:minCount 1 ] }
"""


@dataclass(frozen=True, slots=True)
class Leaf:
    """A field. The form offers it for a record of its `kind`, once the one it `needs` is filled."""

    name: str
    description: str
    branch: str
    shape: str
    details: tuple[str, ...]
    required: bool
    bilingual: bool
    copied: bool
    """Whether a new record takes it over from the one that it is made from."""
    kind: str
    needs: str


@cache
def leaves() -> dict[str, Leaf]:
    """Returns the fields by name, in the order of the branches."""
    required = {_first_with(predicate) for predicate in _required_predicates()}
    order = list(_SHAPES)
    rows = sorted(FIELDS.items(), key=lambda row: order.index(_placed_as(row[1])))
    return {name: _leaf(name, field, name in required) for name, field in rows}


def _leaf(name: str, field: Field, required: bool) -> Leaf:
    branch, details = _SHAPES[_placed_as(field)][0], _SHAPES[field.shape][1]
    of_file = field.predicate in vra.FILE_MEASURES.values()
    of_image = of_file or field.shape is Shape.VIEW or field.predicate == vra.RELATIONS["imageof"]
    needs = {Shape.ACCESSION: field.type, Shape.HOLDER: _first_with(field.predicate)}
    return Leaf(
        name,
        field.description,
        branch,
        field.shape.name.lower(),
        details,
        required,
        bilingual=field.shape in _WORDED and not of_file,
        copied=field.shape not in _OWN and field.predicate != vra.RELATIONS["imageis"],
        kind="Image" if of_image else "",
        needs=needs.get(field.shape, ""),
    )


def _placed_as(field: Field) -> Shape:
    if field.shape is Shape.ACCESSION:
        return Shape.PLACE
    return Shape.QUANTITY if field.predicate in vra.FILE_MEASURES.values() else field.shape


def _first_with(predicate: str) -> str:
    return next((name for name, field in FIELDS.items() if field.predicate == predicate), "")


def _required_predicates() -> list[str]:
    import pyoxigraph

    store = pyoxigraph.Store()
    shapes = files("archipel.ontology").joinpath("shapes.ttl").read_bytes()
    store.load(shapes, pyoxigraph.RdfFormat.TURTLE)
    found = store.query(_REQUIRED)
    assert isinstance(found, pyoxigraph.QuerySolutions)
    return [row["path"].value for row in found]
