"""Turns a query with SERVICE clauses into one without, given what the calls returned.

A worker has no sockets, so it names the calls that it needs and is asked again with their outcomes.
Clauses are answered from the inside out, and so no peer is ever sent a SERVICE clause.
"""

from collections.abc import Callable, Mapping

import pyoxigraph as ox

from archipel.errors import LimitError, QueryError
from archipel.ontology.iris import ROOT
from archipel.ontology.namespaces import PREFIXES
from archipel.queries.sparql import guard, tables, virtual
from archipel.queries.sparql.clauses import Clause, Outline
from archipel.queries.sparql.exchange import (
    MOST_CALLS,
    NETWORK,
    Call,
    Job,
    Outcome,
    ServiceError,
    Wanted,
)
from archipel.queries.sparql.tables import NEUTRAL, Blanks, Table, Term


class Rewriting:
    def __init__(self, text: str, job: Job, given: Mapping[str, Term]) -> None:
        self._outline = outline = Outline(text)
        self._outcomes = job.outcomes
        self._blanks = Blanks(job.mark)
        self._calls: list[Call] = []
        self.functions = self._blanks.functions
        self.unreachable: set[str] = set()
        if not job.outcomes:
            # A faulty query is refused before any call, with the line and column of its fault.
            guard.admit(plain := outline.without_calls())
            ox.Store().query(plain, base_iri=ROOT, prefixes=PREFIXES)
        self._questions = {
            clause: virtual.Form(outline, clause, given).questions()
            for clause in outline.clauses
            if clause.address == NETWORK
        }
        self._addresses = [each.address for each in outline.clauses if each.address != NETWORK]
        count = len(self._addresses) + sum(map(len, self._questions.values()))
        if count > MOST_CALLS:
            raise LimitError(
                f"The query needs {count:,} calls, one for each SERVICE clause or concept asked, "
                f"and the limit is {MOST_CALLS}. Split it."
            )

    def text(self) -> str | Wanted:
        """Returns the query to run, or the calls to make first."""
        outline = self._outline
        text = self._filled(0, len(outline.text), outline.outermost, self._blanks.pattern)
        return Wanted(self._addresses, self._calls) if text is None else text

    def _filled(
        self, start: int, end: int, clauses: list[Clause], write: Callable[[Table], str]
    ) -> str | None:
        """Returns a stretch of the text with solutions for its clauses, or None if some lack."""
        parts, text, tokens = [], self._outline.text, self._outline.tokens
        # All are tried first, so that the calls of one round go out together.
        for clause, table in [(clause, self._table(clause)) for clause in clauses]:
            if table is None:
                return None
            parts += [text[start : tokens[clause.keyword].start], write(table)]
            start = tokens[clause.closing].end
        return "".join(parts) + text[start:end]

    def _table(self, clause: Clause) -> Table | None:
        tokens, is_local = self._outline.tokens, clause.address == NETWORK
        try:
            group = self._filled(
                tokens[clause.opening].start,
                tokens[clause.closing].end,
                clause.inner,
                self._blanks.pattern if is_local else tables.values,
            )
            if group is None:
                return None
            guard.admit(select := self._outline.select(group))
            table = self._searched(clause, select) if is_local else self._fetched(clause, select)
        except ServiceError:
            if clause.silent:
                return NEUTRAL
            raise
        return table and self._blanks.hidden(table, clause.keyword)

    def _fetched(self, clause: Clause, select: str) -> Table | None:
        if not (outcome := self._outcome(Call(str(clause.keyword), clause.address, select))):
            return None
        if not (cause := outcome.failure):
            try:
                return _parsed(outcome, self._outline.variables(clause))
            except (SyntaxError, ValueError):
                cause = "its answer is no table of SPARQL results"
        self.unreachable.add(outcome.peer)
        raise ServiceError(
            f"SERVICE <{clause.address}> at {self._outline.place(clause.keyword)} failed: {cause}. "
            "Write SERVICE SILENT to go on without it."
        )

    def _searched(self, clause: Clause, select: str) -> Table | None:
        """Answers an `archipel:network` clause, once for each concept, since ranks differ."""
        answered = [
            (each, self._outcome(Call(f"{clause.keyword} {number}", NETWORK, search=each.search)))
            for number, each in enumerate(self._questions[clause])
        ]
        table = Table((), [])
        for question, outcome in answered:
            if outcome is None:
                return None
            if outcome.records is None:
                if clause.silent:
                    return NEUTRAL
                kind = LimitError if outcome.overran else QueryError
                raise kind(f"SERVICE archipel:network cannot be answered. {outcome.failure}")
            self.unreachable.update(outcome.records.unreachable)
            store = virtual.graph(question, outcome.records)
            solutions = store.query(select, custom_functions=self.functions)
            assert isinstance(solutions, ox.QuerySolutions)
            part = Table.of(solutions, self._outline.variables(clause))
            table = Table(part.variables, table.rows + part.rows)
        return table

    def _outcome(self, call: Call) -> Outcome | None:
        if call.key not in self._outcomes:
            self._calls.append(call)
        return self._outcomes.get(call.key)


def _parsed(outcome: Outcome, asked: set[str]) -> Table:
    # The content decides, since endpoints label their results loosely.
    body = outcome.body.removeprefix(b"\xef\xbb\xbf").lstrip()
    syntax = ox.QueryResultsFormat.XML if body.startswith(b"<") else ox.QueryResultsFormat.JSON
    solutions = ox.parse_query_results(body, syntax)
    if not isinstance(solutions, ox.QuerySolutions):
        raise ValueError("a boolean")
    return Table.of(solutions, asked)
