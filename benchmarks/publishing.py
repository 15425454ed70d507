"""Publishing to a new Virtuoso on the same machine, with a twentieth of the setting's network.

Each figure is a whole `archipel publish`; memory is that of the command alone. The first is beside
the same triples posted from files through the Graph Store Protocol, which keeps no ledger. The
second follows a reload with 1% of one archive's records changed. The third finds the same kind of
change without the writes' notes, as after a restore, by reading all local graphs.
"""

import os
import shutil
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from unittest.mock import patch

import httpx
import pyoxigraph as ox

import archipel
from archipel.hosting.external_store.endpoint import PASSWORD, USER
from archipel.store import generations, touched
from benchmarks import changes, measuring, virtuoso
from benchmarks.figures import Figure, SkippedError
from benchmarks.national import Setting

_SHARE = 0.05
_TRIPLES_A_POST = 20_000


def figures(setting: Setting) -> Iterator[Figure]:
    if not shutil.which(virtuoso.PROGRAM):
        raise SkippedError("Virtuoso is not installed.")
    login = {USER: virtuoso.USER, PASSWORD: virtuoso.PASSWORD}
    with setting.scratch() as folder, patch.dict(os.environ, login):
        small = Setting(folder / "network", setting.share * _SHARE)
        data, (archive, table) = small.store, next(iter(small.tables.items()))
        peer_seconds, triples = _posted(data, folder / "peer")
        with virtuoso.running(folder, buffers=60_000) as url:

            def publish() -> measuring.Cost:
                return measuring.archipel("publish", url + "sparql-auth", "--data", data)

            first = publish()
            yield Figure(
                "Publish to Virtuoso, first run",
                first.seconds,
                first.megabytes,
                peer="posting N-Triples",
                peer_seconds=peer_seconds,
                note=f"{triples:,} triples, a twentieth of the network",
            )
            changes.changed_table(table, changed := folder / table.name)
            for name, file in (("", changed), (", comparing everything", table)):
                measuring.archipel("load", "--archive", archive, file, "--data", data)
                if name:
                    for note in (data / touched.FOLDER).glob("*.touched"):
                        note.unlink()
                again = publish()
                yield Figure(
                    f"Publish 1% of an archive{name}",
                    again.seconds,
                    again.megabytes,
                    peer="the first run",
                    peer_seconds=first.seconds,
                )


def _posted(data: Path, folder: Path) -> tuple[float, int]:
    """The seconds that another new Virtuoso takes for the triples, and their number."""
    folder.mkdir()
    files, count = [], 0
    with archipel.open(data) as network, network.directory.snapshot() as snapshot:
        store = generations.read(snapshot.rdf)
        for graph in store.named_graphs():
            triples = (quad.triple for quad in store.quads_for_pattern(None, None, None, graph))
            while batch := list(islice(triples, _TRIPLES_A_POST)):
                ox.serialize(batch, file := folder / f"{count}.nt", ox.RdfFormat.N_TRIPLES)
                files.append((graph.value, file))
                count += len(batch)
    login = httpx.DigestAuth(virtuoso.USER, virtuoso.PASSWORD)
    with (
        virtuoso.running(folder, buffers=60_000) as url,
        httpx.Client(auth=login, timeout=None, trust_env=False) as client,
    ):

        def post() -> None:
            for graph, file in files:
                client.post(
                    url + "sparql-graph-crud-auth",
                    params={"graph": graph},
                    content=file.read_bytes(),
                    headers={"Content-Type": "text/turtle"},
                ).raise_for_status()

        return measuring.seconds(post), count
