"""The named queries about one concept, asked of a top concept and of one of the deepest."""

from collections.abc import Iterator
from functools import partial

import archipel
from archipel.ontology.iris import BASE_CONCEPTS
from archipel.queries.sparql import named_queries
from benchmarks import measuring, vocabulary
from benchmarks.figures import Figure
from benchmarks.national import Setting


def summary(name: str, times: dict[str, float], details: bool) -> Iterator[Figure]:
    slowest = max(times, key=times.__getitem__)
    yield Figure(
        name,
        sum(times.values()),
        note=f"{len(times)} queries; `{slowest}` takes {times[slowest]:.2f} s",
    )
    if details:
        yield from (Figure(f"`{query}`", taken) for query, taken in times.items())


def figures(setting: Setting) -> Iterator[Figure]:
    top, deep = (BASE_CONCEPTS + vocabulary.record_id(n) for n in (0, setting.concepts - 1))
    values, times = {"concept": top, "other": deep}, {}
    with archipel.open(setting.store) as network:
        network.query("ASK {}")  # Starts the worker.
        for query in named_queries().values():
            if given := {each.name: values[each.name] for each in query.parameters}:
                ask = partial(network.query, query.name, parameters=given)
                times[query.name] = measuring.seconds(ask)
    yield from summary("All about a top concept", times, setting.details)
