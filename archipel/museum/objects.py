"""Reads and changes the museum's objects with one visitor's rights, within one transaction.

All reading goes through here. What a visitor may not read does not exist for them, also for an
administrator. Only the operator, who has the files anyway, reads everything.
"""

import json
import secrets
import sqlite3
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import UTC, datetime

from archipel.accounts.roles import OPERATOR, Account, Role
from archipel.errors import ConflictError, DeniedError, NotFoundError, UsageError
from archipel.museum import editor_access, rules
from archipel.museum.model import (
    EVERYONE,
    Capacity,
    CompoundObject,
    Kind,
    Link,
    LinkType,
    SimpleObject,
)
from archipel.store.log import append

_FROM = "simple_object o JOIN simple_object w ON w.id = coalesce(o.whole, o.id)"
_LISTED = "SELECT json_group_array(name) FROM object_user WHERE object = w.id AND writes ="
_MANAGED = f"(:visitor IN ('{OPERATOR.name}', w.creator) OR {editor_access.EDITOR_MANAGED})"
_COLUMNS = f"""o.id, o.kind, o.title, o.creator, o.capacity, o.created, o.updated, o.version,
    o.description, o.url, o.attributes, o.whole, ({_LISTED} 0), ({_LISTED} 1), {_MANAGED}"""
_PLACED = """(SELECT c.id FROM compound_object c JOIN simple_object s ON s.id = c.simple
    WHERE s.id = ?1 OR s.whole = ?1)"""
_READABLE = f"""(EXISTS (
    SELECT 1 FROM object_user WHERE object = w.id AND name IN (:visitor, '{EVERYONE}')
) OR {_MANAGED})"""


def now() -> str:
    return datetime.now(UTC).isoformat(timespec="seconds")


