"""Enforces the quota on an account's own media, which are those that belong to no record."""

from archipel.accounts.roles import Account, Role
from archipel.errors import UsageError
from archipel.museum.objects import Objects

_USED = """SELECT coalesce(sum(size), 0) FROM medium JOIN simple_object o ON o.id = object
    WHERE creator = ? AND record = ''"""


def check(objects: Objects, account: Account, name: str, size: int, most_mib: int) -> None:
    (used,) = objects.people.execute(_USED, (account.name,)).fetchone()
    if 0 < most_mib << 20 < used + size and not account.has(Role.ADMINISTRATOR):
        raise UsageError(
            f"{name}: with it, your own media would take {(used + size) / 2**20:,.1f} MiB, and"
            f" {most_mib:,} MiB are the most. Remove some first."
        )
