"""Counts a node's requests by day, in memory, and saves the counts now and then."""

import csv
import threading
import time
from collections import Counter
from contextlib import suppress
from dataclasses import astuple, dataclass, fields
from datetime import UTC, date, datetime, timedelta
from enum import StrEnum
from io import StringIO

from archipel.errors import StoreError
from archipel.museum.model import Kind
from archipel.store.catalogue import EACH, many
from archipel.store.directory import Directory
from archipel.store.user_data import transaction

SECONDS_BETWEEN_SAVES = 60
_MADE = (Kind.COLLECTION, Kind.MEDIUM, Kind.SCENARIO, Kind.BOOK, Kind.ANNOTATION)


class Measure(StrEnum):
    VIEWS = "views"
    SEARCHES = "searches"
    QUERIES = "queries"
    DOWNLOADS = "downloads"


@dataclass(frozen=True, slots=True)
class UsageDay:
    day: str
    views: int
    searches: int
    queries: int
    downloads: int
    made: int


class Usage:
    """The usage counters. They check no rights, so the caller must check the role."""

    def __init__(self, directory: Directory) -> None:
        self._directory = directory
        self._unsaved: Counter[tuple[str, str]] = Counter()
        self._counting = threading.Lock()
        # A separate lock, so that no request waits for the disk in order to be counted.
        self._saving = threading.Lock()
        self._due = time.monotonic() + SECONDS_BETWEEN_SAVES

    def count(self, measure: Measure) -> None:
        with self._counting:
            self._unsaved[str(_today()), measure] += 1

    def save_if_due(self) -> None:
        with self._counting:
            if time.monotonic() < self._due:
                return
            self._due = time.monotonic() + SECONDS_BETWEEN_SAVES
        self.save()

    def save(self) -> None:
        """Saves the counts. Those that cannot be written stay in memory for the next try."""
        with self._saving, suppress(StoreError):
            with self._counting:
                counts = self._unsaved.copy()
            if not counts:
                return
            with self._directory.people() as people, transaction(people):
                people.executemany(
                    "INSERT INTO usage VALUES (?, ?, ?)"
                    " ON CONFLICT (day, measure) DO UPDATE SET count = count + excluded.count",
                    [(*key, count) for key, count in counts.items()],
                )
            with self._counting:
                self._unsaved -= counts

    def by_day(self, days: int = 30) -> list[UsageDay]:
        """Returns the counts of each of the last days up to today, the earliest first."""
        today = _today()
        wanted = [str(today - timedelta(back)) for back in reversed(range(days))]
        with self._saving, self._directory.people() as people:
            with self._counting:
                counts = self._unsaved.copy()
            for day, measure, count in people.execute(
                "SELECT day, measure, count FROM usage UNION ALL"
                " SELECT substr(time, 1, 10), 'made', count(*) FROM activity"
                f" WHERE action = 'create' AND kind IN {EACH} GROUP BY 1",
                (many(_MADE),),
            ):
                counts[day, measure] += count
        return [UsageDay(day, *(counts[day, m] for m in (*Measure, "made"))) for day in wanted]


def as_csv(days: list[UsageDay]) -> str:
    header = [field.name for field in fields(UsageDay)]
    csv.writer(text := StringIO()).writerows([header, *map(astuple, days)])
    return text.getvalue()


def _today() -> date:
    return datetime.now(UTC).date()
