"""Reads files into statements to check. RDF is taken as stated, before any reader tidies it."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from archipel.converters import registry
from archipel.converters.rdf.graph import Graph
from archipel.converters.rdf.parser import parse
from archipel.converters.reading import Mapped, Options, Source
from archipel.ontology.model import Entry, Place, Problem
from archipel.progress import Progress
from archipel.reasoning.validation.rules.statements import TYPE, Statements, skos, subjects
from archipel.reasoning.validation.rules.vocabulary import ROLES


class Gathered:
    def __init__(self, paths: Sequence[Path], options: Options, progress: Progress) -> None:
        self.statements = Statements()
        self.places: dict[str, Place] = {}
        """Where each subject is described."""
        self.problems: list[Problem] = []
        self.unlinked: list[Entry | Mapped] = []
        """The items from formats other than RDF, which are not among the statements yet."""
        self._options = options
        for found in registry.read(paths, options, progress, take_rdf=self._take):
            if isinstance(found, Problem):
                self.problems.append(found)
            else:
                self.unlinked.append(found)

    def _take(self, source: Source) -> list[Problem]:
        graph = _Unsorted()
        problems = parse(source, self._options, graph)
        stated, place = graph.statements, Place(source.name)
        if self._options.language:
            _tag(stated, self._options.language)
        self.statements.update(stated)
        self.places.update(dict.fromkeys(stated.subjects().difference(self.places), place))
        self.places.update(dict.fromkeys(subjects(stated.pairs(TYPE)), place))
        return problems


class _Unsorted(Graph):
    """Takes the parser's triples in place of the reader's database, which a check does not need."""

    def __init__(self) -> None:
        self.statements = Statements()

    def add(self, file: str, lines: Iterable[str]) -> int:
        # The parser may try again after a failure, so each attempt starts afresh.
        self.statements = Statements()
        self.statements.add_lines(lines)
        return sum(map(len, self.statements.by_predicate.values()))


def _tag(statements: Statements, language: str) -> None:
    for role in ROLES:
        labels = statements.pairs(skos(role))
        labels[:] = [
            (s, f"{label}@{language}" if label[-1] == '"' else label) for s, label in labels
        ]
