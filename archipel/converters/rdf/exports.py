"""Filters Archipel's own export on input, so that a load takes only its owner's data."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from urllib.parse import unquote

from archipel.ontology import iris
from archipel.ontology.graph import BASE
from archipel.ontology.model import Place, Problem, Severity

OTHER_OWNER = "other-owner"

_ARCHIVE_GRAPHS = iris.ROOT + "graph/archive/"


@lru_cache(maxsize=1024)
def is_foreign(graph: str, owner: str | None) -> bool:
    """Returns whether the named graph is Archipel's and holds another owner's statements."""
    if owner is None:
        return False
    if graph.startswith(_ARCHIVE_GRAPHS):
        return graph not in (iris.concepts_graph(owner), iris.records_graph(owner))
    is_shared = graph.startswith(iris.base_graph("")) or graph == iris.MAPPINGS_GRAPH
    return is_shared and owner != BASE


def held_by_others(holders: dict[str, str], owner: str | None) -> dict[str, str]:
    """Returns the subjects that `archipel:heldBy` gives to other archives, with their names."""
    start = "<" + iris.archive_iri("")
    names = {
        subject: unquote(term[len(start) : -1])
        for subject, term in holders.items()
        if owner is not None and term.startswith(start)
    }
    return {subject: name for subject, name in names.items() if name != owner}


def skips(counts: Counter[tuple[str, str]]) -> Iterator[Problem]:
    """Yields one problem for each file and archive whose subjects were skipped."""
    for (file, name), count in counts.items():
        message = (
            f'{count:,} skipped, as held by the archive "{name}". Write them with `archipel export'
            " --archive NAME`, and load that with --archive NAME."
        )
        yield Problem(Place(file), OTHER_OWNER, message, Severity.SKIPPED, count)
