"""Stores clusters as units: each keeps, regains or gets an IRI, and merged ones redirect."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from hashlib import blake2b
from itertools import count, groupby

import numpy as np
from msgspec.structs import replace

from archipel.converters.names import tail
from archipel.loading.changes import batches
from archipel.ontology import iris
from archipel.store.catalogue import Catalogue
from archipel.store.units import Member, Unit, Units
from archipel.union_catalogue.linkage.clustering import Clustering
from archipel.union_catalogue.linkage.lineage import inherit
from archipel.union_catalogue.linkage.surrogates import views
from archipel.union_catalogue.units.members import MemberList


@dataclass(slots=True)
class Settled:
    """Collects the changes to units. `created` also counts those that came back."""

    units: set[int] = field(default_factory=set)
    departed: list[Member] = field(default_factory=list)
    created: int = 0
    merged: int = 0
    moved: int = 0


class UnitAssignment:
    """Assigns units to clusters. It must be given every remaining member of each unit touched."""

    def __init__(self, draft: Catalogue, kind: str, roster: MemberList, settled: Settled) -> None:
        self._units = Units(draft)
        self._kind = kind
        self._roster = roster
        self._settled = settled
        self._ids = count(self._units.last_id() + 1)
        self._revived: set[int] = set()
        self._successors: dict[int, int] = {}

    def run(self, clustering: Clustering, departed: Collection[Member]) -> None:
        units, roster, settled = self._units, self._roster, self._settled
        labels = np.concatenate((clustering.labels, clustering.labels[roster.hosts]))
        previous: list[int | None] = []
        for batch in batches(entry.iri for entry in roster.entries):
            held = units.members_at(batch)
            previous += [held[iri].unit if iri in held else None for iri in batch]
        lineage = inherit(labels, previous, [entry.id for entry in roster.entries])
        units.remove_members([member.iri for member in departed])
        units.put_formers((member.iri, member.unit) for member in departed)
        settled.departed += departed

        order = map(int, np.argsort(labels, kind="stable"))
        clusters = (
            (label, list(rows)) for label, rows in groupby(order, labels.tolist().__getitem__)
        )
        for some in batches(clusters):
            self._put(
                [(lineage.units[n], float(clustering.confidence[n]), rows) for n, rows in some]
            )

        ended = {member.unit for member in departed}.union(lineage.redirects) - set(lineage.units)
        units.put_formers(
            (entry.iri, unit)
            for entry, unit in zip(roster.entries, previous, strict=True)
            if unit in ended
        )
        # The label came from a member, which may have been withdrawn.
        units.put(replace(unit, label="", size=0) for unit in units.get(ended).values())
        successors = {
            old: new for old, new in self._successors.items() if old not in self._revived
        } | lineage.redirects
        settled.units.update(ended, successors, units.redirect(successors))
        settled.merged += len(successors)

    def _put(self, clusters: list[tuple[int | None, float, list[int]]]) -> None:
        units, entries, settled = self._units, self._roster.entries, self._settled
        old = units.get([unit for unit, *_ in clusters if unit is not None])
        everyone = [entries[row].iri for *_, rows in clusters for row in rows]
        held = units.members_at(everyone)
        formers: dict[str, list[Unit]] = {}
        for iri, former in units.formers(everyone):
            formers.setdefault(iri, []).append(former)
        changed_units, changed_members = [], []
        for continued, confidence, rows in clusters:
            dormant = [each for row in rows for each in formers.get(entries[row].iri, ())]
            was = old[continued] if continued else self._found(rows, dormant)
            self._successors |= {
                each.id: was.id for each in dormant if not each.successor and each.id != was.id
            }
            unit = Unit(
                was.id, was.iri, self._kind, self._label(rows), len(rows), round(confidence, 4)
            )
            members = [each for each in self._members(unit.id, rows) if held.get(each.iri) != each]
            if members or unit != was:
                changed_units.append(unit)
                changed_members += members
                settled.moved += sum(held.get(each.iri, each).unit != unit.id for each in members)
        units.put(changed_units)
        units.put_members(changed_members)
        settled.units.update(unit.id for unit in changed_units)

    def _found(self, rows: list[int], dormant: list[Unit]) -> Unit:
        """Revives the latest unit that these members left empty, or else creates one.

        A new IRI comes from the first member's, so that two nodes never give one to two things.
        """
        self._settled.created += 1
        for unit in reversed(dormant):
            if unit.id not in self._revived:
                self._revived.add(unit.id)
                return unit
        founder = self._roster.entries[rows[0]].iri
        digests = (blake2b(f"{founder} {n}".encode(), digest_size=8).hexdigest() for n in count())
        iri = next(iri for iri in map(iris.UNITS.__add__, digests) if not self._units.at(iri))
        return Unit(next(self._ids), iri, self._kind, "", 0, 0)

    def _label(self, rows: list[int]) -> str:
        """Picks the first name: a concept's before a creator's, a work's before an image's."""
        entities, entries = self._roster.entities, self._roster.entries
        named = [row for row in rows if row < len(entities) and entities[row].names]
        if not named:
            return entries[rows[0]].caption or tail(entries[rows[0]].iri)
        first = min(named, key=lambda row: (entries[row].image, entries[row].node is None))
        return entities[first].names[0]

    def _members(self, unit: int, rows: list[int]) -> Iterator[Member]:
        roster, entries = self._roster, self._roster.entries
        shown: dict[int, str] = {}
        if images := [row for row in rows if entries[row].image]:
            titles = [
                name for r in rows if not entries[r].image for name in roster.entities[r].names
            ]
            names = views([entries[row].caption for row in images], titles)
            shown = dict(zip(images, names, strict=True))
        for row in rows:
            entry, view = entries[row], shown.get(row, "")
            archive = roster.archives[row]
            yield Member(entry.iri, entry.node, unit, archive, bool(entry.image), view, entry.id)
