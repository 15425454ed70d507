"""Makes, edits, previews and withdraws records, as one account."""

import secrets
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from msgspec.structs import replace

from archipel.accounts.roles import Account, Role
from archipel.editing.cataloguing.completions import Completion, completions
from archipel.editing.cataloguing.revision import Revised, Revising
from archipel.editing.cataloguing.rows import Given, Reading, Rows, tidied
from archipel.editing.cataloguing.tree import KINDS, Leaf, leaves
from archipel.editing.corrections import MOST_REASON, Corrections, History
from archipel.editing.permission import require_editor
from archipel.editing.typed import typed_text
from archipel.errors import ConflictError, UsageError
from archipel.loading.fields import values as record_values
from archipel.loading.pending import apply_pending
from archipel.ontology.corrections import Correction, Operation, Value, Values
from archipel.ontology.graph import Kind, Node
from archipel.ontology.iris import Namespace
from archipel.ontology.model import Statement
from archipel.ontology.namespaces import DCTERMS
from archipel.ontology.terms import literal
from archipel.queries.browse.properties import Property, properties
from archipel.store.catalogue import Catalogue
from archipel.store.corrections import CorrectionLog, Overlays
from archipel.store.directory import Directory
from archipel.store.user_data import transaction


@dataclass(frozen=True, slots=True)
class Sheet:
    """A record as its cataloguer sees it. One that is not yet saved has no `iri`."""

    iri: str
    archive: str
    kind: str
    fields: Rows
    version: str = ""
    """To be sent with a change."""
    contributed: bool = False
    """Whether it came from the archive's export."""
    withdrawn: bool = False
    pending: bool = False
    """Whether a change waits for a load to end before others see it."""


@dataclass(frozen=True, slots=True)
class FieldChange:
    field: str
    before: Values
    after: Values


@dataclass(frozen=True, slots=True)
class RecordPreview:
    """The record as it would be. A subject without an `iri` is text only."""

    title: str
    subjects: Values
    properties: list[Property]
    changes: list[FieldChange]


def new_id() -> str:
    """Returns a random record id, with a prefix that a source's ids are unlikely to have."""
    return f"made-{secrets.token_hex(5)}"


