"""The museum's entry point, which hands out the services of its parts."""

from archipel.museum.books.service import Books
from archipel.museum.collections.service import Collections
from archipel.museum.media.library import Media
from archipel.museum.packages.service import Packages
from archipel.museum.primitives import Primitives
from archipel.museum.scenarios.service import Scenarios
from archipel.museum.transactions import VisitorService


class Museum(VisitorService):
    """The museum with one account's rights. Without an account, it shows only what is public."""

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
