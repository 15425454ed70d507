"""Work that reads a whole store, and so grows with it. It is measured at the smaller size alone."""

from collections.abc import Iterator
from functools import partial

import archipel
from archipel.queries import graphs
from archipel.queries.sparql import named_queries
from benchmarks import check, measuring
from benchmarks.figures import Figure
from benchmarks.named_queries import summary
from benchmarks.national import Setting

ONCE = True


def figures(setting: Setting) -> Iterator[Figure]:
    size = f"{setting.concepts:,} concepts and {setting.records:,} records"
    with setting.copy_of_store() as data, archipel.open(data) as network:
        yield Figure(
            "`check`", check.run("-m", "archipel", "check", "--data", data).seconds, note=size
        )
        network.query("ASK {}")  # Starts the worker.
        times = {
            name: measuring.seconds(partial(network.query, name))
            for name, query in named_queries().items()
            if not query.parameters
        }
        yield from summary("Named queries without a concept", times, setting.details)
        if setting.details:
            with network.directory.snapshot() as snapshot:
                pieces = graphs.streamed(snapshot, None, "ntriples")
                taken = measuring.seconds(lambda: sum(map(len, pieces)))
            yield Figure("All graphs as N-Triples", taken)
        file = data.with_name("node.zip")
        taken = measuring.seconds(lambda: network.backup(file))
        yield Figure("Backup", taken, note=f"{file.stat().st_size // 1_000_000:,} MB packed")
        yield Figure("Restore", measuring.seconds(lambda: network.restore(file, replace=True)))
