"""Loading the made network into an empty store, beside Oxigraph's bare bulk load of its quads.

Ours is the whole `archipel load` command, with linking, reasoning and the text indexes: once for
the authority file, and then once for each archive's table. The peer is one process that calls
`bulk_load` on an N-Quads file and flushes. That file is made from the catalogue, which is quicker
than an export, and must have as many lines as the store has quads.
"""

import shutil
from collections.abc import Iterator
from pathlib import Path

from archipel.loading.changes import batches
from archipel.loading.project.triples import Projection
from archipel.store import generations
from archipel.store.directory import Directory
from benchmarks import measuring
from benchmarks.figures import Figure
from benchmarks.national import Setting

_BARE_LOAD = """
import sys, pyoxigraph
store = pyoxigraph.Store(sys.argv[1])
store.bulk_load(path=sys.argv[2], format=pyoxigraph.RdfFormat.N_QUADS)
store.flush()
"""


def figures(setting: Setting) -> Iterator[Figure]:
    with setting.scratch() as scratch:
        # A store that is there already was not timed in this run.
        data = (
            scratch / "store" if (setting.folder / "store").exists() else setting.folder / "store"
        )
        costs = setting.load_into(data)
        file, count = scratch / "all.nq", 0
        with Directory(data).snapshot() as snapshot:
            catalogue = snapshot.catalogue
            [first] = catalogue.column("SELECT min(id) FROM node WHERE archive != ''")
            for name, ids, ours in (
                ("Load the authority file", range(first), costs[:1]),
                ("Load it and six archives", range(first, catalogue.last_id() + 1), costs),
            ):
                count += _append(file, Projection(catalogue), ids)
                bare = measuring.python("-c", _BARE_LOAD, scratch / "bare", file)
                shutil.rmtree(scratch / "bare")
                yield Figure(
                    name,
                    sum(cost.seconds for cost in ours),
                    max(cost.megabytes for cost in ours),
                    "bare `bulk_load`",
                    bare.seconds,
                    at_most=2,
                    megabytes_at_most=4000,
                    note=f"{count:,} quads; the peer took {bare.megabytes:,} MB",
                )
            if count != (stored := len(generations.read(snapshot.rdf))):
                raise AssertionError(f"The peer got {count:,} quads, and the store has {stored:,}.")


def _append(file: Path, projection: Projection, ids: range) -> int:
    with file.open("ab") as output:
        count = 0
        for batch in batches(ids):
            output.write(quads := projection.nquads(batch).encode())
            count += quads.count(b"\n")
    return count
