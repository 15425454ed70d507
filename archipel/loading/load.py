"""Runs a whole load: stages, links, maps and projects the items, then commits all or nothing."""

import re
import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from archipel.accounts.roles import OPERATOR
from archipel.converters.findings import Findings
from archipel.converters.linker import Note
from archipel.converters.mappings import as_entries
from archipel.converters.rdf.exports import OTHER_OWNER
from archipel.converters.reading import Reading
from archipel.errors import InputError, UsageError
from archipel.loading.changes import Changes, batches
from archipel.loading.difference import difference
from archipel.loading.institution import archive_entry
from archipel.loading.link.edges import EdgeUpdate
from archipel.loading.link.refinement_check import enforce, place_of
from archipel.loading.mappings.decisions import MappingUpdate
from archipel.loading.mappings.file_import import imported_decisions
from archipel.loading.pending import after_write
from archipel.loading.project.rdf_update import RdfUpdate
from archipel.loading.project.triples import MOST_INFERRED
from archipel.loading.report import LoadReport, Tally
from archipel.loading.stage.items import ItemStage
from archipel.loading.stage.missing import PLACE, MissingItems
from archipel.loading.terms.share import Share, share_of
from archipel.ontology.graph import BASE, Kind
from archipel.ontology.iris import Namespace, archive_iri
from archipel.ontology.model import Place, Problem, Severity
from archipel.ontology.review import Event
from archipel.ontology.terms import clean, fold
from archipel.progress import Progress, quiet
from archipel.store import mirrors
from archipel.store.activity import Area, note
from archipel.store.directory import Directory, Write
from archipel.store.journal import Journal
from archipel.store.terms import TermTables


@dataclass(frozen=True, slots=True)
class Mode:
    withdraw_missing: bool = False
    withdraw_most: bool = False
    dry_run: bool = False
    own_vocabulary: bool = False

    def __post_init__(self) -> None:
        if self.withdraw_most and not self.withdraw_missing:
            raise UsageError("--withdraw-most only confirms --withdraw-missing. Give both.")


_PLAIN = Mode()


def archive_name(text: str) -> str:
    name = clean(text)
    if not re.fullmatch(r"[^\x00-\x1f\x7f\ud800-\udfff]{1,100}", name) or not name.strip("."):
        raise UsageError(f"{text!r} cannot name an archive. Use 1 to 100 printable characters.")
    return name


def load(
    directory: Directory,
    reading: Reading,
    archive: str,
    namespace: Namespace,
    *,
    strict: bool = False,
    mode: Mode = _PLAIN,
    progress: Progress = quiet,
    actor: str = OPERATOR.name,
) -> LoadReport:
    """Loads the reading into an archive, or into the base vocabulary, in one write."""
    if mode.own_vocabulary and archive == BASE:
        raise UsageError("An own vocabulary belongs to an archive. Name it with --archive NAME.")
    findings = Findings(strict=strict)
    try:
        with _opened(directory, mode.dry_run, progress) as (write, people):
            if origin := mirrors.origins(write.draft).get(archive):
                raise InputError(
                    f'Nothing was loaded: the archive "{archive}" belongs to the peer'
                    f" {origin.peer}. Load the files there, or choose another name."
                )
            run = _Load(write, Journal(people), findings, archive, namespace, mode, progress)
            report = run.through(reading)
            if report.changed and not mode.dry_run:
                # The load is committed, so it must not be reported as failed.
                with suppress(sqlite3.OperationalError):
                    note(people, actor, Area.LOAD, "archive" if archive else "base", archive)
            return report
    finally:
        after_write(directory)


@contextmanager
def _opened(
    directory: Directory, dry_run: bool, progress: Progress
) -> Iterator[tuple[Write, sqlite3.Connection]]:
    """Opens the write and the user data. A dry run gets a copy, and makes no data directory."""
    with ExitStack() as stack:
        if dry_run and not directory.exists():
            directory = Directory(Path(stack.enter_context(TemporaryDirectory())))
        write = stack.enter_context(directory.write(progress))
        people = stack.enter_context(directory.people())
        if dry_run:
            copy = stack.enter_context(closing(sqlite3.connect(":memory:", isolation_level=None)))
            people.backup(copy)
            people = copy
        yield write, people


