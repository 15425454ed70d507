"""Finds orphans, faults of schemes and top concepts, and resources of two disjoint classes."""

from collections.abc import Iterator
from itertools import chain, combinations

from archipel.ontology.namespaces import ARCHIPEL, DC, DCTERMS
from archipel.reasoning.validation.rules.codes import Fault
from archipel.reasoning.validation.rules.statements import grouped, objects, skos, subjects
from archipel.reasoning.validation.rules.vocabulary import (
    LABEL,
    MAPPINGS,
    SEMANTIC,
    Vocabulary,
)

_NAMES = ('"person"', '"body"', '"title"')
"""Kinds of heading that stand alone in any authority file."""


def faults(vocabulary: Vocabulary) -> Iterator[Fault]:
    linked: set[str] = set()
    for relation in (*SEMANTIC, *MAPPINGS):
        linked.update(chain.from_iterable(vocabulary.links(relation)))
    yield from _unplaced(linked, vocabulary)
    yield from _schemes(vocabulary)
    yield from _class_clashes(linked, vocabulary)


def _unplaced(linked: set[str], vocabulary: Vocabulary) -> Iterator[Fault]:
    name, parents = vocabulary.name, vocabulary.parents
    distant = grouped(vocabulary.upward("broaderTransitive", "narrowerTransitive"))
    kinds = dict(vocabulary.pairs(f"<{ARCHIPEL}headingKind>"))
    tops = grouped(vocabulary.tops)
    for concept in sorted(vocabulary.concepts.difference(parents, distant, tops)):
        if kinds.get(concept) in _NAMES:
            continue
        if concept not in linked:
            yield Fault("orphan", concept, f"{name(concept)} is linked to no other concept.")
        elif vocabulary.schemes:
            message = f"{name(concept)} has no broader concept, and is no top concept."
            yield Fault("loose-concept", concept, message)
    for concept, schemes in tops.items():
        for parent in parents.get(concept) or distant.get(concept) or []:
            # The top of one scheme may hang below a concept of another.
            if not set(schemes).isdisjoint(vocabulary.schemes_of.get(parent, schemes)):
                message = f"{name(concept)} is a top concept, yet under {name(parent)}."
                yield Fault("false-top-concept", concept, message, (parent,))


def _schemes(vocabulary: Vocabulary) -> Iterator[Fault]:
    declared = vocabulary.instances(skos("ConceptScheme"))
    for scheme in sorted(declared.difference(objects(vocabulary.tops))):
        yield Fault("no-top-concept", scheme, f"{vocabulary.name(scheme)} has no top concept.")
    titles = [vocabulary.pairs(each) for each in (LABEL, f"<{DCTERMS}title>", f"<{DC}title>")]
    named = map(subjects, (*titles, vocabulary.labels["prefLabel"]))
    for scheme in sorted(declared.difference(*named)):
        yield Fault("unlabelled-scheme", scheme, f"{vocabulary.name(scheme)} has no label.")


def _class_clashes(linked: set[str], vocabulary: Vocabulary) -> Iterator[Fault]:
    """Yields resources that are in two disjoint SKOS classes, by type or by domain and range."""
    members = {
        "concept": linked.union(vocabulary.instances(skos("Concept")), subjects(vocabulary.tops)),
        "scheme": vocabulary.schemes,
        "collection": vocabulary.collections,
        "label": vocabulary.label_resources(),
    }
    for one, other in combinations(members, 2):
        for term in sorted(members[one] & members[other]):
            message = f"{vocabulary.name(term)} is typed or used as both a {one} and a {other}."
            yield Fault("class-clash", term, message)
