"""Selects the records that OAI-PMH lists, with their sets and datestamps.

Lists run in the order of change. A record that changes while one is being read moves to its end,
so no load makes a harvester miss a record.
"""

import re
from dataclasses import dataclass

from msgspec.structs import asdict, replace

from archipel.ontology.graph import Kind
from archipel.queries.oai.arguments import Selection
from archipel.store.catalogue import Catalogue, many
from archipel.store.stamps import DATED, UNDATED

_COLUMNS = f"id, iri, archive, kind, event = '{DATED}', iif(event = '{DATED}', time, :now)"
# The order of the join is fixed, so that a page walks the index of times and sorts nothing.
_TABLES = "history CROSS JOIN node ON id = history.node"
_DATED = f"event = '{DATED}' AND (time, history.node) > (:time, :node) AND time <= :end"
_UNDATED = (
    f"event = '{UNDATED}' AND time = 0 AND history.node > :undated AND :now BETWEEN :start AND :end"
)
_OFFERED = (
    f"kind IN ({Kind.RECORD}, {Kind.WITHDRAWN_RECORD})"
    " AND +archive IN (SELECT value FROM json_each(:archives))"
)


@dataclass(frozen=True, slots=True)
class Header:
    node: int
    iri: str
    archive: str
    kind: int
    dated: bool
    time: int

    @property
    def deleted(self) -> bool:
        return self.kind == Kind.WITHDRAWN_RECORD


def set_spec(archive: str) -> str:
    """
    >>> set_spec("city-museum"), set_spec("Musée 2")
    ('city-museum', 'Mus~C3A9e~202')
    """
    return re.sub(r"[^A-Za-z0-9_.-]", lambda found: "~" + found[0].encode().hex().upper(), archive)


class Headers:
    def __init__(self, catalogue: Catalogue, now: int) -> None:
        self._sql = catalogue.sql
        self._now = now
        self.archives = catalogue.own_archives()

    def earliest(self) -> int:
        [(time,)] = self._sql("SELECT min(time) FROM history WHERE event = ?", (DATED,))
        return int(time or self._now)

    def of(self, iri: str) -> Header | None:
        row = self._sql(
            f"SELECT {_COLUMNS} FROM {_TABLES}"
            f" WHERE history.node = (SELECT id FROM node WHERE iri = :iri) AND {_OFFERED}",
            {"iri": iri, "now": self._now, "archives": many(self.archives)},
        ).fetchone()
        return Header(*row) if row else None

    def page(self, chosen: Selection, limit: int) -> list[Header]:
        found: list[Header] = []
        for rest in (_DATED, _UNDATED):
            rows = self._sql(
                f"SELECT {_COLUMNS} FROM {_TABLES} WHERE {rest} AND {_OFFERED}"
                " ORDER BY time, history.node LIMIT :limit",
                self._values(chosen) | {"limit": limit - len(found)},
            )
            found += [Header(*row) for row in rows]
        return found

    def count(self, chosen: Selection) -> int:
        query = f"SELECT count(*) FROM {_TABLES} WHERE {_OFFERED} AND "
        values = self._values(chosen)
        return sum(self._sql(query + rest, values).fetchone()[0] for rest in (_DATED, _UNDATED))

    def _values(self, chosen: Selection) -> dict[str, object]:
        names = (name for name in self.archives if chosen.set in ("", set_spec(name)))
        return asdict(chosen) | {"archives": many(names), "now": self._now}


def after(chosen: Selection, page: list[Header]) -> Selection:
    """Returns the selection that follows a page. Undated records come again once they are dated."""
    for header in page:
        if header.dated:
            chosen = replace(chosen, time=header.time, node=header.node, undated=0)
        else:
            chosen = replace(chosen, undated=header.node)
    return replace(chosen, cursor=chosen.cursor + len(page))
