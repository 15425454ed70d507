"""Splits a query into tokens, and finds where its SERVICE clauses begin and end.

This is the standard's reading, in which the longest token wins. It need not be the engine's:
whatever is built from it passes the guard again.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

import pyoxigraph as ox

from archipel.errors import QueryError
from archipel.ontology.iris import ROOT
from archipel.ontology.namespaces import PREFIXES
from archipel.queries.sparql import guard
from archipel.queries.sparql.exchange import RefusedError

_LETTER = r"[\w\x80-\U0010ffff]"
_LOCAL = rf"(?:{_LETTER}|[:%-]|\\.)"
_TOKEN = re.compile(
    rf"""\s++|\#[^\r\n]*+
    |(?P<variable>[?$]{_LETTER}++)
    |(?P<resource><[^<>"{{}}|^`\x00-\x20]*+>
        |(?:[A-Za-z\x80-\U0010ffff](?:\.*+(?:{_LETTER}|-))*+)?:(?:{_LOCAL}(?:\.*+{_LOCAL})*+)?)
    |(?P<literal>'{{3}}(?:'{{0,2}}(?:[^'\\]|\\.))*+'{{3}}|"{{3}}(?:"{{0,2}}(?:[^"\\]|\\.))*+"{{3}}
        |'(?:[^'\\\r\n]|\\.)*+'|"(?:[^"\\\r\n]|\\.)*+"|[+-]?\d++|(?:true|false)\b)
    |(?P<word>[A-Za-z]\w*+)
    |(?P<mark>@[A-Za-z0-9-]++|\^\^|.)""",
    re.ASCII | re.DOTALL | re.VERBOSE,
)


@dataclass(frozen=True, slots=True)
class Token:
    kind: str
    """variable, resource, literal, word or mark."""
    text: str
    start: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    def is_keyword(self, keyword: str) -> bool:
        return self.kind == "word" and self.text.upper() == keyword


@dataclass(eq=False, slots=True)
class Clause:
    """One `SERVICE … { … }`. Its places are indexes of tokens."""

    address: str
    silent: bool
    keyword: int
    opening: int
    closing: int
    inner: list["Clause"] = field(default_factory=list)


class Outline:
    """A query's text, with its tokens and its clauses."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.prologue = guard.prologue(text)
        self.tokens = [
            Token(match.lastgroup, match[0], match.start())
            for match in _TOKEN.finditer(text, self.prologue.end)
            if match.lastgroup
        ]
        self.closings = self._paired_braces()
        self.clauses = list(self._clauses())
        self.outermost = _nested(self.clauses)

    def without_calls(self) -> str:
        """Returns the text with each SERVICE clause as a plain group, keeping lines and columns."""
        parts, position = [], 0
        for clause in self.clauses:
            start, end = self.tokens[clause.keyword].start, self.tokens[clause.opening].start
            parts += [self.text[position:start], re.sub(r"[^\r\n]", " ", self.text[start:end])]
            position = end
        return "".join(parts) + self.text[position:]

    def select(self, group: str) -> str:
        """Returns a SELECT query for a group's solutions, which means the same on any endpoint."""
        declared = self.text[: self.prologue.end]
        built_in = "".join(
            f"PREFIX {prefix}: <{namespace}>\n"
            for prefix, namespace in PREFIXES.items()
            if f"{prefix}:" in group and prefix not in self.prologue.declared
        )
        return f"BASE <{ROOT}>\n{built_in}{declared}\nSELECT * WHERE {group}"

    def source(self, first: int, last: int) -> str:
        return self.text[self.tokens[first].start : self.tokens[last].end]

    def variables(self, clause: Clause) -> set[str]:
        inside = self.tokens[clause.opening : clause.closing]
        return {token.text[1:] for token in inside if token.kind == "variable"}

    def place(self, index: int) -> str:
        line = self.text.count("\n", 0, self.tokens[index].start) + 1
        return f"line {line}"

    def _paired_braces(self) -> dict[int, int]:
        closings, waiting = {}, []
        for index, token in enumerate(self.tokens):
            if token.text == "{":
                waiting.append(index)
            elif token.text == "}" and waiting:
                closings[waiting.pop()] = index
        return closings

    def _clauses(self) -> Iterator[Clause]:
        for index, token in enumerate(self.tokens[:-2]):
            if not token.is_keyword("SERVICE"):
                continue
            silent = self.tokens[index + 1].is_keyword("SILENT")
            target, opening = self.tokens[index + 1 + silent], index + 2 + silent
            if target.kind == "variable":
                raise RefusedError(
                    f"SERVICE {target.text} at {self.place(index)} is not allowed: "
                    "write a registered peer's endpoint in place of the variable."
                )
            if target.kind != "resource" or opening not in self.closings:
                raise QueryError(
                    f"The query is not valid SPARQL at {self.place(index)}: "
                    "SERVICE needs an address, and then a pattern in matching braces."
                )
            yield Clause(
                self._address(index, target), silent, index, opening, self.closings[opening]
            )

    def _address(self, index: int, target: Token) -> str:
        """Resolves a SERVICE address with the engine, so that it is read like any other IRI."""
        try:
            (row,) = solutions(ox.Store(), self.select(f"{{ VALUES ?it {{ {target.text} }} }}"))
        except SyntaxError:
            raise QueryError(
                f"The query is not valid SPARQL at {self.place(index)}: the address of SERVICE "
                "is no IRI, or its prefix is not declared properly."
            ) from None
        return str(row["it"].value)


def solutions(store: ox.Store, select: str) -> ox.QuerySolutions:
    guard.admit(select)
    result = store.query(select)
    assert isinstance(result, ox.QuerySolutions)
    return result


def _nested(clauses: list[Clause]) -> list[Clause]:
    """Fills in each clause's `inner` clauses, and returns the outermost ones."""
    outermost: list[Clause] = []
    around: list[Clause] = []
    for clause in clauses:
        while around and around[-1].closing < clause.keyword:
            around.pop()
        (around[-1].inner if around else outermost).append(clause)
        around.append(clause)
    return outermost
