"""Makes the node that an item defines, and indexes the ids and labels by which links find it."""

from collections import defaultdict
from urllib.parse import unquote

from archipel.ontology.graph import Kind, Node, Role
from archipel.ontology.model import Concept, Item, Link, Record, Relation, Text, Withdrawal
from archipel.ontology.terms import fold

Name = tuple[Role, str]
Wording = tuple[int, str, str, str]
"""A label with its kind and language, as a sort key. A placeholder takes the longest label that
its citations give, so that the order of loading does not matter."""


def shown(labels: tuple[Text, ...], language: str = "en") -> str:
    """Returns the label to show to a reader of this language."""
    if len(labels) > 1:
        for wanted in (language, "", "en"):
            for label in labels:
                if label.language.partition("-")[0] == wanted:
                    return label.value
    return labels[0].value if labels else ""


def node_of(item: Item, node_id: int, archive: str, key: str = "") -> Node:
    """Returns an item's node. That of a description is under `key`, as it defines no IRI."""
    if isinstance(item, Concept):
        label = shown(item.labels)
        return Node(node_id, item.iri, Kind.CONCEPT, archive, label, item.kind, item.scheme)
    if isinstance(item, Record):
        return Node(node_id, item.iri, Kind.RECORD, archive, shown(item.titles[:1]))
    if isinstance(item, Withdrawal):
        kind = Kind.WITHDRAWN_RECORD if item.of_record else Kind.WITHDRAWN
        return Node(node_id, item.iri, kind, archive, shown(item.labels))
    return Node(node_id, key, Kind.DESCRIPTION, archive)


def names_of(item: Item) -> list[Name]:
    if not (isinstance(item, Concept) or (isinstance(item, Withdrawal) and not item.of_record)):
        return []
    names = [(Role.ID, record_id) for record_id in item.ids]
    names += [(Role.HEADING, label.value) for label in item.labels]
    if (end := tail(item.iri)) not in item.ids:
        names.append((Role.IRI_TAIL, end))
    if isinstance(item, Concept):
        names += [(Role.FORMER_ID, record_id) for record_id in item.former_ids]
        names += [(Role.VARIANT, label.value) for label in item.alt_labels + item.hidden_labels]
        names += [(Role.SYNONYM, label.value) for label in item.synonyms]
    return names


def names_of_placeholder(node: Node) -> list[Name]:
    names = [(Role.HEADING, node.label)] if node.label else []
    return names if is_known_by_heading(node) else [*names, (Role.ID, tail(node.iri))]


def is_known_by_heading(placeholder: Node) -> bool:
    return bool(placeholder.label) and placeholder.iri.rpartition("/")[0].endswith("heading")


def wording(label: str, kind: str, language: str) -> Wording:
    return -len(label), label, kind, language


def wording_offered(link: Link, placeholder: Node) -> Wording | None:
    """Returns the label that a link gives its placeholder, unless it found it by another name."""
    if is_known_by_heading(placeholder):
        names_it = link.label == placeholder.label
    else:
        names_it = link.iri == placeholder.iri or fold(link.id) == fold(tail(placeholder.iri))
    offers = names_it and link.authorised and link.label
    return wording(link.label, link.kind, link.language) if offers else None


def tail(iri: str) -> str:
    """Returns an IRI's last segment, which publishers use as the id.

    >>> tail("https://example.org/terms#a%20b")
    'a b'
    """
    return unquote(iri.rstrip("/").rpartition("/")[2].rpartition("#")[2])


def successor_of(item: Item) -> Link | None:
    if isinstance(item, Withdrawal):
        return next((link for link in item.links if link.relation == Relation.REPLACED_BY), None)
    return None


class Index:
    """The nodes that links may point to, by IRI and by folded name."""

    def __init__(self) -> None:
        self.at: dict[str, Node] = {}
        self.named: defaultdict[str, list[tuple[int, str, Node]]] = defaultdict(list)
        self.successors: dict[str, Link] = {}

    def add(self, node: Node, names: list[Name]) -> None:
        self.at[node.iri] = node
        for role, label in names:
            self.named[fold(label)].append((role, label, node))

    def drop_replaced(self) -> None:
        """Forgets the names of each node whose IRI a later one has taken."""
        for entries in self.named.values():
            entries[:] = [entry for entry in entries if self.at[entry[2].iri] is entry[2]]
