"""Computes what a load adds, changes and withdraws, item by item and field by field."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

from archipel.converters.names import node_of
from archipel.loading.changes import batches
from archipel.loading.fields import values as fields
from archipel.loading.stage.admission import is_record
from archipel.ontology.corrections import Value
from archipel.ontology.iris import archive_iri
from archipel.ontology.model import Concept, Description, Item, Record, Withdrawal
from archipel.store.catalogue import Catalogue


@dataclass(frozen=True, slots=True)
class FieldChange:
    field: str
    removed: tuple[str, ...]
    added: tuple[str, ...]
    words: str


@dataclass(frozen=True, slots=True)
class ItemChange:
    """An item that differs. `fields` omits changes to the native form and corrected fields."""

    iri: str
    kind: Literal["concept", "record", "statements"]
    label: str
    fields: tuple[FieldChange, ...] = ()


@dataclass(frozen=True, slots=True)
class Difference:
    """All the items that differ between the corrected states before and after a load."""

    added: list[ItemChange]
    changed: list[ItemChange]
    withdrawn: list[ItemChange]


_UNNAMED = FieldChange("", (), (), "the order of values, or a detail outside the named fields")


def difference(catalogue: Catalogue, before: Mapping[int, Item | None], archive: str) -> Difference:
    """Compares each item in `before`, its state before this load, with its state now."""
    found = Difference([], [], [])
    for batch in batches(before):
        items = catalogue.items(batch)
        for node in batch:
            old, new = before[node], items[node]
            if isinstance(new, Withdrawal):
                if isinstance(old, Concept | Record):
                    found.withdrawn.append(_change(old))
                elif old and old != new:
                    found.changed.append(_change(new, *_fields(catalogue, old, new)))
            elif old is None or isinstance(old, Withdrawal):
                if new.iri != archive_iri(archive):
                    found.added.append(_change(new))
            else:
                changes = list(_fields(catalogue, old, new)) or [_UNNAMED] * (old != new)
                found.changed.append(_change(new, *changes))
    return found


def _change(item: Item, *changes: FieldChange) -> ItemChange:
    if isinstance(item, Description):
        return ItemChange(item.iri, "statements", "", changes)
    label = node_of(item, 0, "").label
    return ItemChange(item.iri, "record" if is_record(item) else "concept", label, changes)


def _fields(catalogue: Catalogue, old: Item, new: Item) -> Iterator[FieldChange]:
    before, after = fields.everything(old), fields.everything(new)
    for name in before | after:
        was, now = before.get(name, ()), after.get(name, ())
        gone = _shown(catalogue, [value for value in was if value not in now])
        come = _shown(catalogue, [value for value in now if value not in was])
        if gone == come:
            continue
        if gone and come:
            words = f"{name}: {', '.join(gone)} becomes {', '.join(come)}"
        else:
            words = f"{name}: {'loses' if gone else 'gains'} {', '.join(gone or come)}"
        yield FieldChange(name, gone, come, words)


def _shown(catalogue: Catalogue, values: list[Value]) -> tuple[str, ...]:
    return tuple(map(str, fields.labelled(catalogue, tuple(values))))
