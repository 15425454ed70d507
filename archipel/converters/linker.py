"""Resolves links: finds the concept that each means by IRI, then by id, then by heading."""

from collections.abc import Callable, Iterator

from msgspec import Struct, field

from archipel.converters.names import Index, is_known_by_heading
from archipel.ontology.graph import BASE, UNDEFINED_KINDS, Kind, Node, Role
from archipel.ontology.iris import Namespace
from archipel.ontology.model import Concept, Item, Link, Record, Relation, Text
from archipel.ontology.terms import fold

# The kinds of node and of name that an id or a label is looked up in, best first.
_BY_ID = (
    (Kind.CONCEPT, (Role.ID,)),
    (Kind.CONCEPT, (Role.FORMER_ID,)),
    (Kind.WITHDRAWN, (Role.ID,)),
)
_BY_ID_OR_TAIL = (*_BY_ID, (Kind.CONCEPT, (Role.IRI_TAIL,)), (Kind.WITHDRAWN, (Role.IRI_TAIL,)))
_BY_LABEL = (
    (Kind.CONCEPT, (Role.HEADING,)),
    (Kind.CONCEPT, (Role.VARIANT, Role.SYNONYM)),
    (Kind.WITHDRAWN, (Role.HEADING,)),
)
_PLACEHOLDER_BY_ID = ((Kind.PLACEHOLDER, (Role.ID,)),)
_PLACEHOLDER_BY_LABEL = ((Kind.PLACEHOLDER, (Role.HEADING,)),)

_Tiers = tuple[tuple[Kind, tuple[Role, ...]], ...]


class Note(Struct, frozen=True, gc=False):
    code: str
    message: str
    about: str = ""
    """The name or IRI that it concerns, by which a load tells new notes from earlier ones."""


class Linked(Struct, gc=False):
    """An item's links, resolved. A target with id 0 that the index lacks is yet to be made."""

    targets: list[tuple[Link, Node]]
    terms: list[Text]
    """Subject terms that stay text."""
    notes: list[Note]
    keys: set[str]
    """The names and IRIs that were looked up, other than a target's own IRI."""
    worded: list[tuple[Link, Node | None]] = field(default_factory=list)
    """The subjects that are terms: those that name no concept, and those that find a base concept
    by their label alone, each with that concept."""


