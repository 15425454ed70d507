"""Reads accounts from their table."""

import json
import sqlite3

from archipel.accounts.credentials import spelled
from archipel.accounts.roles import Account, Role
from archipel.errors import NotFoundError


def select(people: sqlite3.Connection, condition: str, *values: object) -> list[Account]:
    rows = people.execute(
        f"SELECT name, role, archives FROM account WHERE {condition} ORDER BY name", values
    )
    return [Account(name, Role(role), tuple(json.loads(edits))) for name, role, edits in rows]


def active(people: sqlite3.Connection, name: str) -> Account:
    name = spelled(name)
    if found := select(people, "name = ? AND password_hash IS NOT NULL", name):
        return found[0]
    if select(people, "name = ?", name):
        raise NotFoundError(f'The account "{name}" was removed.')
    raise NotFoundError(f'No account is named "{name}".')
