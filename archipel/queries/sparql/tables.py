"""Writes the solutions of SERVICE calls back into a query, as VALUES patterns.

Every term is written by the engine's own serialiser, so no text of a peer's becomes syntax.
VALUES cannot hold a blank node, so each travels as an IRI that is private to the query.
"""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass

import pyoxigraph as ox

from archipel.ontology.iris import ROOT

Term = ox.NamedNode | ox.BlankNode | ox.Literal | ox.Triple
Row = tuple[Term | None, ...]


@dataclass(frozen=True, slots=True)
class Table:
    variables: tuple[str, ...]
    rows: list[Row]

    @classmethod
    def of(cls, solutions: ox.QuerySolutions, asked: Collection[str]) -> "Table":
        """Reads the solutions, keeping only the variables asked for, so a peer binds no others."""
        names = tuple(each.value for each in solutions.variables if each.value in asked)
        return cls(names, [tuple(solution[name] for name in names) for solution in solutions])


NEUTRAL = Table((), [()])
"""One solution that binds nothing: what a failed SERVICE SILENT gives."""


class Blanks:
    """Replaces a query's blank nodes by temporary IRIs. `mark` is random, so no data has them."""

    def __init__(self, mark: str) -> None:
        self._mark = mark
        self._start = f"{ROOT}.well-known/genid/{mark}/"
        self._function = ox.NamedNode(self._start)
        self.functions: dict[ox.NamedNode, Callable[..., Term | None]] = {
            self._function: self._restored
        }

    def hidden(self, table: Table, source: int) -> Table:
        """Returns the table with IRIs for its blank nodes, which stay distinct for each source."""
        numbers: dict[ox.BlankNode, int] = {}

        def hide(term: Term | None) -> Term | None:
            if isinstance(term, ox.Triple):
                subject, value = hide(term.subject), hide(term.object)
                assert isinstance(subject, ox.NamedNode) and value is not None
                return ox.Triple(subject, term.predicate, value)
            if isinstance(term, ox.BlankNode):
                number = numbers.setdefault(term, len(numbers))
                return ox.NamedNode(f"{self._start}{source}x{number}")
            return term

        return Table(table.variables, [tuple(map(hide, row)) for row in table.rows])

    def pattern(self, table: Table) -> str:
        """Returns a pattern for the local engine that turns those IRIs back into blank nodes."""
        names, bindings = list(table.variables), ""
        for column, name in enumerate(table.variables):
            if any(self._start in str(row[column]) for row in table.rows):
                names[column] = raw = f"{name}_{self._mark}"
                # COALESCE shows the planner that the variable is bound, so it can join by hash.
                bindings += f" BIND(COALESCE({self._function}(?{raw}), ?{raw}) AS ?{name})"
        if not bindings:
            return values(table)
        raw_values = values(Table(tuple(names), table.rows))
        return f"{{ SELECT {_listed(table.variables)} {{ {raw_values}{bindings} }} }}"

    def _restored(self, term: Term) -> Term:
        if isinstance(term, ox.Triple):
            subject = self._restored(term.subject)
            assert isinstance(subject, ox.NamedNode | ox.BlankNode)
            return ox.Triple(subject, term.predicate, self._restored(term.object))
        if isinstance(term, ox.NamedNode) and term.value.startswith(self._start):
            return ox.BlankNode(f"b{self._mark}x{term.value.removeprefix(self._start)}")
        return term


def values(table: Table) -> str:
    """Returns the table as a VALUES pattern that any endpoint can read."""
    if not table.rows and not table.variables:
        return "{ FILTER(false) }"
    if table == NEUTRAL:
        return "{}"
    rows = "".join(f"({' '.join(map(_spelled, row))})\n" for row in table.rows)
    return f"{{ VALUES ({_listed(table.variables)}) {{\n{rows}}} }}"


def _listed(variables: Iterable[str]) -> str:
    return " ".join(f"?{name}" for name in variables)


def _spelled(term: Term | None) -> str:
    if isinstance(term, ox.Triple):
        return f"<<( {' '.join(map(_spelled, term))} )>>"
    return "UNDEF" if term is None else str(term)
