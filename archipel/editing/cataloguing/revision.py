"""Turns the fields that a cataloguer sent into corrections, and detects conflicting edits."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

from archipel.converters.work_fields import FIELDS
from archipel.editing.cataloguing.rows import Reading, Rows, mark, shown
from archipel.editing.cataloguing.tree import leaves
from archipel.errors import ConflictError, NotFoundError, UsageError
from archipel.loading.fields import values as fields
from archipel.loading.fields.overlay import lay, with_correction
from archipel.ontology.corrections import Correction, Operation, Values
from archipel.ontology.model import Item, Record, Withdrawal
from archipel.store.catalogue import Catalogue
from archipel.store.corrections import Overlays

_is_version = re.compile(r"v(-[a-z_]+\.[0-9a-f]+)*").fullmatch


class FieldConflictError(ConflictError):
    """Others changed fields that were sent, to `present`. Resend with `version` to overwrite."""

    def __init__(self, present: Rows, version: str) -> None:
        self.present, self.version = present, version
        super().__init__(
            f"Somebody else has meanwhile changed {', '.join(present)}, so nothing was saved."
            " Look at the record as it is now, and save again."
        )


@dataclass(frozen=True, slots=True)
class Revised:
    record: Record
    corrections: list[Correction]


class Revising:
    """One record, with the corrections that still wait for a load laid over it as well."""

    def __init__(self, catalogue: Catalogue, iri: str, waiting: Sequence[Correction]) -> None:
        self._catalogue = catalogue
        own = [each for each in waiting if each.iri == iri]
        overlay = Overlays(catalogue).of(iri)
        self.iri, self.pending = iri, bool(own)
        self.contributed: Item | None = overlay.contributed
        self.corrections = reduce(with_correction, own, overlay.corrections)
        node = catalogue.nodes_at([iri]).get(iri)
        if own or not node:
            item = lay(overlay.contributed, self.corrections)[0]
        else:
            item = catalogue.items([node.id]).get(node.id)
        if not (isinstance(item, Record) or (isinstance(item, Withdrawal) and item.of_record)):
            raise NotFoundError(f"There is no record {iri}.")
        self.record = item if isinstance(item, Record) else None
        self.archive = own[0].archive if own else (node and node.archive) or ""
        self._held = shown(catalogue, self.record) if self.record else {}
        self.rows = {field: [row for row, _ in held] for field, held in self._held.items()}
        self._marks = {field: mark(rows) for field, rows in self.rows.items()}
        self.version = _version(self._marks)

    def standing(self) -> Record:
        if not self.record:
            raise ConflictError(f"The record {self.iri} is withdrawn, so nothing was saved.")
        return self.record

    def revised(self, version: str, sent: Rows) -> Revised:
        """Returns the record with the sent changes. A field sent unchanged is left as it is."""
        record, reading = self.standing(), Reading(self._catalogue, self.archive)
        wanted = {
            field: reading.values(field, rows, self._held.get(field, []))
            for field, rows in self._touched(version, sent).items()
        }
        made = []
        for field in filter(wanted.__contains__, FIELDS):
            before, values = fields.values(record, field), wanted[field]
            after = fields.with_values(record, field, values, exact=True)
            assert isinstance(after, Record)
            if fields.values(after, field) != before:
                source = fields.values(self.contributed, field)
                said = (self.archive, self.iri, Operation.SET, field, values, "", source, before)
                made.append(Correction(*said, exact=True))
                record = after
        self._check_kept(record, wanted)
        for name, leaf in leaves().items():
            # A contributed record that never had one can be edited all the same.
            if leaf.required and not wanted.get(name, name in self.rows or self.contributed):
                raise UsageError(f"A record needs a {name}.")
        return Revised(record, made)

    def _check_kept(self, record: Record, wanted: dict[str, Values]) -> None:
        """Raises `UsageError` if a typed text is lost, as RDF gives an address only one name."""
        had, has = fields.everything(self.standing()), fields.everything(record)
        for field, values in wanted.items():
            kept = {value.text for value in (*had.get(field, ()), *has.get(field, ()))}
            lost = [value.text for value in values if value.text and value.text not in kept]
            if lost and field != "subject":
                raise UsageError(
                    f'{field}: "{lost[0]}" cannot be kept, as the record has this text in another'
                    " field, or another name for its address. Empty the one or the other."
                )

    def _touched(self, version: str, sent: Rows) -> Rows:
        seen, now = marks_of(version), self._marks
        touched = {
            field: rows
            for field, rows in sent.items()
            if mark(rows) not in (seen.get(field, ""), now.get(field, ""))
        }
        if contested := [field for field in touched if seen.get(field) != now.get(field)]:
            present = {field: self.rows.get(field, []) for field in contested}
            knowing = seen | {field: now.get(field, "") for field in contested}
            raise FieldConflictError(present, _version(knowing))
        return touched


def marks_of(version: str) -> dict[str, str]:
    if not _is_version(version):
        raise UsageError("That is no version of a record. Send the one that came with it.")
    return dict(part.split(".") for part in version.split("-")[1:])


def _version(marks: dict[str, str]) -> str:
    return "-".join(["v", *(f"{field}.{each}" for field, each in sorted(marks.items()) if each)])
