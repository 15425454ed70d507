"""Formats query results and statements for people: labelled cells, and CSV for spreadsheets."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from io import BytesIO, StringIO
from itertools import islice

from archipel.converters.literals import verbatim_text
from archipel.ontology import iris
from archipel.ontology.graph import CONCEPT_KINDS, Kind
from archipel.ontology.namespaces import PREFIXES
from archipel.ontology.terms import is_iri_term
from archipel.queries.browse.references import NAMING, Reference, reference
from archipel.queries.graphs import Statement
from archipel.queries.self_description import FOAF, SD, VOID
from archipel.queries.sparql import Answer
from archipel.store.catalogue import Catalogue

_TRIPLES = "application/n-triples"
ACCEPT = ("text/tab-separated-values", _TRIPLES)
"""Both have a line for each row, so the start of a large result can be read alone."""
MOST_ROWS = 500

_MOST_CELLS = 20_000
_LONGEST_TEXT = 2000
_WITH_PAGES = (*CONCEPT_KINDS, Kind.RECORD, Kind.WITHDRAWN_RECORD)
_PREFIXES = PREFIXES | {"void": VOID, "sd": SD, "foaf": FOAF}
_is_formula = re.compile(r"[\t\r\n]|\s*[=+\-@＝＋－＠]").match
_is_number = re.compile(r"[+-]?[0-9]*\.?[0-9]+([eE][+-]?[0-9]+)?").fullmatch


@dataclass(frozen=True, slots=True)
class Cell:
    """A table cell. `known` marks an IRI that the node describes, `reference` one with a page."""

    text: str
    language: str = ""
    iri: str = ""
    known: bool = False
    reference: Reference | None = None


@dataclass(frozen=True, slots=True)
class Table:
    """The first rows of a result. `verdict` is the answer to an ASK."""

    columns: list[str]
    rows: list[list[Cell]]
    total: int
    is_graph: bool = False
    verdict: bool | None = None


def first_rows(catalogue: Catalogue, answer: Answer) -> Table:
    if answer.body[:6].strip() in (b"true", b"false"):
        return Table([], [], 1, verdict=answer.body.startswith(b"true"))
    rows = _rows(answer)
    columns = next(rows)
    shown = list(islice(rows, max(1, min(MOST_ROWS, _MOST_CELLS // len(columns)))))
    is_graph = answer.media_type == _TRIPLES
    total = answer.body.count(b"\n") - (not is_graph)
    return Table(columns, _cells(catalogue, shown), total, is_graph)


def for_spreadsheets(answer: Answer) -> bytes:
    """Returns the result as CSV with a byte order mark, and with formulas escaped."""
    writer = csv.writer(output := StringIO())
    for row in _rows(answer):
        writer.writerow(inert(_plain(term)) for term in row)
    return output.getvalue().encode("utf-8-sig")


def inert(cell: str) -> str:
    """Puts an apostrophe before a cell that a spreadsheet would take for a formula."""
    return f"'{cell}" if _is_formula(cell) and not _is_number(cell) else cell


def by_subject(
    catalogue: Catalogue, statements: Sequence[Statement]
) -> list[tuple[Cell, list[tuple[Cell, Cell]]]]:
    sections: dict[Cell, list[tuple[Cell, Cell]]] = {}
    for subject, predicate, value in _cells(catalogue, statements):
        sections.setdefault(subject, []).append((predicate, value))
    return [(key, sorted(rows, key=lambda row: row[0].text)) for key, rows in sections.items()]


def name_in(statements: Sequence[Statement]) -> str:
    """Returns the name that the statements give their first subject."""
    said = {p: value for s, p, value in statements if s == statements[0][0] and value[0] == '"'}
    return next((_plain(said[f"<{p}>"]) for p in NAMING if f"<{p}>" in said), "")


def _rows(answer: Answer) -> Iterator[list[str]]:
    """Yields the column names, and then each row's terms."""
    lines = (line.decode().removesuffix("\n") for line in BytesIO(answer.body))
    if answer.media_type == _TRIPLES:
        yield ["subject", "predicate", "object"]
        yield from (line.removesuffix(" .").split(" ", 2) for line in lines)
    else:
        yield [name.removeprefix("?") for name in next(lines, "").split("\t")]
        yield from (line.split("\t") for line in lines)


def _plain(term: str) -> str:
    if term.startswith('"'):
        return verbatim_text(term).value
    return term[1:-1] if is_iri_term(term) else term


def _cells(catalogue: Catalogue, rows: Iterable[Sequence[str]]) -> list[list[Cell]]:
    rows = list(rows)
    terms = {term for row in rows for term in row}
    nodes = catalogue.nodes_at([term[1:-1] for term in terms if is_iri_term(term)])

    def cell(term: str) -> Cell:
        if not is_iri_term(term):
            text = _plain(term)
            text = text if len(text) <= _LONGEST_TEXT else f"{text[:_LONGEST_TEXT]}…"
            return Cell(text, verbatim_text(term).language if term.startswith('"') else "")
        iri = term[1:-1]
        node = nodes.get(iri)
        page = reference(catalogue, node) if node and node.kind in _WITH_PAGES else None
        return Cell(_short(iri), "", iri, bool(node) or iri.startswith(iris.ROOT), page)

    made = {term: cell(term) for term in terms}
    return [[made[term] for term in row] for row in rows]


def _short(iri: str) -> str:
    for prefix, namespace in _PREFIXES.items():
        if iri.startswith(namespace) and iri != namespace:
            return f"{prefix}:{iri.removeprefix(namespace)}"
    return iri.removeprefix(iris.ROOT) or iri
