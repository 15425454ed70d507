"""The methods of `Network` that back up, restore, compact, replicate and publish the data."""

from pathlib import Path
from typing import TYPE_CHECKING

from archipel.api.part import Part
from archipel.converters.arguments import File
from archipel.loading.pending import apply_pending
from archipel.progress import Progress, quiet
from archipel.store.backup import BackupReport, back_up, restore
from archipel.store.compaction import compact

if TYPE_CHECKING:
    from archipel.hosting.external_store.sender import PublishReport
    from archipel.hosting.replicas.snapshot_writer import SnapshotReport


class AdminMethods(Part):
    def publish(
        self,
        url: str,
        *,
        query_url: str | None = None,
        user: str | None = None,
        password: str | None = None,
        full: bool = False,
        progress: Progress = quiet,
    ) -> "PublishReport":
        """Sends an external SPARQL 1.1 store what has changed since the last time.

        `url` is its update endpoint, and `query_url` its query endpoint if that differs. `full`
        drops this node's graphs there, and sends them all again.
        """
        from archipel.hosting.external_store.endpoint import Login
        from archipel.hosting.external_store.sync import publish

        apply_pending(self.directory)
        return publish(self.directory, url, query_url, Login.of(user, password), full, progress)

    def compact(self) -> bool:
        """Merges the files that large loads left. Returns False if another write interfered."""
        return compact(self.directory)

    def backup(self, output: File, *, progress: Progress = quiet) -> BackupReport:
        """Writes a consistent copy of all data to a ZIP file, while others may go on writing."""
        return back_up(self.directory, Path(output), progress)

    def restore(
        self, file: File, *, replace: bool = False, progress: Progress = quiet
    ) -> BackupReport:
        """Restores the whole network from a backup. To overwrite data, it needs `replace`."""
        return restore(self.directory, Path(file), replace=replace, progress=progress)

    def snapshot(
        self, folder: File, *, keep: int = 3, progress: Progress = quiet
    ) -> "SnapshotReport":
        """Writes a snapshot of the public data for read-only servers; the `keep` newest stay."""
        from archipel.hosting.replicas.snapshot_writer import take

        return take(self.directory, Path(folder), keep, progress)