class Cataloguing:
    """Edits whole records. `fields` gives each a text, a mapping of details, or a list of those."""

    def __init__(self, directory: Directory, account: Account) -> None:
        self._directory = directory
        self._account = account

    def tree(self) -> list[Leaf]:
        """Returns all the fields that a record may have."""
        return list(leaves().values())

    def get(self, iri: str) -> Sheet:
        with self._state() as state:
            now = self._own(state, iri)
        kind = now.record.kind if now.record else ""
        flags = (now.contributed is not None, now.record is None, now.pending)
        return Sheet(now.iri, now.archive, kind, now.rows, now.version, *flags)

    def new(self, archive: str = "", *, like: str = "") -> Sheet:
        """Returns an unsaved sheet, with all of the record `like` but what identifies it."""
        with self._state() as state:
            model = state.record(like) if like else None
            archive = typed_text(archive, "archive") or (model.archive if model else "")
            require_editor(state.catalogue, self._account, archive)
            if not model:
                return Sheet("", archive, KINDS[0], {})
            reading = Reading(state.catalogue, archive)
            copied = {
                field: [reading.copy(field, row) for row in rows]
                for field, rows in model.rows.items()
                if leaves()[field].copied
            }
        return Sheet("", archive, model.standing().kind, copied)

    def create(
        self, archive: str, fields: Given, *, kind: str = "Work", id: str = "", reason: str = ""
    ) -> Sheet:
        id = id or new_id()
        return self._store(lambda b: self._made(b, archive, kind, id, fields).corrections, reason)

    def edit(self, iri: str, version: str, fields: Given, *, reason: str = "") -> Sheet:
        """Replaces the fields given; an empty list clears one.

        Raises ConflictError if somebody else has changed one of those since `version`.
        """

        def draft(state: _State) -> list[Correction]:
            return self._own(state, iri).revised(version, tidied(fields)).corrections

        return self._store(draft, reason, iri)

    def preview(
        self,
        fields: Given,
        *,
        iri: str = "",
        version: str = "",
        archive: str = "",
        kind: str = "Work",
    ) -> RecordPreview:
        """Returns what `edit`, or without an `iri` `create`, would make. Stores nothing."""
        with self._state() as state:
            if iri:
                now = self._own(state, iri)
                archive, revised = now.archive, now.revised(version or now.version, tidied(fields))
            else:
                revised = self._made(state, archive, kind, new_id(), fields)
            return _preview(state.catalogue, archive, revised)

    def withdraw(self, iri: str, version: str, *, reason: str = "") -> Sheet:
        """Takes the record out of the network. It stays out when the next export has it."""

        def draft(state: _State) -> list[Correction]:
            now = self._own(state, iri)
            now.standing()
            if version != now.version:
                raise ConflictError(
                    "Somebody else has meanwhile changed the record, so it was not withdrawn."
                )
            return [Correction(now.archive, now.iri, Operation.UNLIST)]

        return self._store(draft, reason)

    def restore(self, iri: str, *, reason: str = "") -> Sheet:
        """Brings back a record that was withdrawn here."""

        def draft(state: _State) -> list[Correction]:
            now = self._own(state, iri)
            undone = [c.number for c in now.corrections if c.operation == Operation.UNLIST]
            if not undone:
                raise UsageError(f"The record {now.iri} was not withdrawn in Archipel.")
            return [Correction(now.archive, now.iri, Operation.WITHDRAW, undoes=n) for n in undone]

        return self._store(draft, reason)

    def history(self, iri: str, *, limit: int = 100, offset: int = 0) -> History:
        corrections = Corrections(self._directory, self._account)
        return corrections.history(self.get(iri).iri, limit=limit, offset=offset)

    def complete(
        self, archive: str, field: str, typed: str = "", *, language: str = ""
    ) -> list[Completion]:
        """Returns the values in use and the concepts whose words begin with those typed."""
        with self._directory.snapshot() as snapshot:
            require_editor(snapshot.catalogue, self._account, typed_text(archive, "archive"))
            typed = typed_text(typed, "text")
            return completions(snapshot.catalogue, archive, field, typed, language)

    def _own(self, state: "_State", iri: str) -> Revising:
        now = state.record(iri)
        require_editor(state.catalogue, self._account, now.archive)
        return now

    def _made(self, state: "_State", archive: str, kind: str, id: str, fields: Given) -> Revised:
        require_editor(state.catalogue, self._account, archive := typed_text(archive, "archive"))
        if kind not in KINDS:
            raise UsageError(f'"{kind}" is no kind of record. Choose from: {", ".join(KINDS)}.')
        if not (id := typed_text(id, "id", 200)).strip("."):
            raise UsageError(f'"{id}" cannot be an id. Choose another, or give none.')
        iri = Namespace.of(None, archive).record(id)
        node = state.catalogue.nodes_at([iri]).get(iri)
        if (node and node.kind != Kind.OUTSIDE) or any(c.iri == iri for c in state.waiting):
            raise ConflictError(f"The record {iri} exists already, so no second one was made.")
        making = Correction(archive, iri, Operation.CATALOGUE, values=(Value(kind),))
        empty = Revising(state.catalogue, iri, [making])
        filled = empty.revised(empty.version, tidied(fields))
        return Revised(filled.record, [making, *filled.corrections])

    @contextmanager
    def _state(self) -> Iterator["_State"]:
        self._account.require(Role.EDITOR)
        apply_pending(self._directory)
        with self._directory.snapshot() as snapshot, self._directory.people() as people:
            yield _State.of(snapshot.catalogue, CorrectionLog(people))

    def _store(
        self, draft: Callable[["_State"], list[Correction]], reason: str, iri: str = ""
    ) -> Sheet:
        """Drafts and stores corrections in one transaction, so nobody edits in between."""
        self._account.require(Role.EDITOR)
        reason = typed_text(reason, "reason", MOST_REASON)
        with (
            self._directory.snapshot() as snapshot,
            self._directory.people() as people,
            transaction(people),
        ):
            log = CorrectionLog(people)
            for correction in draft(_State.of(snapshot.catalogue, log)):
                iri = log.add(replace(correction, reason=reason), self._account.name).iri
        return self.get(iri)


@dataclass(frozen=True, slots=True)
class _State:
    catalogue: Catalogue
    waiting: list[Correction]

    @classmethod
    def of(cls, catalogue: Catalogue, log: CorrectionLog) -> "_State":
        return cls(catalogue, log.after(Overlays(catalogue).applied()))

    def record(self, iri: str) -> Revising:
        return Revising(self.catalogue, typed_text(iri, "IRI").strip("<>"), self.waiting)


def _preview(catalogue: Catalogue, archive: str, revised: Revised) -> RecordPreview:
    record = revised.record

    def named(values: Values) -> Values:
        return record_values.labelled(catalogue, values)

    titles = [Statement(DCTERMS + "title", literal(t.value, t.language)) for t in record.titles]
    return RecordPreview(
        record.titles[0].value if record.titles else record.iri,
        tuple(map(Reading(catalogue, archive).filed, record_values.values(record, "subject"))),
        properties(catalogue, Node(0, record.iri, Kind.RECORD), record, titles),
        [FieldChange(c.field, named(c.before), c.values) for c in revised.corrections if c.field],
    )
