"""Reads records' values by field from the index of the record search."""

from collections import defaultdict
from collections.abc import Collection

from archipel.store.catalogue import EACH, Catalogue, many


def values_of(catalogue: Catalogue, nodes: Collection[int]) -> dict[int, dict[str, list[str]]]:
    """Returns each record's values by field. A field that it lacks gives an empty list."""
    values: dict[int, dict[str, list[str]]] = {node: defaultdict(list) for node in nodes}
    for node, field, text in catalogue.sql(
        "SELECT node, field, text FROM field_record CROSS JOIN json_each(terms) AS each"
        f" CROSS JOIN field_term ON field_term.id = each.value WHERE node IN {EACH}",
        (many(nodes),),
    ):
        values[node][field].append(text)
    return values
