"""The Python interface, which the command line and the server also use."""

import os
from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import IO, TYPE_CHECKING, Self

from archipel.accounts.register import Accounts
from archipel.accounts.roles import OPERATOR, Account
from archipel.checking.files import check_archive
from archipel.checking.report import CheckReport
from archipel.checking.stored import Counts, check_store
from archipel.converters import writing
from archipel.converters.arguments import (
    File,
    Files,
    as_options,
    as_paths,
    check_apart,
    named,
    opened,
    with_mapping,
)
from archipel.converters.standardising import Variant, as_split
from archipel.curation.composites.mining import Miner
from archipel.editing.archives import Archives
from archipel.editing.cataloguing.desk import Cataloguing
from archipel.editing.composites import Composites
from archipel.editing.corrections import Corrections
from archipel.editing.profile_analysis import ProfileAnalysis
from archipel.editing.profiles import Profiles
from archipel.editing.units import UnionCatalogue
from archipel.errors import UsageError
from archipel.federation.finding import find
from archipel.federation.membership import Peers
from archipel.federation.services import Services
from archipel.loading import rereading, standardising
from archipel.loading.catching_up import catch_up
from archipel.loading.load import Mode, archive_name, load
from archipel.loading.report import LoadReport
from archipel.museum.administration.usage import Usage
from archipel.museum.hall import Museum
from archipel.ontology.graph import BASE
from archipel.progress import Progress, quiet
from archipel.queries import records, sparql
from archipel.queries.arguments import resolved
from archipel.queries.export import export
from archipel.queries.find import Found
from archipel.queries.why import Explanation, why
from archipel.review.desk import Review
from archipel.store.backup import BackupReport, back_up, restore
from archipel.store.compacting import compact
from archipel.store.directory import Snapshot
from archipel.store.frozen import directory_at

if TYPE_CHECKING:
    from archipel.federation.harvesting import HarvestReport
    from archipel.loading.aligning import MatchReport
    from archipel.loading.table_links import LinkReport
    from archipel.loading.uniting.report import ClusterReport
    from archipel.publishing.sending import PublishReport
    from archipel.snapshots.taking import SnapshotReport


def suggest_mapping(
    file: File, output: File | IO[bytes] | None = None, *, encoding: str | None = None
) -> str:
    """Drafts a mapping for a table or an XML file, and writes it if given an output."""
    from archipel.converters.tables.suggesting import suggest

    check_apart([Path(file)], named(output))
    draft = suggest(Path(file), as_options(None, None, encoding).encoding)
    if output is not None:
        with opened(output) as stream:
            stream.write(draft.encode())
    return draft


def match(
    source: File,
    target: File,
    output: File | IO[bytes] | None = None,
    *,
    to: str | None = None,
    hierarchy: bool = False,
    top: int | None = None,
    threshold: float | None = None,
    wordnet: bool = True,
    base_uri: str | None = None,
    language: str | None = None,
    encoding: str | None = None,
    strict: bool = False,
    cluster: str | None = None,
    progress: Progress = quiet,
) -> "MatchReport":
    """Aligns two vocabularies, and writes the result if given an output. Needs no store.

    The result is one-to-one equivalences. `hierarchy` adds narrower and broader matches, and
    `top` lists that many candidates for each source concept instead. `cluster` is the address of
    a Dask scheduler, whose workers then compare the labels.
    """
    from archipel.converters import mappings
    from archipel.loading import aligning

    paths, options = (Path(source), Path(target)), as_options(base_uri, language, encoding)
    choice = aligning.Choice(threshold, top, hierarchy, wordnet)
    syntax = mappings.choose(to, named(output))
    check_apart(paths, named(output))
    with nullcontext() if output is None else opened(output) as stream:
        return aligning.match(
            *paths,
            stream,
            syntax,
            options,
            choice,
            strict=strict,
            cluster=cluster,
            progress=progress,
        )


