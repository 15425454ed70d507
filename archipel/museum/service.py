"""The way into the museum for one visitor."""

from archipel.accounts.roles import Account
from archipel.museum.books.service import Books
from archipel.museum.collections.service import Collections
from archipel.museum.media.library import Media
from archipel.museum.packages.service import Packages
from archipel.museum.primitives import Primitives
from archipel.museum.scenarios.service import Scenarios
from archipel.store.directory import Directory


class Museum:
    """Each part shows and changes only what the account may. Without one, only what is public."""

    def __init__(self, directory: Directory, account: Account | None) -> None:
        self._directory, self._account = directory, account

    @property
    def collections(self) -> Collections:
        return Collections(self._directory, self._account)

    @property
    def media(self) -> Media:
        return Media(self._directory, self._account)

    @property
    def objects(self) -> Primitives:
        return Primitives(self._directory, self._account)

    @property
    def scenarios(self) -> Scenarios:
        return Scenarios(self._directory, self._account)

    @property
    def books(self) -> Books:
        return Books(self._directory, self._account)

    @property
    def packages(self) -> Packages:
        return Packages(self._directory, self._account)
