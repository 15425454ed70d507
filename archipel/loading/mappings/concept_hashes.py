"""Hashes a concept's meaning, so that answers lapse when the concept changes."""

from collections import defaultdict
from collections.abc import Collection
from hashlib import blake2b

from archipel.ontology.graph import Kind, Step
from archipel.ontology.model import Concept
from archipel.ontology.namespaces import SKOS
from archipel.store.catalogue import Catalogue

_MEANINGFUL = (SKOS + "definition", SKOS + "scopeNote")


def versions(catalogue: Catalogue, iris: Collection[str]) -> defaultdict[str, str]:
    """Returns a hash of each concept's labels, definitions, scope notes and parents.

    It is empty for an IRI that is no concept here. Dates, editorial notes and language tags are
    left out, since a mere re-export changes them. Stored answers hold these hashes, so the way they
    are computed is part of the data format.
    """
    nodes = catalogue.nodes_at(iris).values()
    ids = [node.id for node in nodes]
    steps = catalogue.steps(ids, Step.BROADER)
    iri_of = catalogue.iris({parent for _, parent in steps})
    parents: defaultdict[int, set[str]] = defaultdict(set)
    for child, parent in steps:
        parents[child].add(iri_of[parent])
    found: defaultdict[str, str] = defaultdict(str)
    # A term's IRI already holds its text, so it needs no hash.
    found.update((term.iri, "term") for term in nodes if term.kind == Kind.TERM)
    for node, item in catalogue.items(ids).items():
        if isinstance(item, Concept):
            notes = [
                s.object for s in item.statements if s.predicate in _MEANINGFUL and not s.subject
            ]
            parts = (
                {label.value for label in item.labels},
                {label.value for label in item.alt_labels + item.synonyms},
                {note.rpartition('"')[0] for note in notes},
                parents[node],
            )
            text = "\x1d".join("\x1e".join(sorted(part)) for part in parts)
            found[item.iri] = blake2b(text.encode(), digest_size=8).hexdigest()
    return found
