from hypothesis import given
from hypothesis import strategies as st

from archipel.union_catalogue.linkage.table_links import one_to_one
from tests.union_catalogue.scored import scored

ROWS = st.tuples(st.integers(0, 3), st.integers(4, 7))


def links(scores):
    chosen = one_to_one(scored(scores))
    return list(zip(chosen.left.tolist(), chosen.right.tolist(), strict=True))


def test_a_row_whose_best_partner_is_taken_gets_its_next_if_that_matches():
    scores = {(0, 4): 0.99, (1, 4): 0.9, (1, 5): 0.8, (2, 4): 0.9, (2, 6): 0.3}
    assert links(scores) == [(0, 4), (1, 5)]


@given(st.dictionaries(ROWS, st.sampled_from([0.1, 0.6, 0.9, 1.0])))
def test_no_row_is_linked_twice_and_a_match_yields_only_to_one_as_good(scores):
    chosen = links(scores)
    assert chosen == links(dict(reversed(scores.items())))
    held = {row: scores[pair] for pair in chosen for row in pair}
    assert len(held) == 2 * len(chosen)
    for (left, right), score in scores.items():
        assert score < 0.5 or max(held.get(left, 0), held.get(right, 0)) >= score
