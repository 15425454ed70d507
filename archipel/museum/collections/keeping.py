"""The collections as one visitor may see and change them."""

from dataclasses import dataclass

from archipel.accounts.roles import Account
from archipel.museum.collections.criteria import Criteria
from archipel.museum.model import Kind, SimpleObject
from archipel.museum.objects import reading, writing
from archipel.store.directory import Directory


@dataclass(frozen=True, slots=True)
class Collection:
    object: SimpleObject
    criteria: Criteria


class Collections:
    def __init__(self, directory: Directory, account: Account | None) -> None:
        self._directory, self._account = directory, account

    def create(self, title: str, criteria: Criteria, *, description: str = "") -> Collection:
        """A new collection is private. Criteria that cannot be evaluated are refused."""
        with self._directory.snapshot() as snapshot:
            criteria.members(snapshot.catalogue)
        with writing(self._directory, self._account) as objects:
            made = objects.create(
                Kind.COLLECTION, title, description=description, attributes=criteria.attributes()
            )
        return Collection(made, criteria)

    def get(self, id: str) -> Collection:
        with reading(self._directory, self._account) as objects:
            found = objects.get(id, Kind.COLLECTION)
        return Collection(found, Criteria.of(found.attributes))

    def members(self, id: str) -> list[str]:
        """The IRIs of all records that meet the criteria now, best first."""
        criteria = self.get(id).criteria
        with self._directory.snapshot() as snapshot:
            nodes = criteria.members(snapshot.catalogue)
            iris = snapshot.catalogue.iris(nodes)
        return [iris[node] for node in nodes]
