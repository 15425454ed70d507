"""Suggested rules as a pair kind of review: `same` confirms one, and `distinct` rejects it."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from archipel.accounts.roles import Account, Role
from archipel.ontology.observations import Claim
from archipel.ontology.review import Outcome
from archipel.ontology.suggestions import Suggestion
from archipel.profiles.suggestions.table import Offers
from archipel.queries.browse.references import Reference
from archipel.reasoning.conflicts.syntax import write_rules
from archipel.review.actions import Pair, ReviewContext
from archipel.review.pair_details import Compared, Dossier, Suggested
from archipel.review.pair_kind import Case, PairKind
from archipel.review.queue import Listed
from archipel.store.conflict_rules import ConflictLog


class Rules(PairKind):
    """Presents a rule as a pair: its source is what it removes, and its target what it keeps."""

    def __init__(self, context: ReviewContext) -> None:
        super().__init__(context)
        self._offers = Offers(context.people).all()
        self._log = ConflictLog(context.people, "profile")

    def asked(self, touched: Collection[str]) -> list[Case]:
        fresh = (o.suggestion for id, o in self._offers.items() if o.current and id not in touched)
        return [_case(each) for each in sorted(fresh, key=lambda s: (-s.objects, s.id))]

    def cases(self, ids: Collection[str]) -> dict[str, Case]:
        return {id: _case(self._offers[id].suggestion) for id in ids if id in self._offers}

    def references(self, ends: Collection[str]) -> dict[str, Reference]:
        return {end: Reference(end, end, "outside", None) for end in ends}

    def comparison(self, case: Case) -> list[Compared]:
        return []

    def affected(self, case: Case) -> int:
        return self._offers[case.id].suggestion.objects

    def obstacles(self, decided: Sequence[tuple[Case, Outcome]]) -> dict[str, str]:
        withdrawn = {e.number: e.withdrawn_by for e in self._log.entries() if e.withdrawal}
        held = {}
        for case, outcome in decided:
            offer = self._offers[case.id]
            if outcome == Outcome.SAME and offer.refusal:
                held[case.id] = offer.refusal
            elif outcome == Outcome.SAME and offer.rule in withdrawn:
                held[case.id] = (
                    f"{withdrawn[offer.rule]} withdrew the rule. Revoke the decision to ask again."
                )
        return held

    def at(self, pair: str) -> Pair:
        return replace(super().at(pair), common=True)

    def dossier(self, account: Account, pair_id: str) -> Dossier:
        found, each = super().dossier(account, pair_id), self._offers[pair_id].suggestion
        text = write_rules([each.rule])
        shown = Suggested(text, each.ground.value, each.reason, each.settled, list(each.examples))
        return replace(found, suggestion=shown, may_edit=account.has(Role.EDITOR))

    def _listed(self, cases: Sequence[Case]) -> list[Listed]:
        return [
            replace(each, property=self._offers[each.id].suggestion.rule.targets[0].property)
            for each in super()._listed(cases)
        ]


def _case(suggestion: Suggestion) -> Case:
    kept = [claim for claim in suggestion.rule.trigger if claim.value == suggestion.kept]
    return Case(suggestion.id, _label(suggestion.rule.targets), _label(kept))


def _label(claims: Sequence[Claim]) -> str:
    return ", ".join(c.value + (f" ({c.source})" if c.source else "") for c in claims)
