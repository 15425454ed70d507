import pytest

from archipel import UsageError
from tests.networks import EX
from tests.union_samples import groups, union_site


def test_images_follow_their_work_through_a_split_and_a_merge_and_nothing_is_held(tmp_path):
    site = union_site(tmp_path)
    review = site.network.review()
    with pytest.raises(UsageError, match="An image follows its work"):
        review.split([EX + "beak"])
    split = review.split([EX + "heron"])
    assert ["beak", "heron", "whole"] in groups(site)
    assert review.candidates("held", kind="work").total == 0
    review.merge(*split.units)
    assert ["beak", "heron", "heron-2", "whole"] in groups(site)
    assert review.candidates("held", kind="work").total == 0
