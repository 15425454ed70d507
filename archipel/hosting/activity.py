"""Lists the activity log, for administrators only."""

from datetime import date

from archipel.accounts.credentials import spelled
from archipel.accounts.roles import Account, Role
from archipel.errors import UsageError
from archipel.queries.browse.references import Page
from archipel.store.activity import Area, Deed, latest
from archipel.store.directory import Directory


def activity(
    directory: Directory,
    account: Account,
    *,
    actor: str = "",
    area: Area | None = None,
    since: str = "",
    until: str = "",
    limit: int = 100,
    offset: int = 0,
) -> Page[Deed]:
    """Returns a page of the log, latest first. `since` and `until` are inclusive days in UTC."""
    account.require(Role.ADMINISTRATOR)
    days = _day(since, date.min), _day(until, date.max)
    with directory.people() as people:
        people.execute("BEGIN")
        name = actor if ":" in actor else spelled(actor)
        total, deeds = latest(people, name, area, days, limit, offset)
    return Page(total, offset, limit, deeds)


def _day(text: str, otherwise: date) -> date:
    try:
        return date.fromisoformat(text) if text else otherwise
    except ValueError:
        raise UsageError(f'"{text}" is no day. Write it like 2025-01-31.') from None
