"""The activity log, which lists who did what from all the logs of the user data."""

import sqlite3
from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from archipel.ontology.review import PART
from archipel.store import log


class Area(StrEnum):
    LOGIN = "login"
    ACCOUNT = "account"
    LOAD = "load"
    REVIEW = "review"
    CORRECTION = "correction"
    RULE = "rule"
    MUSEUM = "museum"


@dataclass(frozen=True, slots=True)
class Deed:
    """One user action, timed in UTC. For a museum object, `subject` is only its kind."""

    time: str
    actor: str
    area: Area
    action: str
    subject: str


# Comments, values and titles are never selected.
_DEEDS = f"""(
    SELECT substr(time, 1, 19) || 'Z' AS time, actor, area, action, subject, number FROM node_act
    UNION ALL SELECT time, actor, '{Area.REVIEW}', action, pair, number FROM event
        WHERE instr(provenance, '["{PART}",') = 0
    UNION ALL SELECT time, actor, '{Area.CORRECTION}',
        json_extract(CAST(body AS TEXT), '$.operation'), iri, number FROM correction
    UNION ALL SELECT time, actor, '{Area.RULE}', json_extract(CAST(body AS TEXT), '$.act'),
        'composites', number FROM composite_act
    UNION ALL SELECT time, actor, '{Area.RULE}', iif(rule IS NULL, 'withdraw', 'add'), scope, number
        FROM conflict_act
    UNION ALL SELECT substr(time, 1, 19) || 'Z', actor, '{Area.MUSEUM}', action, kind, number
        FROM activity
) WHERE :actor IN ('', actor) AND :area IN ('', area)
    AND substr(time, 1, 10) BETWEEN :since AND :until"""


def note(
    people: sqlite3.Connection, actor: str, area: Area, action: str, subject: str = ""
) -> None:
    """Logs an action that has no log of its own: a log-in, a change of an account, or a load."""
    log.append(people, "node_act", actor=actor, area=area, action=action, subject=subject)


def latest(
    people: sqlite3.Connection,
    actor: str,
    area: Area | None,
    days: tuple[date, date],
    limit: int,
    offset: int,
) -> tuple[int, list[Deed]]:
    """Returns the number of actions from the first to the last of the days, and a page of them."""
    values = {"actor": actor, "area": area or "", "since": str(days[0]), "until": str(days[1])}
    [(total,)] = people.execute(f"SELECT count(*) FROM {_DEEDS}", values)
    rows = people.execute(
        f"SELECT time, actor, area, action, subject FROM {_DEEDS}"
        " ORDER BY time DESC, number DESC, area, subject LIMIT :limit OFFSET :offset",
        values | {"limit": limit, "offset": offset},
    )
    return total, [Deed(time, who, Area(where), *what) for time, who, where, *what in rows]