class _Load:
    def __init__(
        self,
        write: Write,
        journal: Journal,
        findings: Findings,
        archive: str,
        namespace: Namespace,
        mode: Mode,
        progress: Progress,
    ) -> None:
        self._write = write
        self._journal = journal
        self._findings = findings
        self._archive = archive
        self._progress = progress
        self._changes = Changes(write.draft)
        self._mode = mode
        self._rdf_update = None if mode.dry_run else RdfUpdate(write, self._changes)
        self._staging = ItemStage(self._changes, self._rdf_update, findings, archive, namespace)
        self._staging.before = {} if mode.dry_run else None
        self._lacks_terms = TermTables(write.draft).take_from_backlog(archive)
        own = [archive] if mode.own_vocabulary else []
        self._edge_update = EdgeUpdate(self._changes, archive, own_vocabularies=own)
        self._mapping_update = MappingUpdate(self._changes, journal)
        self._created: str | None = None
        self._withheld: str | None = None
        self._needs_confirming = False

    def through(self, reading: Reading) -> LoadReport:
        staging, findings = self._staging, self._findings
        if self._mode.withdraw_missing:
            stock = MissingItems(self._write.draft, self._archive)
            self._stage(stock.watch(reading))
            self._withdraw_missing(stock)
        else:
            self._stage(reading)
        removed = staging.finish()
        tally = staging.tally()
        changed = {kind for kind, outcome in tally if outcome != "unchanged"}
        if self._lacks_terms:
            staging.written.update(self._write.draft.held(self._archive, Kind.RECORD))
            self._changes.terms_to_match.update(self._write.draft.held(self._archive, Kind.CONCEPT))
        if changed or staging.admission.violations or self._lacks_terms:
            self._link()
        described = Kind.DESCRIPTION in changed and self._shows()
        decisions, mappings = imported_decisions(
            self._write.draft, self._journal, findings.mapped, findings
        )
        findings.judge(anything_read=True)
        if changed or decisions or self._lacks_terms:
            self._finish(decisions)

        def count(kind: Kind) -> Tally:
            return Tally(tally[kind, "added"], tally[kind, "replaced"], tally[kind, "unchanged"])

        gone = [count(Kind.WITHDRAWN), count(Kind.WITHDRAWN_RECORD)]
        unknown = staging.unknown
        return LoadReport(
            concepts=count(Kind.CONCEPT),
            records=count(Kind.RECORD),
            mappings=Tally(**mappings),
            withdrawn=sum(each.added + each.replaced for each in gone) - len(unknown),
            unknown=len(unknown),
            orphaned=sum(
                any(note.code == "lost-parent" for note in notes)
                for notes in self._edge_update.notes.values()
            ),
            described=described,
            removed=removed,
            created=self._created,
            candidates=self._mapping_update.raised,
            changed=bool(
                changed - {Kind.DESCRIPTION} or described or removed or decisions or self._created
            ),
            problems=findings.problems,
            withheld=self._withheld,
            needs_confirming=self._needs_confirming,
            difference=None
            if staging.before is None
            else difference(self._write.draft, staging.before, self._archive),
            share=self._share({kind for kind, _ in tally}),
        )

    def _share(self, read: set[int]) -> Share | None:
        """Counts the records that the network finds. This is slow, so only some loads do it."""
        if self._archive == BASE or not (Kind.RECORD in read or self._mode.own_vocabulary):
            return None
        share = share_of(self._write.draft, self._archive)
        return share if share.records else None

    def _shows(self) -> bool:
        """Returns whether any triple has changed. A description may only repeat what is stored."""
        own = archive_iri(self._archive)
        return any(self._changes.stale.values()) or any(
            node.kind != Kind.DESCRIPTION and node.iri != own
            for batch in batches(self._changes.touched)
            for node in self._write.draft.nodes(batch).values()
        )

    def _stage(self, reading: Reading) -> None:
        staging, findings = self._staging, self._findings
        for batch in batches(findings.sift(reading)):
            staging.stage(batch)
        if self._archive != BASE:
            # An archive's mappings are its claims, not an editor's decisions.
            for batch in batches(as_entries(findings.mapped)):
                staging.stage(batch)
            findings.mapped.clear()
        _report_homeless(staging, findings)
        findings.judge(anything_read=staging.admission.read > 0 or bool(findings.mapped))

    def _withdraw_missing(self, stock: MissingItems) -> None:
        if doubt := stock.doubt():
            self._withheld = f"Nothing is withdrawn as missing, because {doubt}."
            return
        for problem in stock.notes():
            self._findings.add(problem)
        for missing in stock.missing():
            if missing.is_most and not self._mode.withdraw_most:
                message = (
                    f"the export lacks {len(missing.withdrawals):,} of {missing.held:,}"
                    f" {missing.noun}. Check that it is complete and that --base-uri is as before,"
                    " then confirm with --withdraw-most."
                )
                if not self._mode.dry_run:
                    raise InputError(f"Nothing was loaded: {message}")
                self._needs_confirming = True
                self._findings.add(Problem(PLACE, "most-missing", message))
            for batch in batches(missing.withdrawals):
                self._staging.stage(batch)

    def _link(self) -> None:
        draft, staging = self._write.draft, self._staging
        if self._archive != BASE and self._archive not in draft.archives():
            self._create_archive()
        self._edge_update.run(staging.written, self._progress)
        self._progress("Reasoning", 0, 0)
        staging.redefined |= self._changes.moved
        affected = self._changes.take_affected()
        self._mapping_update.suspend(affected)
        enforce(self._changes, affected, [staging], self._edge_update)

    def _create_archive(self) -> None:
        draft, name = self._write.draft, self._archive
        for other in draft.archives():
            if other.casefold() == name.casefold():
                message = f'differs only by case from the archive "{other}", and is a second one.'
                self._findings.add(Problem(Place(f"--archive {name}"), "similar-archive", message))
        draft.add_archive(name)
        self._staging.stage([archive_entry(name)])
        self._created = name

    def _finish(self, decisions: list[Event]) -> None:
        draft, notes = self._write.draft, self._edge_update.notes
        if decisions:
            self._journal.add(decisions)
        self._mapping_update.run(self._staging.redefined, self._progress)
        for problem in self._mapping_update.held_back():
            self._findings.add(problem)
        if self._archive == BASE:
            draft.stamp_base()
        for node in self._rdf_update.finish(self._progress) if self._rdf_update else ():
            message = f"SPARQL sees only its nearest {MOST_INFERRED} ancestors and equivalents."
            notes.setdefault(node, []).append(Note("deep", message))
        mapped = TermTables(draft).mapped_subjects(self._archive) if notes else set()
        found = (
            (item, note)
            for item, each in notes.items()
            for note in each
            if note.code not in ("unmatched", "ambiguous") or fold(note.about) not in mapped
        )
        self._findings.add_notes(found, lambda node: place_of(draft, node))
        if self._rdf_update:
            self._progress("Publishing", 0, 0)
            self._write.publish()


def _report_homeless(staging: ItemStage, findings: Findings) -> None:
    defines_nothing = all(kind == Kind.DESCRIPTION for kind, _ in staging.tally())
    if defines_nothing and (held := [p for p in findings.problems if p.code == OTHER_OWNER]):
        raise InputError("\n".join([*map(str, held), "Nothing was loaded."]))
    if records := staging.admission.homeless_records:
        advice = "catalogue records belong to an archive. Load them with --archive NAME."
        if defines_nothing:
            raise InputError(f"{records[0].place.file}: {advice}")
        message = f"{len(records)} skipped, as {advice}"
        findings.add(
            Problem(records[0].place, "no-archive", message, Severity.SKIPPED, len(records))
        )
