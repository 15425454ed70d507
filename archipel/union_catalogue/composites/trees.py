"""A decision tree that says where a substitution applies, fitted to tagged cases."""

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
    """Nothing from too few tags. Where the tags are evenly split, the value is left as it is."""
    if len(tags) < FEWEST_TAGS:
        return ()
    from sklearn.tree import DecisionTreeClassifier

    ordered = sorted(tags, key=lambda tag: tag.case)
    # A word or an archive that only one case has would name that case, and teach nothing.
    uses = Counter(name for tag in ordered for name in tag.features)
    names = sorted(name for name, count in uses.items() if count > 1)
    rows = [[tag.features.get(name, 0) for name in names] for tag in ordered]
    learner = DecisionTreeClassifier(max_depth=DEPTH, random_state=0)
    tree = learner.fit(rows, [tag.correct for tag in ordered]).tree_

    def grow(node: int, path: tuple[Condition, ...], here: list[Tag]) -> list[Branch]:
        if tree.children_left[node] >= 0:
            name, bound = names[tree.feature[node]], float(tree.threshold[node])
            branches = [
                branch
                for above, child in ((True, tree.children_right), (False, tree.children_left))
                for branch in grow(
                    child[node],
                    (*path, Condition(name, above, bound)),
                    [tag for tag in here if (tag.features.get(name, 0) > bound) == above],
                )
            ]
            if len({branch.applies for branch in branches}) > 1:
                return branches
        correct = sum(tag.correct for tag in here)
        return [Branch(path, 2 * correct > len(here), correct, len(here) - correct)]

    return tuple(grow(0, (), ordered))


def wording(condition: Condition) -> tuple[str, dict[str, object]]:
    """A condition's words, and the values for their slots."""
    kind, _, name = condition.feature.partition(":")
    most = int(condition.bound)
    return QUESTIONS[kind][not condition.above], {"name": name, "most": most, "least": most + 1}


def sentence(branch: Branch) -> str:
    """
    >>> sentence(Branch((Condition("words_after", True, 0.5),), True, 3, 0))
    'Apply if words after it: 1 or more (3 tagged correct, 0 not)'
    """
    asked = " and ".join(words % values for words, values in map(wording, branch.conditions))
    verdict = f"{'Apply' if branch.applies else 'Leave'} {f'if {asked}' if asked else 'everywhere'}"
    return f"{verdict} ({branch.correct} tagged correct, {branch.incorrect} not)"
