"""Runs `archipel cluster`: clusters the works and agents in a write of its own."""

from archipel.errors import UsageError
from archipel.loading.pending import after_write, apply_pending
from archipel.parallel import partitions
from archipel.progress import Progress
from archipel.store.directory import Directory
from archipel.union_catalogue.linkage.clustering import STRATEGIES
from archipel.union_catalogue.linkage.model import EntityKind
from archipel.union_catalogue.linkage.ragged import THREADS
from archipel.union_catalogue.units.pipeline import UnitUpdate
from archipel.union_catalogue.units.report import ClusterReport


def cluster(
    directory: Directory,
    kind: str | None,
    strategy: str | None,
    full: bool,
    progress: Progress,
    address: str | None = None,
) -> ClusterReport:
    for what, value, choices in (("kind", kind, EntityKind), ("strategy", strategy, STRATEGIES)):
        if value is not None and value not in list(choices):
            raise UsageError(f'"{value}" is no {what}. Choose from: {", ".join(choices)}.')
    apply_pending(directory)
    try:
        with (
            partitions.workers(address, locally=THREADS) as workers,
            directory.write(progress) as write,
            directory.people() as people,
        ):
            kinds = [kind] if kind else [each.value for each in EntityKind]
            report = UnitUpdate(write, people, progress, workers).run(kinds, strategy, full)
            progress("Publishing", 0, 0)
            write.publish()
            return report
    finally:
        after_write(directory)
