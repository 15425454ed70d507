"""Adds, changes and removes accounts. The caller checks the role of whoever asks."""

import json
import sqlite3
import time
from collections.abc import Callable, Iterable

from archipel.accounts import credentials, rows, throttle
from archipel.accounts.roles import OPERATOR, Account, Role
from archipel.accounts.sessions import Sessions
from archipel.accounts.tokens import Tokens
from archipel.errors import NotFoundError, UsageError
from archipel.ontology.terms import clean
from archipel.store.activity import Area, note
from archipel.store.directory import Directory
from archipel.store.user_data import transaction


class Accounts:
    def __init__(
        self,
        directory: Directory,
        clock: Callable[[], float] = time.time,
        actor: str = OPERATOR.name,
    ) -> None:
        self._directory, self._clock, self._actor = directory, clock, actor
        self.sessions = Sessions(directory, clock)
        self.tokens = Tokens(directory, clock, actor)

    def by(self, actor: Account) -> "Accounts":
        """Returns the same register, with its changes logged under this account's name."""
        return Accounts(self._directory, self._clock, actor.name)

    def get(self, name: str) -> Account:
        """Returns an account, or raises `NotFoundError` if there is none or it was removed."""
        with self._directory.people() as people:
            return rows.active(people, name)

    def listed(self, *, removed: bool = False) -> list[Account]:
        """Returns the accounts in use, or else the removed ones."""
        with self._directory.people() as people:
            return rows.select(people, "(password_hash IS NULL) = ?", removed)

    def add(
        self, name: str, password: str, role: Role = Role.READER, archives: Iterable[str] = ()
    ) -> Account:
        name, hashed = credentials.new_name(name), credentials.hash_password(password)
        self._directory.create()
        account = self._checked(name, role, archives)
        with self._directory.people() as people, transaction(people):
            added = people.execute(
                "INSERT OR IGNORE INTO account VALUES (?, ?, ?, ?)",
                (name, account.role, json.dumps(account.archives), hashed),
            )
            if added.rowcount:
                self._note(people, "add", _rights(account))
                return account
            if rows.select(people, "name = ? AND password_hash IS NULL", name):
                raise UsageError(
                    f'"{name}" names a removed account, whose answers it would inherit. Choose'
                    " another name, or restore the account if it is for the same person."
                )
        raise UsageError(f'An account is named "{name}" already.')

    def change(
        self, name: str, role: Role | None = None, archives: Iterable[str] | None = None
    ) -> Account:
        """Changes the role or archives that are given. Only an editor keeps archives."""
        with self._directory.people() as people, transaction(people):
            before = rows.active(people, name)
            role = role or before.role
            if archives is None:
                archives = before.archives if role == Role.EDITOR else ()
            account = self._checked(before.name, role, archives)
            people.execute(
                "UPDATE account SET role = ?, archives = ? WHERE name = ?",
                (account.role, json.dumps(account.archives), account.name),
            )
            if account != before:
                self._note(people, "change", _rights(account))
        return account

    def teachers(self) -> list[str]:
        """Returns the teachers' names. In the museum, an editor still counts as a curator."""
        with self._directory.people() as people:
            condition = "password_hash IS NOT NULL AND name IN (SELECT account FROM teacher)"
            return [account.name for account in rows.select(people, condition)]

    def set_teacher(self, name: str, teaches: bool) -> Account:
        """Sets whether the account teaches. What it made before keeps its earlier capacity."""
        with self._directory.people() as people, transaction(people):
            account = rows.active(people, name)
            statement = (
                "INSERT OR IGNORE INTO teacher VALUES (?)"
                if teaches
                else "DELETE FROM teacher WHERE account = ?"
            )
            if people.execute(statement, (account.name,)).rowcount:
                self._note(people, "teacher" if teaches else "no-teacher", account.name)
        return account

    def set_password(self, name: str, password: str) -> Account:
        """Sets the password, and ends the account's sessions. Its tokens stay."""
        hashed = credentials.hash_password(password)
        with self._directory.people() as people, transaction(people):
            account = rows.active(people, name)
            _store_hash(people, account.name, hashed)
            self._note(people, "password", account.name)
        return account

    def remove(self, name: str) -> Account:
        """Ends the account's password, sessions and tokens. Its name stays taken."""
        with self._directory.people() as people, transaction(people):
            account = rows.active(people, name)
            _store_hash(people, account.name, None)
            people.execute("DELETE FROM token WHERE account = ?", (account.name,))
            self._note(people, "remove", account.name)
        return account

    def restore(self, name: str, password: str) -> Account:
        """Gives a removed account back to the person who had it."""
        name, hashed = credentials.spelled(name), credentials.hash_password(password)
        with self._directory.people() as people, transaction(people):
            found = rows.select(people, "name = ? AND password_hash IS NULL", name)
            if not found:
                raise NotFoundError(f'No removed account is named "{name}".')
            _store_hash(people, name, hashed)
            self._note(people, "restore", name)
        return found[0]

    def _note(self, people: sqlite3.Connection, action: str, subject: str) -> None:
        note(people, self._actor, Area.ACCOUNT, action, subject)

    def _checked(self, name: str, role: Role, archives: Iterable[str]) -> Account:
        wanted = tuple(sorted({clean(archive) for archive in archives}))
        if role != Role.EDITOR:
            if wanted:
                raise UsageError(f"Only an editor has archives. Name none for the role {role}.")
            return Account(name, Role(role))
        with self._directory.snapshot() as snapshot:
            known = snapshot.catalogue.archives()
        choice = f"Choose from: {', '.join(known)}." if known else "Load an archive first."
        if not wanted:
            raise UsageError(f"An editor needs at least one archive. {choice}")
        if unknown := [archive for archive in wanted if archive not in known]:
            raise NotFoundError(f"No archive is named {' or '.join(map(repr, unknown))}. {choice}")
        return Account(name, Role.EDITOR, wanted)


def _rights(account: Account) -> str:
    return f"{account.name}: {', '.join([account.role, *account.archives])}"


def _store_hash(people: sqlite3.Connection, name: str, hashed: str | None) -> None:
    people.execute("UPDATE account SET password_hash = ? WHERE name = ?", (hashed, name))
    people.execute("DELETE FROM session WHERE account = ?", (name,))
    throttle.forgive(people, name)