class Linker:
    """Resolves the links of one item at a time against an index."""

    def __init__(self, index: Index) -> None:
        self._index = index
        self._keys: set[str] = set()
        self._by_label: Node | None = None
        """The concept that the last look-up found by a label."""

    def resolve(self, item: Item, node: Node, namespace: Namespace) -> Linked:
        self._keys = set()
        linked = Linked([], [], [], self._keys)
        for link in item.links:
            found = [] if _stays_outside(item, link) else self._follow(link, node, set())
            if link.relation == Relation.SUBJECT:
                if len(found) != 1 or found[0].kind == Kind.PLACEHOLDER:
                    linked.worded.append((link, None))
                elif found[0] is self._by_label and found[0].archive == BASE:
                    linked.worded.append((link, found[0]))
            if len(found) > 1:
                linked.notes.append(_ambiguous(link.label or link.id, found))
                if link.relation == Relation.SUBJECT:
                    linked.terms.append(Text(link.label or link.id, link.language))
            elif target := (found[0] if found else self._new_target(item, link, namespace)):
                linked.targets.append((link, target))
                self._keys.discard(target.iri)
                if target.kind != Kind.CONCEPT:
                    linked.notes += _notes_on(link, target)
            else:
                text = link.label or link.id
                linked.terms.append(Text(text, link.language))
                linked.notes.append(
                    Note("unmatched", f'"{text}" names no concept; kept as text.', text)
                )
        if isinstance(item, Concept) and item.synonyms:
            self._equate_synonyms(item, node, linked)
        return linked

    def plain_target(self, link: Link) -> Node | None:
        """Returns the base concept that a link names unambiguously by IRI or id, if any."""
        if link.iri:
            node = self._index.at.get(link.iri)
        elif link.id and len(entries := self._index.named.get(fold(link.id), ())) == 1:
            node = next((node for role, _, node in entries if role == Role.ID), None)
        else:
            return None
        return node if node and node.kind == Kind.CONCEPT and node.archive == BASE else None

    def _follow(self, link: Link, asker: Node, seen: set[str]) -> list[Node]:
        """Returns the concepts that the link may mean, with redirects followed."""
        found = self._find(link, asker)
        if len(found) == 1 and found[0].kind == Kind.WITHDRAWN and found[0].iri not in seen:
            withdrawn = found[0]
            if successor := self._index.successors.get(withdrawn.iri):
                self._keys.add(withdrawn.iri)
                seen.add(withdrawn.iri)
                onward = self._follow(successor, withdrawn, seen)
                return onward if len(onward) == 1 else found
        return found

    def _find(self, link: Link, asker: Node) -> list[Node]:
        at_iri = self._by_label = None
        if link.iri:
            self._keys.add(link.iri)
            at_iri = self._index.at.get(link.iri)
            if at_iri and at_iri.kind in (Kind.CONCEPT, Kind.WITHDRAWN):
                return [at_iri]
        # An id beside an IRI belongs to that IRI's vocabulary, not to any IRI that ends alike.
        found = self._named(link.id, _BY_ID if link.iri else _BY_ID_OR_TAIL, link, asker)
        if not found and (found := self._named(link.label, _BY_LABEL, link, asker)):
            self._by_label = found[0] if found[0].kind == Kind.CONCEPT else None
        if found:
            return found
        if at_iri and at_iri.kind == Kind.PLACEHOLDER:
            return [at_iri]
        found = self._named(link.id, _PLACEHOLDER_BY_ID, link, asker)
        if found or (link.authorised and (link.id or link.iri)):
            return found
        found = self._named(link.label, _PLACEHOLDER_BY_LABEL, link, asker)
        # Each spelling gets its own placeholder, or the one to be loaded first would win.
        return [
            node
            for node in found
            if not link.authorised or not is_known_by_heading(node) or node.label == link.label
        ]

    def _named(self, name: str, tiers: _Tiers, link: Link, asker: Node) -> list[Node]:
        if not name:
            return []
        key = fold(name)
        self._keys.add(key)
        entries = self._index.named.get(key)
        if not entries:
            return []
        for kind, roles in tiers:
            found = [
                (label, node)
                for role, label, node in entries
                if node.kind == kind
                and role in roles
                and node.archive in (BASE, asker.archive, None)
            ]
            if len(found) == 1:
                return [found[0][1]]
            if found:
                return _closest(found, name, link, asker)
        return []

    def _new_target(self, item: Item, link: Link, namespace: Namespace) -> Node | None:
        """Returns a placeholder or outside node for a link without a concept; None for text."""
        if _stays_outside(item, link):
            return Node(0, link.iri or namespace.record(link.id or link.label), Kind.OUTSIDE)
        if not link.authorised:
            stays_text = link.relation == Relation.SUBJECT and (link.label or not link.iri)
            return None if stays_text or not link.iri else Node(0, link.iri, Kind.OUTSIDE)
        iri = link.iri or (namespace.concept(link.id) if link.id else namespace.heading(link.label))
        taken = self._index.at.get(iri)
        if taken and taken.kind not in UNDEFINED_KINDS and not link.iri:
            # Title records and headings are numbered apart, and may share a base URI.
            iri = namespace.concepts + "cited/" + iri.removeprefix(namespace.concepts)
        return Node(0, iri, Kind.PLACEHOLDER, None, link.label, link.kind, "", link.language)

    def _equate_synonyms(self, concept: Concept, node: Node, linked: Linked) -> None:
        for synonym in concept.synonyms:
            # Exact spelling and the same kind: an acronym is not the word that it spells.
            found = {
                other.iri: other
                for role, label, other in self._index.named.get(fold(synonym.value), ())
                if role == Role.HEADING
                and label == synonym.value
                and other.iri != node.iri
                and (other.kind, other.archive) == (Kind.CONCEPT, node.archive)
                and other.heading_kind == node.heading_kind
            }
            if len(found) > 1:
                linked.notes.append(_ambiguous(synonym.value, list(found.values())))
            else:
                linked.targets += [(Link(Relation.EXACT_MATCH), other) for other in found.values()]


def _stays_outside(item: Item, link: Link) -> bool:
    """Returns whether the link points from one record to another, and so to no concept."""
    of_record = isinstance(item, Record) or getattr(item, "of_record", False)
    return of_record and link.relation != Relation.SUBJECT


def _closest(found: list[tuple[str, Node]], name: str, link: Link, asker: Node) -> list[Node]:
    """Narrows namesakes by what the link and its record say about the one they mean."""
    preferences: tuple[Callable[[str, Node], bool], ...] = (
        lambda label, node: node.iri != asker.iri,
        lambda label, node: node.kind != Kind.PLACEHOLDER or not is_known_by_heading(node),
        lambda label, node: node.archive == asker.archive and node.kind != Kind.PLACEHOLDER,
        lambda label, node: label == name,
        lambda label, node: bool(link.kind) and node.heading_kind == link.kind,
        lambda label, node: _vocabulary(node) == _vocabulary(asker),
    )
    for prefers in preferences:
        found = [entry for entry in found if prefers(*entry)] or found
    return list({node.iri: node for _, node in found}.values())


def _vocabulary(node: Node) -> str:
    # Not the scheme: in one MAB file that is whichever library supplied the record.
    return node.iri.rpartition("#" if "#" in node.iri else "/")[0]


def _ambiguous(name: str, found: list[Node]) -> Note:
    iris = sorted(node.iri for node in found)
    listed = ", ".join(iris[:3]) + (" and others" if len(iris) > 3 else "")
    return Note(
        "ambiguous", f'"{name}" could be {listed}; not linked. Cite it by id or IRI.', fold(name)
    )


def _notes_on(link: Link, target: Node) -> Iterator[Note]:
    name = f'"{target.label}"' if target.label else target.iri
    if target.kind == Kind.PLACEHOLDER:
        yield Note("placeholder", f"{name} has no record; a placeholder stands in.", target.iri)
    elif target.kind == Kind.WITHDRAWN:
        yield Note("withdrawn", f"{name} is cited, but was withdrawn.", target.iri)
    elif link.relation == Relation.SUBJECT:
        yield Note("unmatched", f"{name} is no concept here; the link is kept.", target.iri)
