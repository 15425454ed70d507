"""Counts which tool earlier rules favoured over which."""

from collections import Counter
from collections.abc import Iterable
from itertools import product

from archipel.ontology.observations import Claim, ConflictRule, source_key

LEAST_DECISIONS = 2
LEAST_SHARE = 0.8


class Favour:
    """Wins between tools of any version. A rule counts once, however many objects it touches."""

    def __init__(self, rules: Iterable[ConflictRule]) -> None:
        self._wins = Counter(duel for rule in rules for duel in _duels(rule))

    def record(self, one: Claim, other: Claim) -> tuple[int, int] | None:
        """Returns the first tool's wins and all decisions between the two, if it is favoured."""
        won = self._wins[one.property, _tool(one), _tool(other)]
        total = won + self._wins[one.property, _tool(other), _tool(one)]
        return (won, total) if won >= LEAST_DECISIONS and won / total >= LEAST_SHARE else None


def _tool(claim: Claim) -> str:
    return source_key(claim.source)[0]


def _duels(rule: ConflictRule) -> set[tuple[str, str, str]]:
    """Returns (property, tool whose value the rule keeps, tool whose value it replaces)."""
    lost = [claim for claim in rule.targets if claim.value != rule.canonical]
    gone = {(claim.property, claim.value) for claim in lost}
    stood = [
        claim
        for claim in rule.trigger
        if (claim.property, claim.value) not in gone and rule.canonical in (None, claim.value)
    ]
    return {
        (winner.property, _tool(winner), _tool(loser))
        for winner, loser in product(stood, lost)
        if winner.property == loser.property and winner.source and loser.source
    }
