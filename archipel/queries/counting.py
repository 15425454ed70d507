"""How many records lie at or below some concepts, without ranking them."""

from collections.abc import Collection

from archipel.ontology.graph import Force, Step
from archipel.ontology.model import Relation
from archipel.reasoning.closure import descendants, walk
from archipel.store import packed
from archipel.store.catalogue import EACH, Catalogue, many

FEW_CONCEPTS = 100
"""Up to here, the indexes answer sooner than a pass over all filings."""


def filed_under(catalogue: Catalogue, concepts: Collection[int], most: int = -1) -> int:
    """The records directly under the concepts. Counting stops at `most`."""
    [count] = catalogue.column(
        f"SELECT count(*) FROM (SELECT DISTINCT +source FROM edge WHERE target IN {EACH}"
        f" AND relation = ? AND force = {Force.ACTIVE} LIMIT ?)",
        many(concepts),
        Relation.SUBJECT,
        min(most, 2**63 - 1),
    )
    return int(count)


def total(catalogue: Catalogue, tops: Collection[int], others: Collection[int]) -> int:
    """The records at or below `tops`, together with those directly under `others`."""
    met = len(tops)

    def while_few(ahead: Collection[int]) -> Collection[int]:
        nonlocal met
        met += len(ahead)
        return ahead if met <= FEW_CONCEPTS else ()

    below: Collection[int] = walk(catalogue, tops, (Step.DOWN, Step.SAME), while_few).distance
    if met > FEW_CONCEPTS:
        if stamp := packed.stamp(catalogue):
            from archipel.queries import link_arrays

            return link_arrays.of(catalogue, stamp).total(tops, others)
        below = descendants(catalogue, tops)
    return filed_under(catalogue, {*below, *others})
