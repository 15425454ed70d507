"""Counts the records at or below some concepts, without ranking them."""

from collections.abc import Collection

from archipel.ontology.graph import Step
from archipel.reasoning.closure import descendants, walk
from archipel.reasoning.mappings import WithMappings
from archipel.store import packed
from archipel.store.catalogue import FILINGS, Catalogue, many
from archipel.store.terms import Terms

FEW_CONCEPTS = 100
"""Up to here, the indexes answer sooner than a pass over all filings."""


def filed_under(catalogue: Catalogue, concepts: Collection[int], most: int = -1) -> int:
    """Counts the records filed directly under the concepts, stopping at `most`."""
    [count] = catalogue.column(
        f"SELECT count(*) FROM (SELECT DISTINCT +record FROM ({FILINGS}) LIMIT ?2)",
        many(concepts),
        min(most, 2**63 - 1),
    )
    return int(count)


def total(catalogue: Catalogue, tops: Collection[int], others: Collection[int]) -> int:
    """Counts the records at or below `tops`, together with those directly under `others`."""
    met, graph = len(tops), WithMappings(catalogue)

    def while_few(ahead: Collection[int]) -> Collection[int]:
        nonlocal met
        met += len(ahead)
        return ahead if met <= FEW_CONCEPTS else ()

    below: Collection[int] = walk(graph, tops, (Step.DOWN, Step.SAME), while_few).distance
    if met > FEW_CONCEPTS:
        if stamp := packed.stamp(catalogue):
            from archipel.queries import link_arrays

            wholes = [whole for _, whole in Terms(catalogue).wholes(others)]
            return link_arrays.of(catalogue, stamp).total(tops, [*others, *wholes])
        below = descendants(graph, tops)
    return filed_under(catalogue, {*below, *others})
