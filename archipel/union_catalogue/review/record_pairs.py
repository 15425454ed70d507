"""Pairs of works and of agents as a pair kind of review, with the fields that were compared."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from archipel.ontology.review import Outcome
from archipel.queries.browse.references import Reference, reference
from archipel.review.pair_details import Compared
from archipel.review.pair_kind import Case, PairKind
from archipel.store import units
from archipel.store.catalogue import EACH, many
from archipel.store.units import Units
from archipel.union_catalogue.linkage.doubts import is_telling
from archipel.union_catalogue.review import training_data

if TYPE_CHECKING:
    from archipel.union_catalogue.linkage.model import Entity

MOST_ASKED = 500

# The index in catalogue-units_asked.sql serves only these very words.
_DOUBTFUL = (
    "kind = ? AND decided = 0 AND score BETWEEN 0.02 AND 0.98"
    f" AND pair NOT IN {EACH} ORDER BY abs(score - 0.5), pair LIMIT ?"
)


class Records(PairKind):
    def asked(self, touched: Collection[str]) -> list[Case]:
        found = Units(self.catalogue).pairs_where(
            _DOUBTFUL, self.journal.kind, many(_bare(touched)), MOST_ASKED
        )
        if not (pairs := list(found)):
            return []
        from archipel.union_catalogue.linkage.learning import uncertain

        return [_case(pairs[row]) for row in uncertain(training_data.arrays(pairs), len(pairs))]

    def cases(self, ids: Collection[str]) -> dict[str, Case]:
        found = map(_case, Units(self.catalogue).pairs(_bare(ids)).values())
        return {case.id: case for case in found}

    def references(self, ends: Collection[str]) -> dict[str, Reference]:
        """Returns references to the members, also to creators that only records name."""
        entities = training_data.entities(self.catalogue, ends)
        nodes = self.catalogue.nodes_at(entities)
        found = {}
        for iri, entity in entities.items():
            name = entity.names[0] if entity.names else ""
            if iri in nodes:
                named = reference(self.catalogue, nodes[iri])
                found[iri] = replace(named, label=name or named.label)
            else:
                found[iri] = Reference(iri, name or iri, "outside", entity.source or None)
        return found

    def comparison(self, case: Case) -> list[Compared]:
        ends, kind = (case.source, case.target), self.journal.kind
        entities = training_data.entities(self.catalogue, ends)
        sides = [_fields(entities[end], kind) if end in entities else {} for end in ends]
        pairs = training_data.compared(self.catalogue, kind, [ends])
        found = pairs[ends].distances if pairs else {}
        distances = {field: far for field, far in found.items() if is_telling(field, far)}
        if pairs and pairs[ends].decided:
            distances = distances | {"identifier": float(pairs[ends].decided < 0)}
        if kind == "agent":
            for side, end in zip(sides, ends, strict=True):
                side["works"] = self._credited(end)
        rows = [
            Compared(field, sides[0].get(field, []), sides[1].get(field, []), distances.get(field))
            for field in {**sides[0], **sides[1], **distances}
        ]
        return [row for row in rows if row.source or row.target or row.distance is not None]

    def affected(self, case: Case) -> int:
        found = Units(self.catalogue).of((case.source, case.target)).values()
        if self.journal.kind == "work":
            return sum(unit.size for unit in set(found))
        query = (
            "SELECT count(DISTINCT c.node) FROM unit_member m JOIN unit_credit c ON c.agent = m.iri"
            f" WHERE m.unit IN {EACH}"
        )
        return int(self.catalogue.column(query, many([unit.id for unit in found]))[0])

    def obstacles(self, decided: Sequence[tuple[Case, Outcome]]) -> dict[str, str]:
        table = Units(self.catalogue)
        members = table.members_at({end for c, _ in decided for end in (c.source, c.target)})
        behind = self.catalogue.reviewed() < self.journal.last_number()
        held = {}
        for case, outcome in decided:
            one, other = members.get(case.source), members.get(case.target)
            if not one or not other:
                held[case.id] = "One of the two is no longer here."
            elif (one.unit == other.unit) == (outcome == Outcome.SAME):
                continue
            elif behind:
                held[case.id] = "A load is running."
            elif outcome == Outcome.SAME:
                held[case.id] = "Another decision, or an image's own record, keeps the two apart."
            else:
                held[case.id] = "Other decisions, or an image's own record, keep the two together."
        return held

    def _credited(self, agent: str) -> list[str]:
        return self.catalogue.column(
            "SELECT label FROM unit_credit JOIN node ON node.id = unit_credit.node"
            " WHERE agent = ? AND label != '' LIMIT 5",
            agent,
        )


def _bare(ids: Collection[str]) -> list[str]:
    return [id.partition("-")[2] for id in ids]


def _case(pair: units.Pair) -> Case:
    return Case(f"{pair.kind}-{pair.pair}", pair.source, pair.target, pair.score)


def _fields(entity: "Entity", kind: str) -> dict[str, list[str]]:
    """Returns an entity's values, under the field names that the comparison uses."""
    fields: dict[str, Sequence[str]]
    if kind == "agent":
        fields = {
            "name": entity.names,
            "date": [entity.date],
            "birth": [entity.begin],
            "death": [entity.end],
            "nationality": [entity.place],
        }
    else:
        span = "–".join(dict.fromkeys(filter(None, (entity.begin, entity.end))))
        fields = {
            "title": entity.names,
            "creator": entity.creators,
            "date": [entity.date or span],
            "type": [entity.type],
            "place": [entity.place],
            "material": [entity.material],
            "dimensions": [entity.dimensions],
        }
    fields["identifier"] = [f"{issuer} {number}" for issuer, number in entity.identifiers]
    return {field: list(filter(None, values)) for field, values in fields.items()}