def link(
    left: File,
    right: File,
    output: File | IO[bytes] | None = None,
    *,
    kind: str,
    columns: Mapping[str, str | Sequence[str]] | None = None,
    authority: Files = (),
    top: int | None = None,
    explain: bool = False,
    encoding: str | None = None,
    strict: bool = False,
    cluster: str | None = None,
    progress: Progress = quiet,
) -> "LinkReport":
    """Links two tables of the kind `agent` or `work`, and writes CSV if given an output.

    Each row gets one partner at most; `top` lists that many candidates for each left row instead.
    `columns` names the column of a field, and `authority` files supply synonyms. `cluster` is the
    address of a Dask scheduler, whose workers then compare the rows.
    """
    from archipel.loading import table_links
    from archipel.queries.link_sheet import link_sheet

    paths, options = (Path(left), Path(right)), as_options(None, None, encoding)
    files = as_paths(authority) if authority else []
    check_apart([*paths, *files], named(output))
    with nullcontext() if output is None else opened(output) as stream:
        report = table_links.link(
            paths,
            kind,
            columns or {},
            files,
            options,
            top=top,
            strict=strict,
            cluster=cluster,
            progress=progress,
        )
        if stream is not None:
            stream.write(link_sheet(report, explain=explain))
    return report


def open(data: File | None = None) -> "Network":
    """The network in a data directory: the one given, else $ARCHIPEL_DATA, else ./archipel-data."""
    return Network(Path(data or os.environ.get("ARCHIPEL_DATA") or "archipel-data"))


