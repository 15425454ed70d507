"""Learns from tagged cases where a substitution applies, and puts the decision tree in words."""

from collections import Counter
from collections.abc import Collection

from archipel.union_catalogue.composites.rule_log import Branch, Condition, Tag

FEWEST_TAGS = 4
DEPTH = 3
QUESTIONS = {
    "word": ('the value has the word "%(name)s"', 'the value lacks the word "%(name)s"'),
    "archive": ("the value comes from %(name)s", "the value does not come from %(name)s"),
    "words_before": ("words before it: %(least)s or more", "words before it: at most %(most)s"),
    "words_after": ("words after it: %(least)s or more", "words after it: at most %(most)s"),
    "shorter_records": (
        "records with the shorter value: %(least)s or more",
        "records with the shorter value: at most %(most)s",
    ),
    "longer_records": (
        "records with the longer value: %(least)s or more",
        "records with the longer value: at most %(most)s",
    ),
}
"""The wording for each kind of feature: above its bound, and not."""


def fit(tags: Collection[Tag]) -> tuple[Branch, ...]:
    """Returns the tree's branches, or none from too few tags. An even split does not apply."""
    if len(tags) < FEWEST_TAGS:
        return ()
    import numpy as np

    from archipel.union_catalogue.linkage.learning.tree import grow

    # A word or an archive that only one case has would name that case, and teach nothing.
    uses = Counter(name for tag in tags for name in tag.features)
    names = sorted(name for name, count in uses.items() if count > 1)
    rows = np.array([[tag.features.get(name, 0) for name in names] for tag in tags], np.float32)
    rules = grow(names, rows, np.array([tag.correct for tag in tags]), len(tags), DEPTH, least=1)
    branches = []
    for rule in reversed(rules):
        path = tuple(Condition(each.field, not each.below, each.split) for each in rule.conditions)
        branches.append(Branch(path, rule.match, rule.same, rule.different))
    return tuple(branches)


def wording(condition: Condition) -> tuple[str, dict[str, object]]:
    """Returns a condition's words, and the values for their slots."""
    kind, _, name = condition.feature.partition(":")
    most = int(condition.bound)
    return QUESTIONS[kind][not condition.above], {"name": name, "most": most, "least": most + 1}


def sentence(branch: Branch) -> str:
    """Returns a branch as an English sentence.

    >>> sentence(Branch((Condition("words_after", True, 0.5),), True, 3, 0))
    'Apply if words after it: 1 or more (3 tagged correct, 0 not)'
    """
    asked = " and ".join(words % values for words, values in map(wording, branch.conditions))
    verdict = f"{'Apply' if branch.applies else 'Leave'} {f'if {asked}' if asked else 'everywhere'}"
    return f"{verdict} ({branch.correct} tagged correct, {branch.incorrect} not)"
