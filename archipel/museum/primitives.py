"""The five operations on simple and compound objects: create, get, put, purge and search."""

from collections.abc import Mapping, Sequence
from typing import Any

from msgspec import Struct

from archipel.accounts.roles import Account
from archipel.errors import NotFoundError, UsageError
from archipel.museum.media import withdrawn
from archipel.museum.model import RESOURCES, CompoundObject, Kind, Link, SimpleObject
from archipel.museum.objects import Objects, missing
from archipel.museum.outline import Outline
from archipel.museum.transactions import reading, writing
from archipel.store.directory import Directory

FIELDS = ("kind", "title", "description", "url", "creator", "capacity", "whole")
"""A condition on any other name is on a user attribute."""


class Placing(Struct, frozen=True):
    """A simple object, and its compound object if it has one."""

    simple: SimpleObject
    compound: CompoundObject | None


class Placings(Struct, frozen=True):
    total: int
    items: list[Placing]


class Primitives:
    """An `id` is that of a simple or of a compound object."""

    def __init__(self, directory: Directory, account: Account | None) -> None:
        self._directory, self._account = directory, account

    def create(
        self,
        kind: Kind,
        title: str = "",
        *,
        description: str = "",
        url: str = "",
        attributes: Mapping[str, str] | None = None,
        whole: str | None = None,
    ) -> Placing:
        if kind == Kind.MEDIUM:
            raise UsageError("A medium is made by uploading its file.")
        with writing(self._directory, self._account) as objects:
            made = objects.create(
                kind, title, description=description, url=url, attributes=attributes, whole=whole
            )
            return Placing(made, None)

    def create_compound(self, simple: str, links: Sequence[Link] = ()) -> Placing:
        with writing(self._directory, self._account) as objects:
            return _placing(objects, objects.place(simple, links).id)

    def get(self, id: str) -> Placing:
        with reading(self._directory, self._account) as objects:
            found, gone = _placing(objects, id), withdrawn.records(self._directory, objects)
            shown = f"o.id = :id AND {withdrawn.SHOWN}"
            if not objects.count(shown, id=found.simple.id, withdrawn=gone):
                raise missing("object")
            return found

    def put(
        self,
        id: str,
        version: int,
        *,
        title: str | None = None,
        description: str | None = None,
        url: str | None = None,
        attributes: Mapping[str, str] | None = None,
        links: Sequence[Link] | None = None,
    ) -> Placing:
        """Replaces what is given: `links` of a compound object, the rest of a simple one."""
        with writing(self._directory, self._account) as objects:
            if _placing(objects, id).simple.id == id:
                if links is not None:
                    raise UsageError("Links belong to the compound object. Put them under its id.")
                objects.put(
                    id,
                    version,
                    title=title,
                    description=description,
                    url=url,
                    attributes=attributes,
                )
            elif links is None or any(v is not None for v in (title, description, url, attributes)):
                raise UsageError("A compound object takes its links, and nothing else.")
            else:
                objects.link(id, version, links)
            changed = _placing(objects, id).simple
            if changed.kind in RESOURCES:
                objects.touch(Outline.around(objects, changed).parent(changed.id))
            return _placing(objects, id)

    def purge(self, id: str, version: int) -> Placing:
        """Gives what was there."""
        with writing(self._directory, self._account) as objects:
            found = _placing(objects, id)
            if found.simple.kind == Kind.MEDIUM:
                # It cannot be without its compound object.
                objects.discard(found.simple.id, version if found.simple.id == id else None)
            elif found.simple.id == id:
                objects.purge(id, version)
            else:
                objects.unplace(id, version)
            return found

    def search(
        self, conditions: Sequence[tuple[str, str]] = (), *, limit: int = 100, offset: int = 0
    ) -> Placings:
        """Those whose fields and attributes have exactly these values, the latest change first."""
        clauses = [withdrawn.SHOWN]
        values: dict[str, Any] = {}
        for n, (name, value) in enumerate(conditions):
            values |= {f"name{n}": name, f"value{n}": value}
            clauses.append(
                f"o.{name} = :value{n}"
                if name in FIELDS
                else "EXISTS (SELECT 1 FROM json_each(o.attributes)"
                f" WHERE key = :name{n} AND value = :value{n})"
            )
        where = " AND ".join(clauses)
        with reading(self._directory, self._account) as objects:
            values["withdrawn"] = withdrawn.records(self._directory, objects)
            found = objects.select(where, limit=limit, offset=offset, **values)
            pairs = [Placing(each, next(iter(objects.compounds(each.id)), None)) for each in found]
            return Placings(objects.count(where, **values), pairs)


def _placing(objects: Objects, id: str) -> Placing:
    try:
        simple = objects.get(id)
    except NotFoundError:
        simple = objects.get(objects.compound(id).simple)
    return Placing(simple, next(iter(objects.compounds(simple.id)), None))