class Network:
    """A base vocabulary and the archives over it. Each call sees the latest finished load."""

    def __init__(self, path: Path) -> None:
        self.directory = directory_at(path)
        self.accounts = Accounts(self.directory)
        self.peers = Peers(self.directory)
        self.usage = Usage(self.directory)
        self._counts = Counts()
        self._miner = Miner()
        self._workers = sparql.Workers(sparql.Limits.unlimited())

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
        progress: Progress = quiet,
        actor: str = OPERATOR.name,
    ) -> LoadReport:
        """Adds to the base vocabulary, or to an archive. A refusal changes nothing.

        `withdraw_missing` takes the files for a full export, and `withdraw_most` confirms that
        more than half may go. A `dry_run` publishes nothing, and reports the `difference`.
        `actor` is the name for the activity log.
        """
        mode = Mode(withdraw_missing, withdraw_most, dry_run)
        owner = BASE if archive is None else archive_name(archive)
        options = as_options(base_uri, language, encoding, owner)
        options = with_mapping(options, mapping, under)
        reading = rereading.read(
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
        progress: Progress = quiet,
    ) -> "HarvestReport":
        """Loads what has changed in an OAI-PMH repository since its last harvest, or all of it."""
        from archipel.federation.harvesting import Choice, harvest

        options = as_options(None, language, None, archive_name(archive))
        choice = Choice(prefix or "", set or "", full, withdraw_most, strict)
        return harvest(self.directory, url, options, choice, progress)

    def dictionary(self, archive: str) -> list[Variant]:
        """The variant values that the archive's loads replace."""
        return standardising.dictionary_of(self.directory, archive_name(archive))

    def set_dictionary(self, archive: str, file: File) -> list[Variant]:
        """Replaces the archive's dictionary. Stored records change when they are next loaded."""
        return standardising.set_dictionary(self.directory, archive_name(archive), Path(file))

    def clear_dictionary(self, archive: str) -> int:
        """Removes the archive's dictionary, and returns how many rows it had."""
        return standardising.clear_dictionary(self.directory, archive_name(archive))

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
        progress: Progress = quiet,
    ) -> CheckReport:
        """Checks the store, or an archive's files against it. Changes nothing."""
        if files is not None and archive is not None:
            options = as_options(base_uri, language, encoding, archive_name(archive))
            options = with_mapping(options, mapping, under)
            return check_archive(self.directory, as_paths(files), options, owl, progress)
        if files is not None:
            raise UsageError("Name the archive whose files these are, or use archipel.check.")
        if archive is not None or any((base_uri, language, encoding, mapping, under)):
            raise UsageError("These options are for checking files. Name some, or leave them out.")
        with self._snapshot() as snapshot:
            return check_store(snapshot.catalogue, owl=owl, progress=progress)

    def check_counts(self) -> dict[str, int]:
        """The store's findings by code. Only the first call after a change runs the checks."""
        with self._snapshot() as snapshot:
            return self._counts.of(snapshot)

    def find(
        self,
        concepts: str | Sequence[str],
        *,
        direct: bool = False,
        related: bool = False,
        limit: int | None = None,
        offset: int = 0,
        local: bool = False,
        timeout: float | None = None,
        collapse: bool = False,
    ) -> Found:
        """The records of all archives for some concepts, each named by IRI, label or id.

        Peers are asked too, unless `local`; `timeout` shortens the wait for them, in seconds.
        `collapse` gives one hit for each of this node's work units.
        """
        catch_up(self.directory)
        return find(
            self.directory,
            [concepts] if isinstance(concepts, str) else concepts,
            direct=direct,
            related=related,
            limit=limit,
            offset=offset,
            local=local,
            timeout=timeout,
            collapse=collapse,
        )

    def cluster(
        self,
        kind: str | None = None,
        *,
        strategy: str | None = None,
        full: bool = False,
        cluster: str | None = None,
        progress: Progress = quiet,
    ) -> "ClusterReport":
        """Makes work units and agents, or one kind. Every later change keeps them up to date.

        The strategy stays until another is given. `full` compares all records afresh.
        `cluster` is the address of a Dask scheduler, whose workers then do that comparing.
        """
        from archipel.loading.uniting import course

        return course.cluster(self.directory, kind, strategy, full, progress, cluster)

    def units(self) -> UnionCatalogue:
        """The work units and agents, one by one, in lists and in figures."""
        return UnionCatalogue(self.directory)

    def search(
        self,
        query: str = "",
        *,
        order: str = "relevance",
        group: str = "",
        literal: bool = False,
        limit: int | None = 50,
        offset: int = 0,
    ) -> records.RecordSearch:
        """This node's records that meet a query such as `creator:turner date<1820`."""
        with self._snapshot() as snapshot:
            return records.search(
                snapshot.catalogue,
                query,
                order=order,
                group=group,
                literal=literal,
                limit=limit,
                offset=offset,
            )

    def export_records(
        self,
        query: str,
        output: File | IO[bytes],
        *,
        to: str = "csv",
        order: str = "relevance",
        literal: bool = False,
    ) -> None:
        """Writes all results of a search as `csv`, `vra` or `turtle`."""
        with self._snapshot() as snapshot:
            pieces = records.download(snapshot.catalogue, query, to, order=order, literal=literal)
            with opened(output) as stream:
                stream.writelines(pieces)

    def why(self, concept: str, other: str) -> Explanation:
        """How one concept stands to another, and the stated links from which that follows."""
        with self._snapshot() as snapshot:
            return why(snapshot.catalogue, concept, other)

    def query(
        self,
        query: str,
        *,
        format: str | None = None,
        parameters: Mapping[str, str] | None = None,
        on_unreachable: Callable[[str], None] = lambda peer: None,
    ) -> bytes:
        """Answers SPARQL, or a named query, over the union of all graphs.

        Without a format, a table comes as CSV and a graph as Turtle. `on_unreachable` gets the
        name of each peer whose part is missing from the answer.
        """
        if format is not None and format not in sparql.FORMATS:
            raise UsageError(f'"{format}" is no format. Choose from: {", ".join(sparql.FORMATS)}.')
        accept = tuple(sparql.FORMATS[name] for name in ([format] if format else ["csv", "turtle"]))
        if shipped := sparql.named_queries().get(query):
            with self._snapshot() as snapshot:
                arguments = resolved(snapshot.catalogue, shipped, parameters or {})
            request = shipped.request(arguments, accept)
        elif parameters:
            raise UsageError("Only a named query takes parameters.")
        else:
            request = sparql.Request(query, accept)
        with self._snapshot() as snapshot:
            answer = self._workers.run(snapshot.rdf, request, Services(self.directory, self.find))
        for peer in answer.unreachable:
            on_unreachable(peer)
        return answer.body

    def export(
        self,
        output: File | IO[bytes],
        *,
        to: str | None = None,
        archive: str | None = None,
        inferences: bool = True,
        progress: Progress = quiet,
    ) -> None:
        """Writes all graphs, or one archive's, as RDF; by default as N-Quads."""
        syntax = writing.choose(to, named(output), writing.SYNTAXES, "nquads")
        archive = None if archive is None else archive_name(archive)
        with self._snapshot() as snapshot, opened(output) as stream:
            export(snapshot, stream, syntax, archive, inferences, progress)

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
        """Sends a SPARQL 1.1 store the difference since the last time, or with `full` all again."""
        from archipel.publishing.course import publish
        from archipel.publishing.endpoint import Login

        catch_up(self.directory)
        return publish(self.directory, url, query_url, Login.of(user, password), full, progress)

    def compact(self) -> bool:
        """Merges the files that large loads left. False if another write got in the way."""
        return compact(self.directory)

    def backup(self, output: File, *, progress: Progress = quiet) -> BackupReport:
        """Writes one consistent state of all the data to a file. Others may go on writing."""
        return back_up(self.directory, Path(output), progress)

    def restore(
        self, file: File, *, replace: bool = False, progress: Progress = quiet
    ) -> BackupReport:
        """Makes a backup the network's whole content. Over existing data it needs `replace`."""
        return restore(self.directory, Path(file), replace=replace, progress=progress)

    def snapshot(
        self, folder: File, *, keep: int = 3, progress: Progress = quiet
    ) -> "SnapshotReport":
        """Adds what the public may read now to a folder that read-only servers can serve."""
        from archipel.snapshots.taking import take

        return take(self.directory, Path(folder), keep, progress)

    def review(self, account: str | None = None) -> Review:
        """The candidates and their review, for an account or else for the operator."""
        return Review(self.directory, self._acting(account))

    def corrections(self, account: str | None = None) -> Corrections:
        """Corrections of records and local concepts, by an account or else by the operator."""
        return Corrections(self.directory, self._acting(account))

    def cataloguing(self, account: str | None = None) -> Cataloguing:
        """Making and editing whole records, by an account or else by the operator."""
        return Cataloguing(self.directory, self._acting(account))

    def composites(self, account: str | None = None, *, everything: bool = False) -> Composites:
        """Composite records and their rules. `everything` mines all units of a large network."""
        return Composites(self.directory, self._acting(account), self._miner, everything)

    def profile_analysis(
        self, account: str | None = None, collection: str = "default", *, views: Path | None = None
    ) -> ProfileAnalysis:
        """Histograms, samples and exports of the content profile. `views` is a TOML file."""
        return ProfileAnalysis(self.directory, self._acting(account), views, collection)

    def profiles(self, account: str | None = None, collection: str = "default") -> Profiles:
        """A collection's content profile and its rules, for an account or else for the operator."""
        return Profiles(self.directory, self._acting(account), collection)

    def museum(self, account: str | None = None, *, anonymous: bool = False) -> Museum:
        """Media, collections, scenarios and books, for an account, a passer-by or the operator."""
        return Museum(self.directory, None if anonymous else self._acting(account))

    def archives(self, account: str | None = None) -> Archives:
        """The archives' own records, kept by an account or else by the operator."""
        return Archives(self.directory, self._acting(account))

    def _acting(self, account: str | None) -> Account:
        return OPERATOR if account is None else self.accounts.get(account)

    def _snapshot(self) -> AbstractContextManager[Snapshot]:
        # A process may have been killed between storing an answer and applying it.
        catch_up(self.directory)
        return self.directory.snapshot()

    def close(self) -> None:
        """Ends the processes that answered queries, and saves the counts of usage."""
        self.usage.save()
        self._workers.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
