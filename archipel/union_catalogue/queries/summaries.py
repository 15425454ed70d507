"""Summarises members and units for lists: label, creator, date and picture."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from archipel.converters.works import fields_of
from archipel.ontology.model import Record
from archipel.store.catalogue import Catalogue
from archipel.store.units import Member, Unit, Units
from archipel.union_catalogue.queries.model import UnitSummary
from archipel.union_catalogue.units.blocking_index import UnitIndex

if TYPE_CHECKING:
    from archipel.union_catalogue.linkage.model import Entity

_SAMPLE = 8
"""So many members are read for a unit's creator, date and picture."""


@dataclass(frozen=True, slots=True)
class Described:
    entity: "Entity"
    label: str
    date: str
    images: list[str]


def described(catalogue: Catalogue, members: Collection[Member]) -> dict[str, Described]:
    from archipel.union_catalogue.units.members import entity_of

    items = catalogue.items([member.node for member in members if member.node])
    found = {}
    for entry in UnitIndex(catalogue).at([member.iri for member in members]):
        entity, item = entity_of(entry.body), items.get(entry.node or 0)
        addresses = fields_of(item).texts("image_url") if isinstance(item, Record) else []
        found[entry.iri] = Described(
            entity,
            next(iter(entity.names), "") or entry.caption or entry.iri,
            entity.date or "\u2013".join(dict.fromkeys(filter(None, (entity.begin, entity.end)))),
            [each for each in addresses if each.lower().startswith(("http://", "https://"))],
        )
    return found


def summaries(catalogue: Catalogue, units: Sequence[Unit]) -> list[UnitSummary]:
    members = Units(catalogue).members([unit.id for unit in units])
    samples = {
        unit: [
            *[member for member in own if not member.surrogate][:_SAMPLE],
            *sorted((m for m in own if m.surrogate), key=lambda m: bool(m.view))[:_SAMPLE],
        ]
        for unit, own in members.items()
    }
    said = described(catalogue, [member for sample in samples.values() for member in sample])
    found = []
    for unit in units:
        own = [said[member.iri] for member in samples.get(unit.id, ())]
        found.append(
            UnitSummary(
                iri=unit.iri,
                kind=unit.kind,
                label=unit.label,
                size=unit.size,
                confidence=unit.confidence,
                creator=next((name for each in own for name in each.entity.creators), ""),
                date=next((each.date for each in own if each.date), ""),
                archives=sorted({m.archive for m in members.get(unit.id, ()) if m.archive}),
                image=next((address for each in own for address in each.images), ""),
            )
        )
    return found
