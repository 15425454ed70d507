"""Explains why members are in their unit, field by field."""

from collections import defaultdict
from collections.abc import Sequence

from archipel.store.catalogue import Catalogue
from archipel.store.units import Member, Pair, Units
from archipel.union_catalogue.linkage.doubts import is_telling
from archipel.union_catalogue.queries.model import Belonging, FieldEvidence, Ground
from archipel.union_catalogue.queries.summaries import Described, described
from archipel.union_catalogue.units.blocking_index import UnitIndex

_WORDS: dict[Ground, str] = {
    "alone": "No other member describes the same.",
    "decided": "People decided that it is the same as “{}”.",
    "identifier": "It shares an identifier with “{}”.",
    "alike": "Its fields agree with those of “{}”.",
    "depicts": "Its archive gives it as an image of “{}”.",
    "grouped": "Its archive has put it together with other members.",
}


def belongings(
    catalogue: Catalogue, members: Sequence[Member], asked: Sequence[Member]
) -> dict[str, Belonging]:
    """Explains the membership of those `asked`, among all `members` of one unit."""
    units, iris = Units(catalogue), [member.iri for member in asked]
    inside = {member.iri: member for member in members}
    hosts = UnitIndex(catalogue).hosts(iris)
    pairs: defaultdict[str, dict[str, Pair]] = defaultdict(dict)
    for each in units.pairs_touching(iris):
        if each.source in inside and each.target in inside:
            pairs[each.source][each.target] = pairs[each.target][each.source] = each
    decided: dict[str, str] = {}
    for one, other, same in sorted(units.decisions(iris)):
        if same and one in inside and other in inside:
            decided |= {one: other, other: one}

    def tie(iri: str) -> tuple[Ground, str | None]:
        if iri in hosts:
            return "depicts", hosts[iri]
        if iri in decided:
            return "decided", decided[iri]
        if own := pairs[iri]:
            best = max(own, key=lambda other: (own[other].decided, own[other].score, other))
            return "identifier" if own[best].decided > 0 else "alike", best
        return "grouped" if inside[iri].surrogate and len(inside) > 1 else "alone", None

    ties = {iri: tie(iri) for iri in iris}
    said = described(catalogue, [*asked, *(inside[other] for _, other in ties.values() if other)])
    found = {}
    for iri, (ground, partner) in ties.items():
        pair = pairs[iri].get(partner or "")
        fields = [
            FieldEvidence(name, far, _text(said[iri], name), _text(said[partner or ""], name))
            for name, far in (pair.distances.items() if pair else ())
            if is_telling(name, far)
        ]
        words = _WORDS[ground].format(said[partner].label if partner else "")
        found[iri] = Belonging(ground, partner, pair.score if pair else None, fields, words)
    return found


def _text(member: Described, field: str) -> str:
    entity = member.entity
    texts = {
        "title": entity.names,
        "name": entity.names,
        "creator": entity.creators,
        "date": [member.date],
        "birth": [entity.begin or entity.date],
        "death": [entity.end or entity.date],
        "nationality": [entity.place],
        "type": [entity.type],
        "place": [entity.place],
        "material": [entity.material],
        "dimensions": [entity.dimensions],
    }
    return "; ".join(texts.get(field, ()))
