"""Union-find over entities, which refuses joins that decisions or identifiers forbid."""

from collections.abc import Iterable, Sequence

from archipel.union_catalogue.linkage.identifiers import identifiers_of
from archipel.union_catalogue.linkage.model import Entity

Numbers = dict[str, set[frozenset[str]]]
"""For each issuer, the numbers that each entity has from it."""


def numbers_of(entity: Entity, seeded: bool) -> Numbers:
    """Returns an entity's identifiers. If `seeded`, its group counts as one from its archive."""
    issued: dict[str, set[str]] = {}
    for issuer, number, spelling in identifiers_of(entity):
        issued.setdefault(issuer, set()).add(number)
        if entity.source:
            issued.setdefault(f"{issuer}\0{entity.source}", set()).add(spelling)
    if seeded and entity.group:
        issued[f"\0{entity.source}"] = {entity.group}
    return {issuer: {frozenset(numbers)} for issuer, numbers in issued.items()}


def conflict(one: Numbers, other: Numbers) -> bool:
    """Tells whether two entities have numbers from one issuer, and none of them in common."""
    return any(
        ours.isdisjoint(theirs)
        for issuer in one.keys() & other.keys()
        for ours in one[issuer]
        for theirs in other[issuer]
    )


class Partition:
    """Disjoint sets of the numbers from 0, each named by one of its members, the root."""

    def __init__(self, size: int) -> None:
        self._parents = list(range(size))

    def root(self, member: int) -> int:
        parents = self._parents
        while (parent := parents[member]) != member:
            parents[member] = parents[parent]
            member = parents[parent]
        return member

    def roots(self) -> list[int]:
        return [self.root(member) for member in range(len(self._parents))]

    def attach(self, root: int, to: int) -> None:
        self._parents[root] = to


class ConstrainedPartition(Partition):
    def __init__(
        self, entities: Sequence[Entity], different: Iterable[Sequence[int]], seeded: bool
    ) -> None:
        super().__init__(len(entities))
        self._numbers = {
            row: numbers_of(entity, seeded)
            for row, entity in enumerate(entities)
            if entity.identifiers or (seeded and entity.group)
        }
        # Two sets must stay apart if they hold the two ends of one decision.
        self._decisions: dict[int, set[int]] = {}
        for decision, ends in enumerate(different):
            for end in ends:
                self._decisions.setdefault(end, set()).add(decision)

    def parted_by_people(self, one: int, other: int) -> bool:
        return self._parted(self.root(one), self.root(other))

    def join(self, one: int, other: int) -> bool:
        """Unite the sets of the two if nothing forbids it. Return whether they are now one."""
        one, other = self.root(one), self.root(other)
        if one == other:
            return True
        if self._parted(one, other) or self._conflicting(one, other):
            return False
        self._unite(one, other)
        return True

    def force(self, one: int, other: int) -> bool:
        """Unite the sets of the two. Return whether that overruled identifiers."""
        one, other = self.root(one), self.root(other)
        if one == other:
            return False
        overruled = self._conflicting(one, other)
        self._unite(one, other)
        return overruled

    def _parted(self, one: int, other: int) -> bool:
        ours = self._decisions.get(one)
        return (
            one != other
            and ours is not None
            and not ours.isdisjoint(self._decisions.get(other, ()))
        )

    def _conflicting(self, one: int, other: int) -> bool:
        numbers = self._numbers
        return one in numbers and other in numbers and conflict(numbers[one], numbers[other])

    def _unite(self, one: int, other: int) -> None:
        self.attach(other, one)
        if other in self._decisions:
            self._decisions.setdefault(one, set()).update(self._decisions.pop(other))
        if other in self._numbers:
            kept = self._numbers.setdefault(one, {})
            for issuer, numbers in self._numbers.pop(other).items():
                kept.setdefault(issuer, set()).update(numbers)
