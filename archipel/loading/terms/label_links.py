"""Keeps the direct link that a subject's label makes in step with the term's mapping.

A subject that is exactly the label of a base concept is linked to it by `dcterms:subject`. That is
an automatic mapping like any other, so the link goes when the matcher or a person refutes it.
"""

from collections.abc import Collection

from archipel.loading.changes import Changes
from archipel.ontology.review import Outcome, Part, Proposal
from archipel.store.catalogue import Catalogue
from archipel.store.terms import Terms, TermTables


def linked_labels(catalogue: Catalogue, iris: Collection[str]) -> list[Proposal]:
    """Returns a sure proposal for each of these terms whose label links it to a concept."""
    terms = {node.id: node for node in catalogue.nodes_at(iris).values()}
    linked = [stored for stored in Terms(catalogue).of(terms).values() if stored.linked]
    concepts = catalogue.iris({stored.linked for stored in linked})
    equal = (Part("label", 1.0, "the labels are equal"),)
    return [
        Proposal(terms[each.node].iri, Outcome.SAME, concepts[each.linked], 0.95, equal, sure=True)
        for each in linked
        if each.linked in concepts
    ]


def update_bars(changes: Changes, ids: Collection[int]) -> set[int]:
    """Bars the links whose mapping is out of force, and returns the records to link again."""
    tables = TermTables(changes.draft)
    in_force = {(mapping.source, mapping.target) for mapping in changes.draft.mappings_from(ids)}
    records: set[int] = set()
    for stored in tables.of(ids).values():
        barred = 0 if (stored.node, stored.linked) in in_force else stored.linked
        if barred != stored.barred:
            tables.set_barred(stored.node, barred)
            records.update(tables.records(stored.node))
    return records
