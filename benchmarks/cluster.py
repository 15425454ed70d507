"""How much of a command's work leaves the caller with `--cluster`. It runs only with `--details`.

Each command runs locally, and then with a scheduler and two worker processes on this machine. The
share is one less the caller's processor time with the cluster over that without. So starting,
packing and unpacking count against it. The clock shows no gain, as all use the same cores.
`convert` reads ten times the concepts, `match` aligns the authority file with itself, `link` takes
two archives' tables, and `cluster` the whole store.
"""

import resource
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks import measuring, vocabulary
from benchmarks.figures import Figure
from benchmarks.national import Setting

ONCE = True


def figures(setting: Setting) -> Iterator[Figure]:
    if not setting.details:
        return
    assert setting.store  # Built now, so that it is not counted.
    import distributed

    dask: Any = distributed
    unseen = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with (
        dask.LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", scheduler_kwargs=unseen
        ) as cluster,
        dask.Client(cluster) as client,
        TemporaryDirectory() as folder,
    ):
        output, concepts = Path(folder, "output"), setting.authority_file
        left, right, *_ = setting.tables.values()

        vocabulary.write(large := Path(folder, "large.mab"), 10 * setting.concepts)

        def convert(*how: str) -> measuring.Cost:
            return measuring.archipel("convert", large, "-o", output.with_suffix(".ttl"), *how)

        def match(*how: str) -> measuring.Cost:
            return measuring.archipel("match", concepts, concepts, "-o", output, *how)

        def link(*how: str) -> measuring.Cost:
            return measuring.archipel("link", left, right, "--kind", "work", "-o", output, *how)

        def unite(*how: str) -> measuring.Cost:
            with setting.copy_of_store() as data:
                return measuring.archipel("cluster", "--full", "--data", data, *how)

        commands = {"convert": convert, "match": match, "link": link, "cluster": unite}
        for name, command in commands.items():
            yield _figure(name, command, client)


def _figure(name: str, command: Callable[..., measuring.Cost], client: Any) -> Figure:
    def used() -> tuple[float, float]:
        commands = resource.getrusage(resource.RUSAGE_CHILDREN)
        return commands.ru_utime + commands.ru_stime, sum(client.run(time.process_time).values())

    start, local = used(), command()
    middle, shared = used(), command("--cluster", client.scheduler.address)
    end = used()
    alone, caller, workers = middle[0] - start[0], end[0] - middle[0], end[1] - middle[1]
    return Figure(
        f"`{name} --cluster`",
        shared.seconds,
        shared.megabytes,
        peer="Locally",
        peer_seconds=local.seconds,
        note=f"Processor time {alone:.1f} s locally; {caller:.1f} s on the caller and"
        f" {workers:.1f} s on the workers; {1 - caller / alone:.0%} leaves the caller",
    )
