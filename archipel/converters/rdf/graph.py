"""Groups triples by subject in a temporary SQLite database, which spills to disk as it grows."""

import re
import sqlite3
from collections.abc import Iterable, Iterator, Mapping

Pair = tuple[str, str]
"""A predicate and an object, in N-Triples spelling."""

_SCATTERED = 2
"""With runs shorter than this on average, the input is not grouped by subject."""
_BLANK_OBJECT = re.compile(r"(?m)(?<=> )_:\w+$")


class Graph:
    """The triples read. A row holds a run of one subject's `predicate object` lines in one file."""

    def __init__(self) -> None:
        self.files: list[str] = []
        self.size = 0
        self._db = sqlite3.connect("", check_same_thread=False)
        self._db.execute("PRAGMA cache_size = -65536")
        self._db.execute("PRAGMA secure_delete = OFF")
        self._db.execute("CREATE TABLE runs (subject TEXT, file INTEGER, body TEXT)")

    def close(self) -> None:
        self._db.close()

    def add(self, file: str, lines: Iterable[str]) -> int:
        """Adds and counts a file's triples. If `lines` raises, none of them stay."""
        number = len(self.files)
        count = 0

        def runs() -> Iterator[tuple[str, int, str]]:
            nonlocal count
            current = ""
            run: list[str] = []
            for line in lines:
                subject, _, rest = line.partition(" ")
                if subject != current:
                    if run:
                        count += len(run)
                        yield current, number, "\n".join(run)
                    current, run = subject, []
                run.append(rest)
            if run:
                count += len(run)
                yield current, number, "\n".join(run)

        with self._db:
            self._db.executemany("INSERT INTO runs VALUES (?, ?, ?)", runs())
        self.files.append(file)
        self.size += count
        return count

    def index(self) -> None:
        """Builds the index by subject. Call it after the last file and before any look-up."""
        (rows,) = self._db.execute("SELECT count(*) FROM runs").fetchone()
        if rows * _SCATTERED > self.size:
            # One sort is cheaper than seeking each triple in every pass.
            self._db.executescript(
                "CREATE TABLE merged AS SELECT subject, file, group_concat(body, char(10)) AS body"
                " FROM runs GROUP BY subject, file;"
                "DROP TABLE runs; ALTER TABLE merged RENAME TO runs;"
            )
        self._db.execute("CREATE INDEX by_subject ON runs (subject, file)")

    def subjects(self) -> Iterator[tuple[str, int, str]]:
        """Returns each subject in order, with the number of its first file and all its lines."""
        return self._db.execute(
            "SELECT subject, min(file), group_concat(body, char(10)) FROM runs"
            " GROUP BY subject ORDER BY subject"
        )

    def about(self, subject: str) -> list[Pair]:
        rows = self._db.execute("SELECT body FROM runs WHERE subject = ?", (subject,))
        return pairs("\n".join(body for (body,) in rows))

    def shared_subjects(self) -> set[str]:
        """Returns the subjects that several files describe."""
        query = "SELECT subject FROM runs GROUP BY subject HAVING min(file) < max(file)"
        return {subject for (subject,) in self._db.execute(query)} if self.files[1:] else set()

    def by_file(self, subject: str) -> list[tuple[int, str]]:
        return self._db.execute(
            "SELECT file, group_concat(body, char(10)) FROM runs WHERE subject = ? GROUP BY file",
            (subject,),
        ).fetchall()

    def make_blank(self, start: str) -> None:
        """Replaces the IRIs that begin with `start` by blank nodes."""
        pattern = re.compile(rf"(?m)(?:^|(?<=> )){re.escape(start)}(\w+)-(\w+)>$", re.ASCII)
        self._db.create_function("blanked", 1, lambda text: pattern.sub(r"_:\1x\2", text))
        self._db.execute("UPDATE runs SET body = blanked(body) WHERE instr(body, ?)", (start,))
        self._db.execute(
            "UPDATE runs SET subject = blanked(subject) WHERE subject BETWEEN ?1 AND ?1 || '~'",
            (start,),
        )

    def drop_described_as(self, lines: Iterable[str]) -> dict[str, list[str]]:
        """Removes and returns what a file says of each subject to which it gives such a line."""
        query = "SELECT subject, file FROM runs WHERE instr(char(10) || body || char(10), ?)"
        doomed = {row for line in lines for row in self._db.execute(query, (f"\n{line}\n",))}
        dropped: dict[str, list[str]] = {}
        for subject, file in doomed:
            for (body,) in self._db.execute(
                "DELETE FROM runs WHERE subject = ? AND file = ? RETURNING body", (subject, file)
            ):
                dropped.setdefault(subject, []).extend(distinct(body))
        return dropped

    def blank_edges(self) -> Iterator[tuple[str, str, str]]:
        """Yields the triples whose object is a blank node."""
        rows = self._db.execute("SELECT subject, body FROM runs WHERE instr(body, '> _:')")
        for subject, body in rows:
            for predicate, term in pairs(body):
                if term[0] == "_":
                    yield subject, predicate, term

    def blank_subjects(self) -> set[str]:
        rows = self._db.execute("SELECT subject FROM runs WHERE subject >= '_'")
        return {subject for (subject,) in rows}

    def rename(self, names: Mapping[str, str]) -> None:
        """Replaces blank nodes by IRIs."""

        def renamed(body: str) -> str:
            return _BLANK_OBJECT.sub(lambda blank: names.get(blank[0], blank[0]), body)

        self._db.create_function("renamed", 1, renamed)
        self._db.execute("UPDATE runs SET body = renamed(body) WHERE instr(body, '> _:')")
        self._db.executemany(
            "UPDATE runs SET subject = ? WHERE subject = ?",
            [(new, old) for old, new in names.items()],
        )


def pairs(body: str) -> list[Pair]:
    """Returns the distinct lines of a body, sorted and split into predicate and object."""
    return [line.partition(" ")[::2] for line in distinct(body)]


def distinct(body: str) -> list[str]:
    return sorted(set(body.split("\n"))) if body else []


def closure(start: Iterable[str], steps: Mapping[str, list[str]]) -> set[str]:
    found = set(start)
    queue = list(found)
    for name in queue:
        fresh = set(steps.get(name, ())) - found
        found |= fresh
        queue.extend(fresh)
    return found
