"""Counts the records that each archive has filed under a concept."""

from collections.abc import Collection
from dataclasses import dataclass

from archipel.ontology.graph import Step
from archipel.reasoning.closure import walk
from archipel.reasoning.mappings import WithMappings, own_branch
from archipel.store.catalogue import FILINGS, Catalogue, many

MOST_CONCEPTS = 1_000
MOST_FILINGS = 20_000


@dataclass(frozen=True, slots=True)
class Usage:
    """Records filed under the concept or an equivalent, and under those or anything narrower.

    The second is null where too much lies below to count it for a page.
    """

    archive: str
    direct: int
    with_narrower: int | None


def usage(catalogue: Catalogue, concept: int) -> tuple[list[Usage], bool]:
    """Returns the counts of each archive that has any, and whether narrower ones were counted."""
    graph = WithMappings(catalogue, own_branch(catalogue, [concept], Step.DOWN))
    same = walk(graph, [concept], [Step.SAME]).distance
    direct = _counts(catalogue, same)
    below = _below(catalogue, graph, concept)
    if below is None:
        return [Usage(name, count, None) for name, count in direct.items()], False
    wider = direct if len(below) == len(same) else _counts(catalogue, below)
    return [Usage(name, direct.get(name, 0), count) for name, count in wider.items()], True


def _below(catalogue: Catalogue, graph: WithMappings, concept: int) -> Collection[int] | None:
    room = MOST_CONCEPTS

    def admit(ahead: Collection[int]) -> Collection[int]:
        nonlocal room
        room -= len(ahead)
        return ahead if room >= 0 else ()

    below = walk(graph, [concept], [Step.DOWN, Step.SAME], admit).distance
    if room < 0:
        return None
    beyond = f"SELECT 1 FROM ({FILINGS}) LIMIT 1 OFFSET {MOST_FILINGS}"
    return None if catalogue.column(beyond, many(below)) else below


def _counts(catalogue: Catalogue, concepts: Collection[int]) -> dict[str, int]:
    return dict(
        catalogue.sql(
            f"SELECT archive, count(*) FROM node WHERE id IN (SELECT record FROM ({FILINGS}))"
            " AND +archive IS NOT NULL GROUP BY +archive ORDER BY 2 DESC, 1",
            (many(concepts),),
        )
    )
