"""Lists groups of concepts, which SKOS calls collections."""

from collections.abc import Collection
from dataclasses import dataclass

from archipel.converters.literals import verbatim_text
from archipel.converters.names import shown, tail
from archipel.errors import NotFoundError
from archipel.ontology.alphabets import alphabet, primary
from archipel.ontology.graph import Node
from archipel.ontology.namespaces import RDF, SKOS
from archipel.queries.browse.reader_language import Reading
from archipel.queries.browse.references import CONCEPT_PAGE_SIZE, NAMING, Page, Reference, reference
from archipel.store.catalogue import EACH, Catalogue, many

# Both are spelled as in the schema, so that SQLite takes the partial indexes.
_GROUPS = (
    f"SELECT node FROM mention WHERE object IN ('<{SKOS}Collection>', '<{SKOS}OrderedCollection>')"
    f" AND predicate = '<{RDF}type>'"
)
_MEMBER = f"predicate = '<{SKOS}member>'"


@dataclass(frozen=True, slots=True)
class Group:
    iri: str
    label: str
    members: int


@dataclass(frozen=True, slots=True)
class Groups:
    """All groups, or one `group` with those that it is `within`, those in it, and its concepts."""

    group: Group | None
    within: list[Group]
    groups: Page[Group]
    concepts: Page[Reference]


def groups(
    catalogue: Catalogue,
    *,
    iri: str = "",
    language: str = "en",
    offset: int = 0,
    concept_offset: int = 0,
) -> Groups:
    reading = Reading(catalogue, language)
    listed = set(catalogue.column(_GROUPS))
    group, within, concepts = None, [], []
    if iri:
        node = catalogue.nodes_at([iri]).get(iri)
        if node is None or node.id not in listed:
            raise NotFoundError(f'No group has the IRI "{iri}".')
        [group], within = _named(reading, [node.id]), groups_of(reading, iri)
        terms = catalogue.column(
            f"SELECT object FROM mention WHERE node = ? AND {_MEMBER}", node.id
        )
        iris = {term[1:-1] for term in terms if term.startswith("<")}
        known = catalogue.nodes_at(iris)
        members = {member.id for member in known.values()}
        concepts = [reference(reading, each) for each in reading.in_order(members - listed)]
        concepts += [Reference(each, each, "outside", None) for each in sorted(iris - set(known))]
        listed &= members
    size = CONCEPT_PAGE_SIZE
    return Groups(
        group,
        within,
        Page(len(listed), offset, size, _named(reading, listed)[offset:][:size]),
        Page(len(concepts), concept_offset, size, concepts[concept_offset:][:size]),
    )


def members_by_group(catalogue: Catalogue) -> dict[int, list[Node]]:
    """Returns the members of each group, as far as this node knows them."""
    ids = list(dict.fromkeys(catalogue.column(_GROUPS)))
    listed = [(g, o[1:-1]) for g, p, o, _ in catalogue.mentions(ids) if p == f"<{SKOS}member>"]
    nodes = catalogue.nodes_at([iri for _, iri in listed])
    members: dict[int, list[Node]] = {group: [] for group in ids}
    for group, iri in listed:
        if iri in nodes:
            members[group].append(nodes[iri])
    return members


def groups_of(reading: Reading, iri: str) -> list[Group]:
    sql = f"SELECT node FROM mention WHERE {_MEMBER} AND object = ?"
    holders = reading.column(sql, f"<{iri}>")
    return _named(reading, reading.column(f"{_GROUPS} AND node IN {EACH}", many(holders)))


def _named(reading: Reading, ids: Collection[int]) -> list[Group]:
    said = "SELECT object FROM mention WHERE node = ? AND predicate = ? AND object LIKE '\"%'"
    count = f"SELECT count(DISTINCT object) FROM mention WHERE node = ? AND {_MEMBER}"
    found = []
    for node, iri in reading.iris(ids).items():
        names = (reading.column(said, node, f"<{predicate}>") for predicate in NAMING)
        texts = tuple(map(verbatim_text, next(filter(None, names), [])))
        label = shown(texts, primary(reading.language)) or tail(iri) or iri
        found.append(Group(iri, label, reading.column(count, node)[0]))
    key = alphabet(reading.language).key
    return sorted(found, key=lambda group: (key(group.label), group.iri))