class Objects:
    def __init__(
        self,
        people: sqlite3.Connection,
        account: Account | None,
        edits: Callable[[str], bool] = lambda _record: False,
    ) -> None:
        people.create_function("edits", 1, edits)
        self.people, self.account = people, account
        self._visitor = account.name if account else ""

    def select(
        self, where: str = "1", *, limit: int = -1, offset: int = 0, **values: object
    ) -> list[SimpleObject]:
        """Returns the readable objects `o` that meet an SQL condition, the latest change first."""
        rows = self.people.execute(
            f"SELECT {_COLUMNS} FROM {_FROM} WHERE {_READABLE} AND ({where})"
            " ORDER BY o.updated DESC, o.rowid DESC LIMIT :limit OFFSET :offset",
            values | {"visitor": self._visitor, "limit": limit, "offset": offset},
        )
        found = []
        for id, kind, title, creator, capacity, created, updated, version, *rest in rows:
            description, url, attributes, whole, readers, writers, managed = rest
            readers, writers = tuple(json.loads(readers)), tuple(json.loads(writers))
            writable = bool(managed) or self._visitor in writers
            found.append(
                SimpleObject(
                    *(id, Kind(kind), title, creator, Capacity(capacity), created, updated),
                    *(version, description, url, json.loads(attributes), whole),
                    *(readers, writers, writable, bool(managed)),
                )
            )
        return found

    def count(self, where: str = "1", **values: object) -> int:
        query = f"SELECT count(*) FROM {_FROM} WHERE {_READABLE} AND ({where})"
        return int(self.people.execute(query, values | {"visitor": self._visitor}).fetchone()[0])

    def get(self, id: str, kind: Kind | None = None) -> SimpleObject:
        for found in self.select("o.id = :id", id=id):
            if kind in (None, found.kind):
                return found
        raise missing(kind or "object")

    def for_change(self, id: str, version: int | None = None) -> SimpleObject:
        """Returns the object, if the visitor may write it and it is still at `version`."""
        found = self.get(id)
        if not found.writable:
            raise DeniedError(f"You may read this {found.kind}, and not change it.")
        _expect(found.kind, version, found.version)
        return found

    def create(
        self,
        kind: Kind,
        title: str = "",
        *,
        description: str = "",
        url: str = "",
        attributes: Mapping[str, str] | None = None,
        whole: str | None = None,
    ) -> SimpleObject:
        """Creates an object, which is private unless it is part of a `whole`."""
        capacity = self.capacity()
        rules.check_content(title, description, url, attributes)
        if whole:
            whole = self.for_change(whole).whole or whole
            rules.check_part(kind, self.get(whole), self.count("o.whole = :id", id=whole))
            self.touch(whole)
        id, time = secrets.token_hex(8), now()
        described = (title, description, url, json.dumps(dict(attributes or {})))
        self.people.execute(
            "INSERT INTO simple_object VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, 1)",
            (id, kind, whole, *described, self._visitor, capacity, time, time),
        )
        self.log("create", kind)
        return self.get(id)

    def put(
        self,
        id: str,
        version: int | None,
        *,
        title: str | None = None,
        description: str | None = None,
        url: str | None = None,
        attributes: Mapping[str, str] | None = None,
    ) -> SimpleObject:
        """Changes what is given, and counts the version up."""
        found = self.for_change(id, version)
        rules.check_content(title, description, url, attributes)
        self.touch(found.whole)
        encoded = None if attributes is None else json.dumps(dict(attributes))
        self.people.execute(
            "UPDATE simple_object SET title = coalesce(?, title), url = coalesce(?, url),"
            " description = coalesce(?, description), attributes = coalesce(?, attributes),"
            " updated = ?, version = version + 1 WHERE id = ?",
            (title, url, description, encoded, now(), id),
        )
        self.log("put", found.kind)
        return self.get(id)

    def share(
        self, id: str, version: int | None, readers: Iterable[str], writers: Iterable[str]
    ) -> SimpleObject:
        """Replaces the object's readers and writers. Writers also read."""
        found = self.for_change(id, version)
        if found.whole:
            raise UsageError(f"A {found.kind} is shared with the whole that it is part of.")
        if not found.managed:
            raise DeniedError(f"Only {found.creator}, who made this {found.kind}, may share it.")
        lists = {name.strip().lower(): 0 for name in readers if name.strip()}
        lists |= {name.strip().lower(): 1 for name in writers if name.strip()}
        if lists.get(EVERYONE):
            raise UsageError("Writers must be named one by one.")
        by_colleague = found.creator not in (self._visitor, OPERATOR.name)
        if by_colleague and self._visitor != OPERATOR.name and EVERYONE not in lists:
            # An editor who closes a colleague's medium would lose sight of it.
            lists[self._visitor] = 1
        known = "SELECT 1 FROM account WHERE name = ?"
        for name in lists:
            if name != EVERYONE and not self.people.execute(known, (name,)).fetchone():
                raise UsageError(f'No account is named "{name}". Nothing was shared.')
        self.people.execute("DELETE FROM object_user WHERE object = ?", (id,))
        self.people.executemany(
            "INSERT INTO object_user VALUES (?, ?, ?)", [(id, *each) for each in lists.items()]
        )
        self.people.execute("UPDATE simple_object SET version = version + 1 WHERE id = ?", (id,))
        self.log("share", found.kind)
        return self.get(id)

    def purge(self, id: str, version: int | None = None) -> None:
        """Removes a simple object that has no compound object, with its parts."""
        found = self.for_change(id, version)
        if self.compounds(id):
            raise ConflictError(f"This {found.kind} is in use by its compound object.")
        self.discard(id)

    def discard(self, id: str, version: int | None = None) -> None:
        """Purges an object with its parts and their compound objects, unless others link there."""
        found = self.for_change(id, version)
        if not (found.managed or found.whole):
            raise DeniedError(f"Only {found.creator}, who made this {found.kind}, may purge it.")
        if self.in_use(id):
            raise _in_use(found.kind)
        self.people.execute(f"DELETE FROM object_link WHERE compound IN {_PLACED}", (id,))
        self.people.execute(f"DELETE FROM compound_object WHERE id IN {_PLACED}", (id,))
        self._delete("simple_object WHERE ? IN (id, whole)", id, found.kind)
        self.touch(found.whole)
        self.log("purge", found.kind)

    def in_use(self, id: str) -> bool:
        """Whether a link from outside leads to the object or to a part of it."""
        query = f"SELECT 1 FROM object_link WHERE target IN {_PLACED} AND compound NOT IN {_PLACED}"
        return bool(self.people.execute(query, (id,)).fetchone())

    def touch(self, id: str | None) -> None:
        """Marks a whole as changed when a part changes, so that nobody purges the part unseen."""
        query = "UPDATE simple_object SET updated = ?, version = version + 1 WHERE id = ?"
        self.people.execute(query, (now(), id))

    def place(self, simple: str, links: Sequence[Link] = ()) -> CompoundObject:
        """Makes the one compound object that a simple object can have."""
        kind = self.for_change(simple).kind
        if self.compounds(simple):
            raise ConflictError(f"This {kind} already has its compound object.")
        id = secrets.token_hex(8)
        self.people.execute("INSERT INTO compound_object VALUES (?, ?, 0)", (id, simple))
        return self.link(id, None, links)

    def compound(self, id: str) -> CompoundObject:
        query = "SELECT simple, version FROM compound_object WHERE id = ?"
        row = self.people.execute(query, (id,)).fetchone()
        if not row or not self.count("o.id = :id", id=row[0]):
            raise missing("object")
        links = self.people.execute(
            "SELECT type, target FROM object_link WHERE compound = ? ORDER BY position", (id,)
        )
        typed = tuple(Link(LinkType(type), target) for type, target in links)
        return CompoundObject(id, row[0], row[1], typed)

    def compounds(self, simple: str) -> list[CompoundObject]:
        query = "SELECT id FROM compound_object WHERE simple = ?"
        return [self.compound(id) for (id,) in self.people.execute(query, (simple,)).fetchall()]

    def link(self, id: str, version: int | None, links: Sequence[Link]) -> CompoundObject:
        """Replaces a compound object's links. A new one must lead to something readable."""
        found = self.compound(id)
        source = self.for_change(found.simple)
        _expect(source.kind, version, found.version)
        for link in set(links) - set(found.links):
            self.compound(link.target)
        rules.check_links(self.people, source, id, links)
        self.touch(source.whole)
        self.people.execute("DELETE FROM object_link WHERE compound = ?", (id,))
        self.people.executemany(
            "INSERT INTO object_link VALUES (?, ?, ?, ?)",
            [(id, position, link.type, link.target) for position, link in enumerate(links)],
        )
        self.people.execute("UPDATE compound_object SET version = version + 1 WHERE id = ?", (id,))
        return self.compound(id)

    def unplace(self, id: str, version: int | None = None) -> None:
        """Removes a compound object that no link leads to."""
        found = self.compound(id)
        kind = self.for_change(found.simple).kind
        _expect(kind, version, found.version)
        self.touch(self.get(found.simple).whole)
        self.log("put", kind)
        self._delete("compound_object WHERE id = ?", id, kind)

    def capacity(self) -> Capacity:
        if self.account is None:
            raise DeniedError("Log in to make something.")
        if self.account.has(Role.EDITOR):
            return Capacity.CURATOR
        teaches = self.people.execute("SELECT 1 FROM teacher WHERE account = ?", (self._visitor,))
        return Capacity.TEACHER if teaches.fetchone() else Capacity.PUPIL

    def log(self, action: str, kind: str) -> None:
        append(self.people, "activity", time=now(), actor=self._visitor, action=action, kind=kind)

    def _delete(self, rows: str, id: str, kind: Kind) -> None:
        try:
            self.people.execute(f"DELETE FROM {rows}", (id,))
        except sqlite3.IntegrityError:
            raise _in_use(kind) from None


def _in_use(kind: Kind) -> ConflictError:
    # Who uses it may be private.
    return ConflictError(f"This {kind} is in use, so it cannot be purged.")


def missing(kind: str) -> NotFoundError:
    return NotFoundError(f"There is no such {kind}, or it is not shared with you.")


def _expect(kind: Kind, seen: int | None, present: int) -> None:
    if seen is not None and seen != present:
        raise ConflictError(
            f"This {kind} has changed since you opened it, so your change was not stored."
            " Compare it with yours, and save again."
        )
