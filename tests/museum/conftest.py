import pytest

from archipel.accounts import credentials
from tests.logins import QUICK_HASH
from tests.museum.school import School


@pytest.fixture(scope="module")
def school(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(credentials, "METHOD", QUICK_HASH)
        made = School(tmp_path_factory.mktemp("school"))
        with made.network:
            yield made
