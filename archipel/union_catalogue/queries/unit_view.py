"""Gathers one unit's members, views, near misses and related units."""

from collections import defaultdict
from typing import Literal

from archipel.errors import NotFoundError, UsageError
from archipel.queries.browse.references import PAGE_SIZE
from archipel.store.catalogue import EACH, Catalogue, many
from archipel.store.units import Member, Pair, Unit, Units
from archipel.union_catalogue.queries.member_reasons import belongings
from archipel.union_catalogue.queries.model import (
    Neighbour,
    UnitMember,
    UnitSummary,
    UnitView,
    View,
)
from archipel.union_catalogue.queries.summaries import described, summaries

_MOST_NEAR = 10
_RELATED = {
    "work": "SELECT DISTINCT other.unit FROM unit_member own CROSS JOIN unit_credit USING (node)"
    " CROSS JOIN unit_member other ON other.iri = agent WHERE own.unit = ? AND NOT own.surrogate",
    "agent": "SELECT DISTINCT other.unit FROM unit_member own CROSS JOIN unit_credit c"
    " ON agent = own.iri CROSS JOIN unit_member other ON other.node = c.node WHERE own.unit = ?",
}


def unit(catalogue: Catalogue, iri: str, *, offset: int = 0, link_offset: int = 0) -> UnitView:
    """Returns the unit with this IRI, the one it was merged into, or the one with this member."""
    if min(offset, link_offset) < 0:
        raise UsageError("An offset cannot be negative.")
    iri = iri.encode(errors="replace").decode().strip().removeprefix("<").removesuffix(">")
    units = Units(catalogue)
    named = units.at(iri)
    if not (found := named or units.of([iri]).get(iri)):
        advice = "" if units.states() else " There are no units until `archipel cluster` has run."
        raise NotFoundError(f'No unit, and no member of one, has the IRI "{iri}".{advice}')
    members = units.members([found.id]).get(found.id, [])
    members.sort(key=lambda member: (member.surrogate, member.view))
    page = members[offset : offset + PAGE_SIZE]
    said = described(catalogue, [*page, *(member for member in members if member.surrogate)])
    why = belongings(catalogue, members, page)
    views = defaultdict(list)
    for member in members:
        if member.surrogate:
            views[member.view].append(member.iri)
    related = catalogue.column(_RELATED[found.kind], found.id)
    return UnitView(
        unit=summaries(catalogue, [found])[0],
        redirected_from=iri if named and named.iri != iri else None,
        members=[
            UnitMember(
                iri=member.iri,
                kind=_kind(found, member),
                label=said[member.iri].label,
                archive=member.archive or None,
                surrogate=member.surrogate,
                view=member.view,
                creators=list(said[member.iri].entity.creators),
                date=said[member.iri].date,
                place=said[member.iri].entity.place,
                images=said[member.iri].images,
                why=why[member.iri],
            )
            for member in page
        ],
        offset=offset,
        views=[
            View(name, own, [address for each in own for address in said[each].images])
            for name, own in views.items()
        ],
        near=_near(catalogue, {member.iri for member in members}),
        related=_alphabetical(catalogue, related, link_offset),
        related_total=len(related),
        merged=[each.iri for each in units.merged_into([found.id])],
    )


def _kind(unit: Unit, member: Member) -> Literal["record", "concept", "name"]:
    if unit.kind == "work":
        return "record"
    return "name" if member.node is None else "concept"


def _near(catalogue: Catalogue, inside: set[str]) -> list[Neighbour]:
    units = Units(catalogue)
    crossing = [
        (pair, pair.target, pair.source)
        if pair.source in inside
        else (pair, pair.source, pair.target)
        for pair in units.pairs_touching(inside)
        if not (pair.source in inside and pair.target in inside)
    ]
    unit_of = units.of([other for _, other, _ in crossing])
    best: dict[Unit, tuple[Pair, str, str]] = {}
    for pair, other, own in sorted(crossing, key=lambda each: (-each[0].score, each[0].pair)):
        best.setdefault(unit_of[other], (pair, other, own))
    nearest = list(best)[:_MOST_NEAR]
    return [
        Neighbour(summary, pair.score, pair.pair, own, other)
        for summary, (pair, other, own) in zip(
            summaries(catalogue, nearest), map(best.__getitem__, nearest), strict=True
        )
    ]


def _alphabetical(catalogue: Catalogue, ids: list[int], offset: int) -> list[UnitSummary]:
    query = f"SELECT * FROM unit WHERE id IN {EACH} ORDER BY label COLLATE NOCASE, id"
    rows = catalogue.sql(f"{query} LIMIT ? OFFSET ?", (many(ids), PAGE_SIZE, offset))
    return summaries(catalogue, [Unit(*row) for row in rows])
