"""Holds the triples that the checks read, in N-Triples spelling and grouped by predicate."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from operator import itemgetter

from archipel.ontology.namespaces import RDF, SKOS

Pair = tuple[str, str]
"""A subject and an object."""

TYPE = f"<{RDF}type>"


class Statements:
    """Triples as (subject, object) pairs by predicate. One may be held more than once."""

    def __init__(self) -> None:
        self.by_predicate: defaultdict[str, list[Pair]] = defaultdict(list)

    def add(self, subject: str, predicate: str, value: str) -> None:
        self.by_predicate[predicate].append((subject, value))

    def add_lines(self, lines: Iterable[str]) -> None:
        """Adds triples that are written without their full stop."""
        table = self.by_predicate
        for line in lines:
            subject, predicate, value = line.split(" ", 2)
            table[predicate].append((subject, value))

    def describe(self, subject: str, said: Iterable[str]) -> None:
        """Adds each `predicate object` that is said of the subject."""
        table = self.by_predicate
        for rest in said:
            predicate, _, value = rest.partition(" ")
            table[predicate].append((subject, value))

    def update(self, other: "Statements") -> None:
        for predicate, pairs in other.by_predicate.items():
            self.by_predicate[predicate] += pairs

    def pairs(self, predicate: str) -> list[Pair]:
        return self.by_predicate.get(predicate, [])

    def subjects(self) -> set[str]:
        return set().union(*map(subjects, self.by_predicate.values()))

    def __iter__(self) -> Iterator[tuple[str, str, str]]:
        for predicate, pairs in self.by_predicate.items():
            for subject, value in pairs:
                yield subject, predicate, value


def skos(name: str) -> str:
    return f"<{SKOS}{name}>"


def subjects(pairs: Iterable[Pair]) -> Iterator[str]:
    return map(itemgetter(0), pairs)


def objects(pairs: Iterable[Pair]) -> Iterator[str]:
    return map(itemgetter(1), pairs)


def flipped(pairs: Iterable[Pair]) -> list[Pair]:
    return [(value, subject) for subject, value in pairs]


def grouped(pairs: Iterable[Pair]) -> dict[str, list[str]]:
    """Returns the distinct objects of each subject, in the order stated."""
    groups: dict[str, list[str]] = {}
    for subject, value in dict.fromkeys(pairs):
        if subject in groups:
            groups[subject].append(value)
        else:
            groups[subject] = [value]
    return groups
