"""The facet that counts the hits of a network query by the field in which they were found."""

from collections import defaultdict
from collections.abc import Collection

from archipel.ontology.archive_terms import SUBJECT
from archipel.ontology.iris import term_field
from archipel.queries.find import Reach
from archipel.store.catalogue import Catalogue


def count_by_field(
    catalogue: Catalogue, reach: Reach, matches: Collection[str], records: set[int]
) -> dict[str, int]:
    """Returns how many of the records have such a match in each field, commonest field first.

    A record counts in every field that matches, since a search held to any of them finds it.
    """
    found: defaultdict[str, set[int]] = defaultdict(set)
    concepts = [node for node, rank in reach.ranks.items() if rank[0].name.lower() in matches]
    fields = {node: term_field(iri) or SUBJECT for node, iri in catalogue.iris(concepts).items()}
    for concept, record in catalogue.filings(concepts):
        found[fields[concept]].add(record)
    if reach.mentions and "mentioned" in matches:
        for _, _, field, record in reach.mentions.in_records(catalogue):
            found[field].add(record)
    counts = {field: len(found[field] & records) for field in sorted(found)}
    return {field: n for field, n in sorted(counts.items(), key=lambda row: -row[1]) if n}
