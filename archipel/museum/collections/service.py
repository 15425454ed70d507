"""Creates, changes and shows collections, for one visitor."""

from dataclasses import dataclass

from archipel.accounts.roles import Account
from archipel.errors import UsageError
from archipel.museum.collections import arrivals
from archipel.museum.collections.contents import PAGE_SIZE, Contents, Layout, contents
from archipel.museum.collections.criteria import Criteria
from archipel.museum.collections.front import listed
from archipel.museum.collections.subscriptions import Following, Subscription
from archipel.museum.media.library import Media
from archipel.museum.model import EVERYONE, Kind, SimpleObject
from archipel.museum.transactions import VisitorService
from archipel.ontology.terms import clean
from archipel.queries.browse.references import Page
from archipel.store.directory import Directory

# Only public media count, so that the order tells nothing of private ones.
_PICTURED = """SELECT DISTINCT record FROM medium JOIN object_user USING (object)
    WHERE object_user.name = ? AND record != '' AND thumbnail != ''"""


@dataclass(frozen=True, slots=True)
class Collection:
    object: SimpleObject
    criteria: Criteria


@dataclass(frozen=True, slots=True)
class ShownCollection:
    """A collection with a page of members: with an `arrival`, only those that joined then."""

    object: SimpleObject
    contents: Contents
    subscription: Subscription | None
    arrival: int


class Collections(VisitorService):
    def __init__(self, directory: Directory, account: Account | None) -> None:
        super().__init__(directory, account)
        self.following = Following(directory, account)

    def create(self, title: str, criteria: Criteria, *, description: str = "") -> Collection:
        """Creates a private collection. Criteria that cannot be evaluated are refused."""
        title, criteria = _title(title), self._settled(criteria)
        with self._writing() as objects:
            made = objects.create(
                Kind.COLLECTION, title, description=description, attributes=criteria.attributes()
            )
        arrivals.look(self._directory, made)
        return Collection(made, criteria)

    def get(self, id: str) -> Collection:
        with self._reading() as objects:
            found = objects.get(id, Kind.COLLECTION)
        return Collection(found, Criteria.of(found.attributes))

    def listed(self, limit: int = 50, offset: int = 0) -> Page[SimpleObject]:
        """Lists the collections that the visitor may read, the latest change first."""
        with self._reading() as objects:
            return listed(objects, Kind.COLLECTION, limit, offset)

    def change(
        self, id: str, version: int, title: str, criteria: Criteria, *, description: str = ""
    ) -> Collection:
        """Changes a collection. Earlier arrivals keep the records that still qualify."""
        before = self.get(id).object
        title, criteria = _title(title), self._settled(criteria)
        arrivals.look(self._directory, before)
        with self._writing() as objects:
            attributes = objects.get(id).attributes | criteria.attributes()
            changed = objects.put(
                id, version, title=title, description=description, attributes=attributes
            )
        arrivals.look(self._directory, changed)
        return Collection(changed, criteria)

    def remove(self, id: str, version: int) -> SimpleObject:
        """Removes a collection with its news and feeds. Its records stay."""
        with self._writing() as objects:
            found = objects.get(id, Kind.COLLECTION)
            objects.purge(id, version)
        return found

    def members(self, id: str) -> list[str]:
        """Returns the IRIs of all records that meet the criteria now, best first."""
        criteria = self.get(id).criteria
        with self._directory.snapshot() as snapshot:
            nodes = criteria.members(snapshot.catalogue)
            iris = snapshot.catalogue.iris(nodes)
        return [iris[node] for node in nodes]

    def show(
        self,
        id: str,
        layout: Layout = Layout.GALLERY,
        *,
        arrival: int = 0,
        limit: int = PAGE_SIZE,
        offset: int = 0,
    ) -> ShownCollection:
        found, among = self.get(id), None
        arrivals.look(self._directory, found.object)
        if arrival:
            with self._directory.people() as people:
                among = arrivals.records(people, id, arrival)
        shown = self._contents(found.criteria, layout, among, limit, offset)
        return ShownCollection(found.object, shown, self.following.subscription(id), arrival)

    def preview(self, criteria: Criteria, limit: int = 12) -> Contents:
        """Returns the first members that a collection with these criteria would have."""
        return self._contents(criteria, Layout.GALLERY, None, limit, 0)

    def _contents(
        self, criteria: Criteria, layout: Layout, among: list[str] | None, limit: int, offset: int
    ) -> Contents:
        media = Media(self._directory, self._account)
        with self._directory.people() as people:
            pictured = [record for (record,) in people.execute(_PICTURED, (EVERYONE,))]
        with self._directory.snapshot() as snapshot:
            return contents(
                *(snapshot.catalogue, criteria, media.thumbnails),
                layout=layout,
                pictured=pictured,
                among=among,
                limit=limit,
                offset=offset,
            )

    def _settled(self, criteria: Criteria) -> Criteria:
        self._directory.create()
        with self._directory.snapshot() as snapshot:
            return criteria.settled(snapshot.catalogue)


def _title(text: str) -> str:
    if not (title := clean(text)):
        raise UsageError("A collection needs a title.")
    return title
