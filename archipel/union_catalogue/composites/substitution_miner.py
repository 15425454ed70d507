"""Finds the substitutions that units' values suggest, and counts how often each occurs."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from hashlib import blake2b

from archipel.store.catalogue import Catalogue
from archipel.union_catalogue.composites.blanks import set_blanks_aside
from archipel.union_catalogue.composites.conflict_rules import ConflictStep
from archipel.union_catalogue.composites.model import Observed
from archipel.union_catalogue.composites.observations import observe, state_of
from archipel.union_catalogue.composites.policy import Policy
from archipel.union_catalogue.composites.rule_log import Rule, Substitution
from archipel.union_catalogue.composites.substitutions import Case, cases

MOST_RECORDS = 12_000
"""Beyond this, units are sampled. What is frequent shows in a sample too."""
_BATCH = 500


@dataclass(frozen=True, slots=True)
class Mined:
    """The substitutions found in units of several members, the most frequent first."""

    cases: dict[Substitution, list[Case]]
    units_read: int
    units: int


def mine(observed: Iterable[Observed], policy: Policy) -> dict[Substitution, list[Case]]:
    found: dict[Substitution, list[Case]] = {}
    for part in map(ConflictStep(policy.conflict_rules), map(set_blanks_aside, observed)):
        said = Counter(field for field, _ in {(o.field, o.text) for o in part.observations})
        for field in sorted(field for field, texts in said.items() if texts > 1):
            if policy.rule(part.scope, field)[0] is not Rule.ALL:
                for case in cases(part, field):
                    found.setdefault(case.substitution, []).append(case)
    return dict(sorted(found.items(), key=lambda item: (-len(item[1]), item[0])))


class Miner:
    """Mines substitutions and caches the result, which answers and tags do not change."""

    def __init__(self) -> None:
        self._last: tuple[object, dict[Substitution, list[Case]]] = (None, {})

    def mined(self, catalogue: Catalogue, policy: Policy, *, everything: bool = False) -> Mined:
        sizes = dict(catalogue.sql("SELECT id, size FROM unit WHERE size > 1 ORDER BY id"))
        ids = list(sizes) if everything else _sample(sizes)
        batches = [ids[start : start + _BATCH] for start in range(0, len(ids), _BATCH)]
        digest = blake2b()
        for batch in batches:
            digest.update(state_of(catalogue, batch))
        state = (digest.digest(), policy.rules, policy.conflict_rules)
        known, found = self._last
        if known != state:
            units = (parts for batch in batches for parts in observe(catalogue, batch).values())
            found = mine((part for parts in units for part in parts), policy)
            self._last = state, found
        return Mined(found, len(ids), len(sizes))


def _sample(sizes: dict[int, int]) -> list[int]:
    """Samples units by a hash of their ids, so the sample changes little as units come and go."""
    if (total := sum(sizes.values())) <= MOST_RECORDS:
        return list(sizes)
    bound = 2**32 * MOST_RECORDS // total
    return [unit for unit in sizes if unit * 2654435761 % 2**32 < bound]
