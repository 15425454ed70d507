"""Lists the collections, scenarios and books on the museum's front page."""

from dataclasses import dataclass

from archipel.accounts.roles import Account
from archipel.museum.model import Kind, SimpleObject
from archipel.museum.objects import Objects
from archipel.museum.transactions import reading
from archipel.queries.browse.references import Page
from archipel.store.directory import Directory


@dataclass(frozen=True, slots=True)
class Front:
    """What one visitor may read. In each list, the latest change comes first."""

    collections: Page[SimpleObject]
    scenarios: Page[SimpleObject]
    books: Page[SimpleObject]


def front(directory: Directory, account: Account | None, limit: int = 10) -> Front:
    with reading(directory, account) as objects:
        kinds = (Kind.COLLECTION, Kind.SCENARIO, Kind.BOOK)
        return Front(*(listed(objects, kind, limit, 0) for kind in kinds))


def listed(objects: Objects, kind: Kind, limit: int, offset: int) -> Page[SimpleObject]:
    items = objects.select("o.kind = :kind", limit=limit, offset=offset, kind=kind)
    return Page(objects.count("o.kind = :kind", kind=kind), offset, limit, items)
