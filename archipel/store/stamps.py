"""Records when each record last changed or was withdrawn, in the table `history`.

A write leaves its records undated, and dates them after its commit. So a time is never earlier
than the moment at which readers could see the change. Until then they take it for now.
"""

import time
from collections.abc import Collection

from archipel.store.catalogue import EACH, Catalogue, many

DATED = "record"
UNDATED = "undated record"
"""A record has one of these two events."""


def mark(draft: Catalogue, records: Collection[int]) -> None:
    if records:
        ids = many(records)
        draft.sql(f"DELETE FROM history WHERE node IN {EACH} AND +event = ?", (ids, DATED))
        draft.sql("REPLACE INTO history SELECT value, ?, 0 FROM json_each(?)", (UNDATED, ids))


def date(catalogue: Catalogue) -> None:
    """Dates the undated records with the present time, but never before an earlier date."""
    [latest] = catalogue.column("SELECT max(time) FROM history WHERE event = ?", DATED)
    now = max(int(time.time()), latest or 0)
    catalogue.sql("UPDATE history SET event = ?, time = ? WHERE event = ?", (DATED, now, UNDATED))
