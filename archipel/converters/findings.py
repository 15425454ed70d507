"""Collects the problems met while reading and linking, for a report."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator

from archipel.converters.linker import Note
from archipel.converters.reading import Mapped, Reading
from archipel.errors import InputError
from archipel.ontology.model import Description, Entry, Place, Problem, Severity, Withdrawal


class Findings:
    def __init__(self, *, strict: bool) -> None:
        self._strict = strict
        self._problems: list[Problem] = []
        self.mapped: list[Mapped] = []

    def add(self, problem: Problem) -> None:
        self._problems.append(problem)

    def sift(self, reading: Reading) -> Iterator[Entry]:
        """Passes the entries on and keeps the problems and the rows of mapping files."""
        for found in reading:
            if isinstance(found, Problem):
                self._problems.append(found)
            elif isinstance(found, Mapped):
                self.mapped.append(found)
            elif isinstance(found.item, Withdrawal) and _leads_to_itself(found.item):
                message = "redirects to itself; skipped. Name its successor, or delete it."
                self.add(Problem(found.place, "self-redirect", message, Severity.SKIPPED))
            else:
                yield found

    def add_notes(self, notes: Iterable[tuple[int, Note]], place: Callable[[int], Place]) -> None:
        """Reports each note once, at its first place, since a term recurs in many records."""
        first: dict[Note, int] = {}
        counts: Counter[Note] = Counter()
        for item, note in notes:
            first.setdefault(note, item)
            counts[note] += 1
        for note, item in first.items():
            self.add_note(note, place(item), counts[note])

    def add_note(self, note: Note, first: Place, count: int) -> None:
        more = f" ({count} times)" if count > 1 else ""
        self.add(Problem(first, note.code, note.message + more))

    def repeated(self, entry: Entry) -> None:
        message = f"{entry.item.iri} came before with other content; this later one is kept."
        self.add(Problem(entry.place, "repeated", message))

    def latest(self, entries: Iterable[Entry]) -> list[Entry]:
        """Returns the last definition of each IRI, then the descriptions. Notes each repeat."""
        defining: dict[str, Entry] = {}
        descriptions = []
        for entry in entries:
            if isinstance(entry.item, Description):
                descriptions.append(entry)
                continue
            if defining.get(entry.item.iri, entry).item != entry.item:
                self.repeated(entry)
            defining[entry.item.iri] = entry
        return [*defining.values(), *descriptions]

    def judge(self, *, anything_read: bool) -> None:
        """Raises `InputError` if nothing was read or, when strict, if anything was skipped."""
        losses = [str(problem) for problem in self._problems if problem.severity != Severity.NOTE]
        if not anything_read:
            causes = losses or [str(problem) for problem in self._problems]
            raise InputError("\n".join(causes) or "The input holds no concept and no record.")
        if self._strict and losses:
            raise InputError("\n".join([*losses, "Refused, because --strict allows no loss."]))

    @property
    def problems(self) -> tuple[Problem, ...]:
        return tuple(self._problems)


def _leads_to_itself(item: Withdrawal) -> bool:
    return any(link.iri == item.iri if link.iri else link.id in item.ids[:1] for link in item.links)
