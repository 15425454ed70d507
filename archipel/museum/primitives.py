"""The five operations on simple and compound objects: create, get, put, purge and search."""

from collections.abc import Mapping, Sequence
from typing import Any

from msgspec import Struct

from archipel.errors import NotFoundError, UsageError
from archipel.museum.media import withdrawn
from archipel.museum.model import RESOURCES, CompoundObject, Kind, Link, SimpleObject
from archipel.museum.objects import Objects, missing
from archipel.museum.outline import Outline
from archipel.museum.transactions import VisitorService

FIELDS = ("kind", "title", "description", "url", "creator", "capacity", "whole")
"""A condition on any other name is on a user attribute."""


class Placing(Struct, frozen=True):
    """A simple object, and its compound object if it has one."""

    simple: SimpleObject
    compound: CompoundObject | None


class Placings(Struct, frozen=True):
    total: int
    items: list[Placing]


class Primitives(VisitorService):
    """The five operations, for one visitor. An `id` is a simple or a compound object's."""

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
        with self._writing() as objects:
            made = objects.create(
                kind, title, description=description, url=url, attributes=attributes, whole=whole
            )
            return Placing(made, None)

    def create_compound(self, simple: str, links: Sequence[Link] = ()) -> Placing:
        with self._writing() as objects:
            return _placing(objects, objects.place(simple, links).id)

    def get(self, id: str) -> Placing:
        with self._reading() as objects:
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
        with self._writing() as objects:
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
        """Removes an object, and returns it as it was."""
        with self._writing() as objects:
            found = _placing(objects, id)
            if found.simple.kind == Kind.MEDIUM:
                # A medium cannot exist without its compound object, so both go.
                objects.discard(found.simple.id, version if found.simple.id == id else None)
            elif found.simple.id == id:
                objects.purge(id, version)
            else:
                objects.unplace(id, version)
            return found

    def search(
        self, conditions: Sequence[tuple[str, str]] = (), *, limit: int = 100, offset: int = 0
    ) -> Placings:
        """Finds objects whose fields and attributes have these values, latest change first."""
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
        with self._reading() as objects:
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
