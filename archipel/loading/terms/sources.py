"""Reads terms and local concepts from the catalogue, with all that the matcher asks of them."""

from collections.abc import Collection, Mapping
from itertools import islice

from archipel.loading.terms.thesauri import OwnThesaurus
from archipel.ontology.alphabets import primary
from archipel.ontology.archive_terms import SUBJECT
from archipel.ontology.graph import Force, Kind, Node
from archipel.ontology.label_words import Label, label_of
from archipel.ontology.model import Relation, Text
from archipel.reasoning.terms.citations import cited_iri
from archipel.reasoning.terms.compounds import parts
from archipel.reasoning.terms.thesaurus import Entry, Hierarchy, Source, heading_in
from archipel.store.catalogue import Catalogue
from archipel.store.terms import StoredTerm, Terms

LARGEST_FAMILY = 400
"""Siblings serve as context for each other only up to this number, which name lists exceed."""
_SAMPLE_RECORDS = 20
_MOST_LABELS = 50


class Sources:
    """Reads the terms and concepts of one archive."""

    def __init__(self, catalogue: Catalogue, archive: str, language: str, known: bool) -> None:
        self._catalogue = catalogue
        self._language = language
        self._known = known
        self._hierarchy = Hierarchy(OwnThesaurus(catalogue, archive))
        self._labels: dict[Text, Label] = {}
        self._broader: dict[tuple[int, ...], tuple[Text, ...]] = {}
        self._families: dict[int, tuple[str, ...]] = {}
        self._ids: dict[str, int] = {}

    def read(self, nodes: Mapping[int, Node]) -> dict[int, Source]:
        self._ids.update((node.iri, node.id) for node in nodes.values())
        terms = Terms(self._catalogue).of([n.id for n in nodes.values() if n.kind == Kind.TERM])
        found = {node: self._term(nodes[node], stored) for node, stored in terms.items()}
        concepts = [node for node in nodes.values() if node.kind == Kind.CONCEPT]
        self._hierarchy.read(node.id for node in concepts)
        for node in concepts:
            found[node.id] = self._concept(node, self._hierarchy.entries[node.id])
        return found

    def parents(self, node: int) -> tuple[int, ...]:
        """Returns the parents of a concept that was read, whose other children are its context."""
        entry = self._hierarchy.entries.get(node)
        return tuple(each for each in entry.parents if self._families.get(each)) if entry else ()

    def companions(self, source: Source) -> list[str]:
        """Returns the keys of the other subjects that some of a term's records have."""
        terms = Terms(self._catalogue)
        query = "SELECT record FROM term_use WHERE term = ? LIMIT ?"
        records = self._catalogue.column(query, self._ids[source.iri], _SAMPLE_RECORDS)
        others = (
            each.term for each in terms.of({term for term, _ in terms.uses(records)}).values()
        )
        return [self._label(Text(t.text, t.language)).key for t in others if t.field == SUBJECT]

    def _label(self, text: Text) -> Label:
        if text not in self._labels:
            self._labels[text] = label_of(text.value, primary(text.language) or self._language)
        return self._labels[text]

    def _term(self, node: Node, stored: StoredTerm) -> Source:
        term = stored.term
        # A cell may hold nothing but an address.
        cited = cited_iri(term.cited, term.vocabulary) if term.cited else cited_iri(term.text)
        label = self._label(Text(term.text, term.language))
        return Source(
            node.iri,
            (label,),
            field=term.field,
            kind=term.kind if term.kind not in ("", "topic") else term.type or term.kind,
            cited=(cited,) if cited else (),
            vocabulary=term.vocabulary,
            linked=stored.linked,
            is_language_known=self._known or bool(term.language),
            is_compound=bool(parts(term.text, term.field, label.language)),
        )

    def _concept(self, node: Node, entry: Entry) -> Source:
        labels, variants = (
            tuple(map(self._label, islice(texts, _MOST_LABELS)))
            for texts in (entry.labels, entry.variants)
        )
        return Source(
            node.iri,
            labels,
            variants,
            kind=entry.kind,
            cited=tuple(cited_iri(iri) or iri for iri in entry.equals),
            broader=self._headings_above(entry),
            family=max(map(self._family, entry.parents), key=_size, default=()) if node.own else (),
            hangs_from_base=not node.own,
        )

    def _headings_above(self, entry: Entry) -> tuple[Text, ...]:
        if entry.parents not in self._broader:
            above = self._hierarchy.above(entry)
            headings = (heading_in(each.labels, self._language) for each in above)
            self._broader[entry.parents] = tuple(text for text in headings if text)
        return self._broader[entry.parents]

    def _family(self, parent: int) -> tuple[str, ...]:
        if parent not in self._families:
            members = family(self._catalogue, parent)
            self._hierarchy.read(members)
            entries = (self._hierarchy.entries.get(node) for node in members)
            headings = (heading_in(each.labels, self._language) for each in entries if each)
            self._families[parent] = tuple(sorted(self._label(t).key for t in headings if t))
        return self._families[parent]


def family(catalogue: Catalogue, parent: int) -> Collection[int]:
    """Returns the concepts directly below this one, or none if they are too many."""
    children = catalogue.column(
        "SELECT source FROM edge WHERE target = ?1 AND relation = ?2 AND force = ?4 UNION ALL"
        " SELECT target FROM edge WHERE source = ?1 AND relation = ?3 AND force = ?4 LIMIT ?5",
        *(parent, Relation.BROADER, Relation.NARROWER, Force.ACTIVE, 2 * LARGEST_FAMILY + 1),
    )
    return members if len(members := set(children)) <= LARGEST_FAMILY else ()


def _size(keys: tuple[str, ...]) -> tuple[int, tuple[str, ...]]:
    return len(keys), keys
