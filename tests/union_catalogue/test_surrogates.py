import pytest
from hypothesis import given
from hypothesis import strategies as st

from archipel.union_catalogue.linkage.surrogates import views


@pytest.mark.parametrize(
    "titles",
    [
        ["David /det. upper torso", "David (detail of the upper torso)", "Upper torso, detail"],
        ["David ¾ view", "David: three-quarter view", "3/4 view"],
        ["David, rear view", "Rückansicht"],
    ],
)
def test_wordings_of_one_view_get_one_name(titles):
    (name,) = set(views(titles, ["David"]))
    assert name


def test_the_works_own_title_or_a_general_view_shows_the_whole():
    assert set(views(["The David", "", "David: general view", "Overall view"], ["David"])) == {""}


def test_other_parts_and_sides_are_other_views():
    titles = ["David /det. left hand", "David /det. right hand", "David, front view", "David"]
    assert views(titles) == ["det. left hand", "det. right hand", "front view", ""]


PARTS = st.sampled_from(["David", " /det. ", "head", " (detail)", ", view"]) | st.text(max_size=3)


@given(st.lists(st.lists(PARTS, max_size=4).map("".join), max_size=6))
def test_names_come_from_the_titles_whatever_their_order(titles):
    names = views(titles)
    assert names == views(titles[::-1])[::-1]
    assert all(any(name in title for title in titles) for name in names)


def test_all_that_follows_the_works_title_and_a_comma_is_the_view():
    shown = ["general view", "X-radiograph (overall)", "infrared image (overall)"]
    assert views([f"Heron, {view}" for view in shown], ["Heron"]) == ["", *shown[1:]]
