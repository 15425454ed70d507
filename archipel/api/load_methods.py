"""The methods of `Network` that load, harvest, check and cluster data."""

from pathlib import Path
from typing import TYPE_CHECKING

from archipel.accounts.roles import OPERATOR
from archipel.api.part import Part
from archipel.converters.arguments import File, Files, as_options, as_paths, with_mapping
from archipel.converters.standardising import Variant, as_split
from archipel.errors import UsageError
from archipel.loading.archive_check import check_archive
from archipel.loading.load import Mode, archive_name, load
from archipel.loading.report import LoadReport
from archipel.loading.stage import incremental_read, standardisation
from archipel.ontology.graph import BASE
from archipel.progress import Progress, quiet
from archipel.reasoning.validation.report import CheckReport
from archipel.reasoning.validation.stored import Counts, check_store
from archipel.store.directory import Directory

if TYPE_CHECKING:
    from archipel.federation.harvesting import HarvestReport
    from archipel.union_catalogue.units.report import ClusterReport


class LoadMethods(Part):
    def __init__(self, directory: Directory) -> None:
        super().__init__(directory)
        self._counts = Counts()

    def load(
        self,
        files: Files,
        *,
        archive: str | None = None,
        base_uri: str | None = None,
        language: str | None = None,
        encoding: str | None = None,
        mapping: File | None = None,
        under: str | None = None,
        split: str = "slides",
        strict: bool = False,
        withdraw_missing: bool = False,
        withdraw_most: bool = False,
        dry_run: bool = False,
        own_vocabulary: bool = False,
        progress: Progress = quiet,
        actor: str = OPERATOR.name,
    ) -> LoadReport:
        """Loads files into `archive`, or else the base vocabulary. A refusal changes nothing.

        `mapping` is the column map for a table or XML. `strict` refuses everything if one record is
        broken. `withdraw_missing` treats the files as a full export and withdraws what they lack;
        `withdraw_most` confirms that more than half may go. A `dry_run` stores nothing, and reports
        the `difference`. With `own_vocabulary`, the archive's concepts need no path to the base.
        `actor` is the name for the activity log.
        """
        mode = Mode(withdraw_missing, withdraw_most, dry_run, own_vocabulary)
        owner = BASE if archive is None else archive_name(archive)
        options = as_options(base_uri, language, encoding, owner)
        options = with_mapping(options, mapping, under)
        reading = incremental_read.read(
            self.directory, as_paths(files), options, as_split(split), withdraw_missing, progress
        )
        return load(
            self.directory,
            reading,
            owner,
            options.namespace,
            strict=strict,
            mode=mode,
            progress=progress,
            actor=actor,
        )

    def harvest(
        self,
        url: str,
        *,
        archive: str,
        prefix: str | None = None,
        set: str | None = None,
        full: bool = False,
        withdraw_most: bool = False,
        language: str | None = None,
        strict: bool = False,
        own_vocabulary: bool = False,
        progress: Progress = quiet,
    ) -> "HarvestReport":
        """Loads into `archive` what has changed in an OAI-PMH repository since the last harvest.

        `prefix` names the metadata format. `full` fetches all, and withdraws what is not listed.
        """
        from archipel.federation.harvesting import Choice, harvest

        options = as_options(None, language, None, archive_name(archive))
        choice = Choice(prefix or "", set or "", full, withdraw_most, strict, own_vocabulary)
        return harvest(self.directory, url, options, choice, progress)

    def dictionary(self, archive: str) -> list[Variant]:
        """Returns the archive's dictionary: the variant values that its loads standardise."""
        return standardisation.dictionary_of(self.directory, archive_name(archive))

    def set_dictionary(self, archive: str, file: File) -> list[Variant]:
        """Replaces the archive's dictionary. Stored records change when they are next loaded."""
        return standardisation.set_dictionary(self.directory, archive_name(archive), Path(file))

    def clear_dictionary(self, archive: str) -> int:
        """Removes the archive's dictionary, and returns how many rows it had."""
        return standardisation.clear_dictionary(self.directory, archive_name(archive))

    def check(
        self,
        files: Files | None = None,
        *,
        archive: str | None = None,
        owl: bool = False,
        base_uri: str | None = None,
        language: str | None = None,
        encoding: str | None = None,
        mapping: File | None = None,
        under: str | None = None,
        own_vocabulary: bool = False,
        progress: Progress = quiet,
    ) -> CheckReport:
        """Checks the store for faults or, given `files` and `archive`, those files against it.

        Nothing is changed. `owl` also checks OWL consistency.
        """
        if files is not None and archive is not None:
            options = as_options(base_uri, language, encoding, archive_name(archive))
            options = with_mapping(options, mapping, under)
            paths = as_paths(files)
            return check_archive(self.directory, paths, options, owl, progress, own_vocabulary)
        if files is not None:
            raise UsageError("Name the archive whose files these are, or use archipel.check.")
        if archive is not None or any(
            (base_uri, language, encoding, mapping, under, own_vocabulary)
        ):
            raise UsageError("These options are for checking files. Name some, or leave them out.")
        with self._snapshot() as snapshot:
            return check_store(snapshot.catalogue, owl=owl, progress=progress)

    def check_counts(self) -> dict[str, int]:
        """Counts the store's findings by code. The checks run only once after each change."""
        with self._snapshot() as snapshot:
            return self._counts.of(snapshot)

    def cluster(
        self,
        kind: str | None = None,
        *,
        strategy: str | None = None,
        full: bool = False,
        cluster: str | None = None,
        progress: Progress = quiet,
    ) -> "ClusterReport":
        """Clusters records into work units and names into agents; `kind` does only one of the two.

        Every later change updates the units. The `strategy` stays until another is given. `full`
        compares all records afresh. `cluster` is the address of a Dask scheduler, whose workers
        then do the comparing.
        """
        from archipel.union_catalogue.cluster import cluster as cluster_records

        return cluster_records(self.directory, kind, strategy, full, progress, cluster)
