"""Makes, lists and withdraws corrections, as one account."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from msgspec.structs import replace

from archipel.accounts.roles import Account, Role
from archipel.editing import ties
from archipel.editing.correction_drafts import CorrectionDrafts
from archipel.editing.permission import require_editor
from archipel.editing.typed import typed_text
from archipel.errors import DeniedError, NotFoundError, RefinementError, UsageError
from archipel.loading.changes import Changes
from archipel.loading.corrections import CorrectionUpdate
from archipel.loading.mappings.decisions import MappingUpdate
from archipel.loading.pending import apply_pending
from archipel.ontology.corrections import Correction, Operation, Standing
from archipel.ontology.graph import BASE, RECORD_KINDS, Kind, Node
from archipel.ontology.terms import clean
from archipel.queries.lookup import concepts_named
from archipel.reasoning.refinement import describe
from archipel.store.catalogue import Catalogue
from archipel.store.corrections import CorrectionLog, Overlays
from archipel.store.directory import Directory
from archipel.store.draft import Draft
from archipel.store.journal import Journal
from archipel.store.user_data import transaction

MOST_REASON = 2000
_Texts = str | Sequence[str]


@dataclass(frozen=True, slots=True)
class Logged:
    """A correction with who made it, and what has become of it."""

    correction: Correction
    words: str
    account: str
    standing: Standing
    held_because: str


@dataclass(frozen=True, slots=True)
class History:
    """A page of corrections, latest first."""

    total: int
    offset: int
    items: list[Logged]


class Corrections:
    """One account's corrections. An `item` is named by IRI, and a concept also by label or id."""

    def __init__(self, directory: Directory, account: Account) -> None:
        self._directory = directory
        self._account = account

    def change(
        self,
        operation: Operation | str,
        item: str,
        field: str,
        values: _Texts = (),
        *,
        language: str = "",
        details: Mapping[str, str] | None = None,
        reason: str = "",
    ) -> Logged:
        """Does "set", "add" or "remove" with a field's values. Setting `broader` is a move."""
        if operation not in (Operation.SET, Operation.ADD, Operation.REMOVE):
            raise UsageError(f'"{operation}" is no change. Choose from: set, add, remove.')

        def draft(catalogue: Catalogue) -> Correction:
            node = self._item(catalogue, item)
            return self._drafting(catalogue, node.archive or BASE).change(
                node, Operation(operation), field, _several(values), language, details or {}
            )

        return self._make(draft, reason, of_record=self._is_record(item))

    def create(
        self,
        archive: str,
        label: str,
        broader: _Texts,
        *,
        language: str = "",
        id: str = "",
        reason: str = "",
    ) -> Logged:
        """Makes a local concept. Its IRI is the answer's `correction.iri`."""

        def draft(catalogue: Catalogue) -> Correction:
            drafting = self._drafting(catalogue, clean(archive))
            return drafting.creation(label, _several(broader), language, id)

        return self._make(draft, reason)

    def relabel(
        self, concept: str, label: str, *, language: str = "", keep: bool = True, reason: str = ""
    ) -> Logged:
        """Sets a concept's label. `keep` keeps the old as an alternative, for links by label."""

        def drafts(catalogue: Catalogue) -> Iterator[Correction]:
            node = self._item(catalogue, concept)
            drafting = self._drafting(catalogue, node.archive or BASE)
            return drafting.relabelling(node, label, language, keep)

        made = self._make_all(drafts, reason, of_record=False)
        return next(each for each in made if each.correction.field == "label")

    def tie(self, archive: str, term: str, concept: str, *, reason: str = "") -> list[Logged]:
        """Maps an unmatched subject term to a concept. It makes, and so returns, no correction."""
        archive, term = clean(archive), typed_text(term, "term")
        ties.tie(self._directory, self._account, archive, term, concept, reason)
        return []

    def untie(self, archive: str, term: str, *, reason: str = "") -> list[Logged]:
        """Takes back a term's mapping, or else the corrections that took it from the records."""
        archive, term = clean(archive), typed_text(term, "term")
        if ties.untie(self._directory, self._account, archive, term):
            return []

        def drafts(catalogue: Catalogue) -> list[Correction]:
            undone = {each.undoes for each in self._waiting(catalogue)}
            tied = ties.tied_by_corrections(catalogue, archive).get(term, ())
            made = [each for each in tied if each.number not in undone]
            if not made:
                raise NotFoundError(f'No record of {archive} has the term "{term}" tied.')
            return [Correction(archive, c.iri, Operation.WITHDRAW, undoes=c.number) for c in made]

        return self._make_all(drafts, reason, of_record=True)

    def retire(self, concept: str, *, successor: str = "", reason: str = "") -> Logged:
        """Withdraws a concept. A successor takes over its records and narrower concepts."""

        def draft(catalogue: Catalogue) -> Correction:
            node = self._item(catalogue, concept)
            return self._drafting(catalogue, node.archive or BASE).retirement(node, successor)

        return self._make(draft, reason)

    def withdraw(self, number: int, *, reason: str = "") -> Logged:
        """Takes a correction back. It stays in the history."""
        with self._directory.people() as people:
            if not (found := CorrectionLog(people).numbered(number)):
                raise NotFoundError(f"There is no correction {number}.")
        made = found[0]

        def draft(catalogue: Catalogue) -> Correction:
            require_editor(catalogue, self._account, made.archive)
            if made.operation == Operation.WITHDRAW:
                raise UsageError(f"{number} is itself a withdrawal. Make the correction again.")
            if made.operation == Operation.CATALOGUE:
                raise UsageError(f"{number} made the record. Withdraw the record instead.")
            standing = self._logged(catalogue, *found).standing
            if standing in (Standing.WITHDRAWN, Standing.HELD) or any(
                each.undoes == number for each in self._waiting(catalogue)
            ):
                raise UsageError(f"Correction {number} is not in force.")
            return Correction(made.archive, made.iri, Operation.WITHDRAW, undoes=number)

        return self._make(draft, reason, of_record=self._is_record(made.iri))

    def history(
        self, item: str = "", *, archive: str = "", limit: int = 100, offset: int = 0
    ) -> History:
        """Lists the corrections of one item, of one archive, or of all the account's."""
        self._account.require(Role.EDITOR)
        apply_pending(self._directory)
        with self._directory.snapshot() as snapshot, self._directory.people() as people:
            catalogue, log = snapshot.catalogue, CorrectionLog(people)
            archives = [a for a in catalogue.own_archives() if self._account.edits_any([a])]
            if archive:
                require_editor(catalogue, self._account, archive := clean(archive))
                archives = [archive]
            # A concept whose creation was withdrawn is known only to the correction log.
            if (iri := typed_text(item, "item")) and not log.latest(archives, iri, 0, 0)[0]:
                node = self._item(catalogue, iri)
                require_editor(catalogue, self._account, node.archive or BASE)
                iri = node.iri
            total, rows = log.latest(archives, iri, limit, offset)
            return History(total, offset, [self._logged(catalogue, *row) for row in rows])

    def _make(
        self, draft: Callable[[Catalogue], Correction], reason: str, *, of_record: bool = False
    ) -> Logged:
        return self._make_all(lambda catalogue: [draft(catalogue)], reason, of_record)[0]

    def _make_all(
        self, drafts: Callable[[Catalogue], Iterable[Correction]], reason: str, of_record: bool
    ) -> list[Logged]:
        """Stores all or none. Each change to a concept is tried on top of those before it."""
        self._account.require(Role.EDITOR)
        reason = typed_text(reason, "reason", MOST_REASON)
        apply_pending(self._directory)
        try:
            with self._catalogue_for(of_record) as catalogue, self._directory.people() as people:
                made = []
                for correction in drafts(catalogue):
                    made.append(replace(correction, reason=reason))
                    if isinstance(catalogue, Draft):
                        _try(catalogue, Journal(people), made[-1])
                with transaction(people):
                    stored = [CorrectionLog(people).add(each, self._account.name) for each in made]
        finally:
            # Apply this and whatever others stored while the trial held the write lock.
            apply_pending(self._directory)
        with self._directory.snapshot() as snapshot:
            return [self._logged(snapshot.catalogue, each, self._account.name) for each in stored]

    @contextmanager
    def _catalogue_for(self, of_record: bool) -> Iterator[Catalogue]:
        """Yields the catalogue to draft on: for concepts a trial write, to check refinement."""
        if of_record:
            with self._directory.snapshot() as snapshot:
                yield snapshot.catalogue
            return
        with self._directory.rehearsal() as draft, self._directory.people() as people:
            changes, journal = Changes(draft), Journal(people)
            update = CorrectionUpdate(changes, MappingUpdate(changes, journal), journal)
            update.run(CorrectionLog(people))
            yield draft

    def _drafting(self, catalogue: Catalogue, archive: str) -> CorrectionDrafts:
        require_editor(catalogue, self._account, archive)
        return CorrectionDrafts(catalogue, archive, self._waiting(catalogue))

    def _waiting(self, catalogue: Catalogue) -> list[Correction]:
        with self._directory.people() as people:
            return CorrectionLog(people).after(Overlays(catalogue).applied())

    def _is_record(self, item: str) -> bool:
        with self._directory.snapshot() as snapshot:
            return _record(snapshot.catalogue, item) is not None

    def _item(self, catalogue: Catalogue, name: str) -> Node:
        iri = typed_text(name, "item").strip("<>")
        # An IRI means that very item, where a search would go on to its successor.
        exact = catalogue.nodes_at([iri]).get(iri)
        if exact and exact.kind == Kind.TERM:
            raise UsageError(f"{describe(exact)} cannot be corrected. Correct its records.")
        try:
            found = [exact] if exact else concepts_named(catalogue, name)
        except NotFoundError as error:
            raise NotFoundError(f"{error} A record is named by its IRI.") from error
        found = [
            node for node in found if node.archive and self._account.edits_any([node.archive])
        ] or found[:1]
        if len(found) > 1:
            iris = ", ".join(node.iri for node in found[:5])
            raise UsageError(f'"{name}" could be {iris}. Name it by its IRI.')
        if not found[0].archive:
            raise DeniedError(
                f"Only an archive's own records and concepts can be corrected, not"
                f" {describe(found[0])}."
            )
        return found[0]

    def _logged(self, catalogue: Catalogue, correction: Correction, account: str) -> Logged:
        overlays = Overlays(catalogue)
        held = overlays.held_because(correction.number)
        if correction.number > overlays.applied():
            standing = Standing.PENDING
        elif held or correction.operation == Operation.WITHDRAW:
            standing = Standing.HELD if held else Standing.DONE
        else:
            laid = {x.correction.number: x.standing for x in overlays.of(correction.iri).laid}
            standing = laid.get(correction.number, Standing.WITHDRAWN)
        return Logged(correction, str(correction), account, standing, held)


def _try(draft: Draft, journal: Journal, correction: Correction) -> None:
    changes = Changes(draft)
    try:
        CorrectionUpdate(changes, MappingUpdate(changes, journal), journal).apply(correction)
    except RefinementError as error:
        raise RefinementError(error.violations, lead="Nothing was corrected") from error


def _record(catalogue: Catalogue, name: str) -> Node | None:
    iri = typed_text(name, "item").strip("<>")
    node = catalogue.nodes_at([iri]).get(iri)
    return node if node and node.kind in RECORD_KINDS else None


def _several(texts: _Texts) -> Sequence[str]:
    return [texts] if isinstance(texts, str) else texts
