from hypothesis import given
from hypothesis import strategies as st

from archipel.union_catalogue.linkage.lineage import Lineage, inherit

MEMBERS = st.lists(st.tuples(st.integers(0, 4), st.none() | st.integers(10, 14)), max_size=12)


def test_a_unit_outlives_its_first_member_and_takes_in_newcomers():
    assert inherit([0, 0, 0, 1], [7, None, None, None]) == Lineage([7, None], {})


def test_in_a_merger_the_smaller_or_else_the_younger_unit_redirects():
    assert inherit([0, 0, 0], [1, 2, 2]) == Lineage([2], {1: 2})
    assert inherit([0, 0], [2, 1]) == Lineage([1], {2: 1})


def test_in_a_split_the_larger_part_or_else_the_earliest_member_keeps_the_unit():
    assert inherit([0, 1, 1], [5, 5, 5]) == Lineage([None, 5], {})
    assert inherit([0, 1], [5, 5], arrivals=[9, 3]) == Lineage([None, 5], {})


@given(MEMBERS)
def test_every_old_unit_either_continues_once_or_redirects_to_one_of_its_members(members):
    found = inherit([label for label, _ in members], [unit for _, unit in members])
    kept = [unit for unit in found.units if unit is not None]
    assert sorted([*kept, *found.redirects]) == sorted({unit for _, unit in members} - {None})
    for old in [*kept, *found.redirects]:
        assert (found.units.index(found.redirects.get(old, old)), old) in members


@given(st.lists(st.integers(0, 4)))
def test_unchanged_clusters_keep_their_units(labels):
    found = inherit(labels, [20 - label for label in labels])
    assert all(found.units[label] == 20 - label for label in labels)
    assert not found.redirects
