"""Limits the guessing of passwords, alike for names with and without an account."""

import ipaddress
import math
import sqlite3

from archipel.accounts.credentials import digest
from archipel.errors import DeniedError
from archipel.store.user_data import transaction

WINDOW = 15 * 60
FOR_NAME_FROM_ADDRESS = 5
FROM_ADDRESS = 30
FOR_NAME = 20
"""Beyond this many tries at a name, each address still has one, so its owner is not locked out."""


class ThrottledError(DeniedError):
    """Too many wrong passwords were tried."""

    def __init__(self, seconds: float) -> None:
        self.seconds = math.ceil(seconds)
        minutes = math.ceil(seconds / 60)
        super().__init__(
            f"Too many wrong passwords. Try again in {minutes} minute{'s' * (minutes != 1)}."
        )


def admit(people: sqlite3.Connection, name: str, address: str, now: float) -> None:
    """Counts a try as failed before it is checked, so that parallel tries gain nothing."""
    key, place = digest(name), _place(address)
    with transaction(people):
        people.execute("DELETE FROM attempt WHERE time <= ?", (now - WINDOW,))
        here = people.execute(
            "SELECT name_digest, time FROM attempt WHERE address = ? ORDER BY time DESC", (place,)
        ).fetchall()
        [anywhere] = people.execute(
            "SELECT count(*) FROM attempt WHERE name_digest = ?", (key,)
        ).fetchone()
        limits = (
            (here, FROM_ADDRESS),
            (
                [row for row in here if row[0] == key],
                FOR_NAME_FROM_ADDRESS if anywhere < FOR_NAME else 1,
            ),
        )
        if blocking := [rows[most - 1][1] for rows, most in limits if len(rows) >= most]:
            raise ThrottledError(max(blocking) + WINDOW - now)
        people.execute("INSERT INTO attempt VALUES (?, ?, ?)", (key, place, now))


def forgive(people: sqlite3.Connection, name: str, address: str | None = None) -> None:
    """Forgets the tries at a name from one address, or from all."""
    people.execute(
        "DELETE FROM attempt WHERE name_digest = ? AND address = coalesce(?, address)",
        (digest(name), None if address is None else _place(address)),
    )


def _place(address: str) -> str:
    """Returns the address that tries count under: for IPv6, the subscriber's whole /64."""
    try:
        parsed = ipaddress.IPv6Address(address.strip("[]"))
    except ValueError:
        return address
    return str(parsed.ipv4_mapped or ipaddress.IPv6Network((int(parsed), 64), strict=False))
