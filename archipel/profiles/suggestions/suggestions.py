"""Turns disagreements between tools into the rules that would resolve them, with reasons."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from hashlib import blake2b
from itertools import permutations

from archipel.ontology.observations import Claim, ConflictRule, source_key
from archipel.ontology.suggestions import RULE, Ground, Suggestion
from archipel.profiles.suggestions import variants
from archipel.profiles.suggestions.favour import Favour
from archipel.profiles.suggestions.special_cases import is_special_case


def suggest(
    disagreements: Iterable[Sequence[Claim]],
    earlier: Iterable[ConflictRule] = (),
    rejected: Collection[str] = (),
) -> list[Suggestion]:
    """Suggests rules for disagreements, each of which is an object's claims on one property.

    Every rule removes values and none maps them, so that any of them can be in force together.
    A tool is favoured only where neither spelling nor a special case explains the disagreement.
    """
    favour, found = Favour(earlier), dict[str, Suggestion]()
    for claims in disagreements:
        explained = [each for each in _explained(claims) if each.id not in rejected]
        gone = {each.rule.targets[0].value for each in explained}
        left = [claim for claim in claims if claim.value not in gone]
        direct = [each for each in explained if each.kept not in gone]
        reached = {each.rule.targets[0].value for each in direct}
        chained = [each for each in explained if each.rule.targets[0].value not in reached]
        for each in (*direct, *chained, *_favoured(left, favour)):
            if each.id not in rejected:
                found.setdefault(each.id, each)
    return list(found.values())


def _explained(claims: Sequence[Claim]) -> Iterator[Suggestion]:
    property = claims[0].property
    for kept, other in permutations(sorted({claim.value for claim in claims}), 2):
        if how := variants.difference(property, kept, other):
            if variants.preferred(property, kept, other) != kept:
                continue
            ground = Ground.SPELLING
            reason = f"“{other}” and “{kept}” look like spellings of one value: {how}."
        elif is_special_case(property, kept, other):
            ground = Ground.SPECIAL_CASE
            reason = f"“{kept}” is a special case of “{other}”, and so says more."
        else:
            continue
        yield _suggestion([Claim(property, kept)], [Claim(property, other)], ground, reason)


def _favoured(claims: Sequence[Claim], favour: Favour) -> Iterator[Suggestion]:
    """Suggests a value whose tools beat a tool of every other value, and lose to none."""
    for value in sorted({claim.value for claim in claims}):
        ours = sorted(claim for claim in claims if claim.value == value)
        theirs = sorted(claim for claim in claims if claim.value != value)
        wins = [(a, b, record) for a in ours for b in theirs if (record := favour.record(a, b))]
        beaten = {loser.value for _, loser, _ in wins} == {claim.value for claim in theirs}
        if wins and beaten and not any(favour.record(b, a) for a in ours for b in theirs):
            records = dict.fromkeys(
                f"{a.source} over {b.source} in {won} of {total}" for a, b, (won, total) in wins
            )
            reason = f"Earlier decisions on {ours[0].property} favoured {'; '.join(records)}."
            yield _suggestion(ours, theirs, Ground.FAVOURED_TOOL, reason)


def _suggestion(
    kept: Sequence[Claim], removed: Sequence[Claim], ground: Ground, reason: str
) -> Suggestion:
    """Builds a suggestion. Its id is a digest of its effect, so a rejected one is recognised."""
    sides = [
        sorted({(claim.property, claim.value, source_key(claim.source)) for claim in side})
        for side in (kept, removed)
    ]
    digest = blake2b(ascii(sides).encode(), digest_size=8).hexdigest()
    rivals = ", ".join(dict.fromkeys(claim.value for claim in removed))
    name = f"{kept[0].property}: {kept[0].value} over {rivals} (suggestion {digest[:8]})"
    rule = ConflictRule(name, (*kept, *removed), tuple(removed))
    return Suggestion(f"{RULE}-{digest}", rule, kept[0].value, ground, reason)
