from itertools import pairwise

from hypothesis import given, settings
from hypothesis import strategies as st

from archipel.reasoning.validation.rules import hierarchy
from archipel.reasoning.validation.rules.statements import Statements, skos
from archipel.reasoning.validation.rules.vocabulary import Vocabulary


def found(broader, related=(), narrower=()):
    statements = Statements()
    for name, pairs in (("broader", broader), ("related", related), ("narrower", narrower)):
        for one, other in pairs:
            statements.add(f"<{one}>", skos(name), f"<{other}>")
    faults = {"cycle": [], "redundant-parent": [], "related-clash": []}
    for fault in hierarchy.faults(Vocabulary(statements)):
        faults[fault.code].append([int(term[1:-1]) for term in (fault.subject, *fault.others)])
    return faults


def closure(links):
    above = set(links)
    while more := {(a, d) for a, b in above for c, d in links if b == c} - above:
        above |= more
    return above


def assert_as_naive(links, related, faults):
    above = closure(links)

    def tangled(a, b):
        return (a, b) in above and (b, a) in above

    tangles = {tuple(sorted(b for _, b in above if tangled(a, b))) for a, _ in above}
    assert sorted(sorted(cycle) for cycle in faults["cycle"]) == sorted(
        sorted(set(tangle)) for tangle in tangles if tangle
    )
    assert sorted((child, parent) for child, parent, _ in faults["redundant-parent"]) == sorted(
        {
            (child, parent)
            for child, parent in links
            for same, other in links
            if same == child and other != parent and (other, parent) in above
            if not tangled(other, parent) and not tangled(other, child)
        }
    )
    assert all((via, parent) in above for _, parent, via in faults["redundant-parent"])
    clashes = {(min(a, b), max(a, b)) for a, b in related if a != b and {(a, b), (b, a)} & above}
    assert sorted(tuple(sorted(pair)) for pair in faults["related-clash"]) == sorted(clashes)
    assert all(tuple(pair) in above for pair in faults["related-clash"])


def pairs(nodes, size):
    return st.lists(st.tuples(st.integers(0, nodes), st.integers(0, nodes)), max_size=size)


@settings(max_examples=150)
@given(pairs(9, 12), pairs(9, 5), pairs(9, 12))
def test_any_graph_gives_what_the_full_closure_does(broader, narrower, related):
    links = {*broader, *((b, a) for a, b in narrower)}
    assert_as_naive(links, related, found(broader, related, narrower))


@settings(max_examples=100)
@given(st.randoms(use_true_random=True), st.integers(10, 70), st.integers(0, 24), st.integers(0, 2))
def test_a_polyhierarchy_gives_what_the_full_closure_does(random, size, parents, loops):
    links = [tuple(sorted(random.sample(range(1, 26), 2))) for _ in range(size)]
    links += [(0, parent) for parent in random.sample(range(1, 26), parents)]
    links += [tuple(random.sample(range(26), 2)) for _ in range(loops)]
    related = [tuple(random.sample(range(26), 2)) for _ in range(40)]
    assert_as_naive(set(links), related, found(links, related))


def test_depth_is_no_obstacle():
    depth = 10_000
    chain = list(pairwise(range(depth + 1)))
    shortcuts = [(node, depth) for node in range(depth - 1)]
    faults = found(chain + shortcuts, related=[(node, depth - 1) for node in range(depth - 1)])
    assert len(faults["redundant-parent"]) == len(faults["related-clash"]) == depth - 1
    (cycle,) = found([*chain, (depth, 0)])["cycle"]
    assert len(cycle) == depth + 1
