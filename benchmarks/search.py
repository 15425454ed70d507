"""What record searches cost in the made network: the median of three."""

from collections.abc import Iterator
from functools import partial

import archipel
from benchmarks import measuring
from benchmarks.figures import Figure
from benchmarks.national import Setting

_QUERIES = ("title:madonna date:1500..1520", "*scape", "*")


def figures(setting: Setting) -> Iterator[Figure]:
    with archipel.open(setting.store) as network:
        for query in _QUERIES:
            search = partial(network.search, query)
            note = f"{search().total:,} records"
            yield Figure(f"`{query}`", measuring.seconds(search, 3), note=note)
