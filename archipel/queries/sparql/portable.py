"""Rewrites a valid query for an external store, confined to the published graphs.

Only what SPARQL 1.1 defines gets through, with every IRI in full and no comment, so a store's own
functions and pragmas are out of reach. For any other query there is no spelling.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from archipel.ontology.iris import ROOT
from archipel.ontology.namespaces import XSD
from archipel.queries.sparql.clauses import Outline, Token
from archipel.queries.sparql.exchange import Request
from archipel.queries.sparql.library import named_queries

_NO_GRAPH = ROOT + "graph/none"
"""Stands for an empty list of graphs, which a store would take for all of its graphs."""
_LABELS = ("?archive", "?name", "?label", "?title", "?term")
_PACKED = r"CONCAT(STR(?x), '\t@', LANG(?x), '\t@', COALESCE(STR(DATATYPE(?x)), ''))"
_is_keyword = re.compile(
    """A|SELECT|ASK|CONSTRUCT|WHERE|DISTINCT|REDUCED|AS|FROM|NAMED|GROUP|BY|HAVING|ORDER|ASC|DESC
    |LIMIT|OFFSET|VALUES|UNDEF|OPTIONAL|GRAPH|BIND|MINUS|UNION|FILTER|NOT|IN|EXISTS|LATERAL
    |COUNT|SUM|MIN|MAX|AVG|SAMPLE|GROUP_CONCAT|SEPARATOR|STR|LANG|LANGMATCHES|DATATYPE|BOUND
    |IRI|URI|RAND|ABS|CEIL|FLOOR|ROUND|CONCAT|SUBSTR|STRLEN|REPLACE|UCASE|LCASE|ENCODE_FOR_URI
    |CONTAINS|STRSTARTS|STRENDS|STRBEFORE|STRAFTER|YEAR|MONTH|DAY|HOURS|MINUTES|SECONDS|TIMEZONE
    |TZ|NOW|UUID|STRUUID|MD5|SHA1|SHA256|SHA384|SHA512|COALESCE|IF|STRLANG|STRDT|SAMETERM|ISIRI
    |ISURI|ISBLANK|ISLITERAL|ISNUMERIC|REGEX""",
    re.IGNORECASE | re.VERBOSE,
).fullmatch
_is_mark = re.compile(r"[-{}()\[\].,;*+/!?^|&=<>]|\^\^|@[A-Za-z0-9-]+").fullmatch
# Virtuoso has functions and magic properties under `bif:`, `sql:` and its maker's domain.
_is_plain_iri = re.compile(
    r'(?!.*openlinksw\.com)(?:https?://|urn:)[^<>"{}|^`\\\x00-\x20]*', re.IGNORECASE
).fullmatch
# Stores differ on when they expand code points, and so on where such a string ends.
_is_doubtful = re.compile(r"""\A(?:'''|\"\"\")|\\[uU]|[\x00-\x08]""").search


class _NotPortableError(Exception):
    pass


@dataclass(frozen=True, slots=True)
class Portable:
    text: str
    template: str | None
    """A CONSTRUCT's template. `text` is then a SELECT, as a store may cut a graph off silently."""
    packed: Sequence[str]
    """The columns whose values must be `unpacked`."""


def spelling(text: str, request: Request, columns: Sequence[str]) -> Portable | None:
    """Returns the rewritten query, or None. `columns` replace the star of `SELECT *`, in order."""
    outline = Outline(text)
    try:
        words = [_word(outline, index) for index in range(len(outline.tokens))]
        for index in (1, 2):
            if columns and words[index : index + 1] == ["*"]:
                words[index] = f" {' '.join(columns)} "
        return _arranged(outline, words, request)
    except _NotPortableError:
        return None


def _require(condition: object) -> None:
    if not condition:
        raise _NotPortableError


def _word(outline: Outline, index: int) -> str:
    token = outline.tokens[index]
    if token.kind == "resource":
        prefix = token.text.partition(":")[0]
        _require(token.text[0] == "<" or prefix in outline.prologue.prefixes)
        is_relative = token.text[0] == "<" and not _is_plain_iri(token.text[1:-1])
        _require(not is_relative)
        iri = token.text[1:-1] if token.text[0] == "<" else outline.prologue.absolute(token.text)
        is_called = [each.text for each in outline.tokens[index + 1 : index + 2]] == ["("]
        _require(_is_plain_iri(iri) and (not is_called or re.fullmatch(rf"{XSD}\w+", iri)))
        return f"<{iri}>"
    if token.kind == "word":
        _require(_is_keyword(token.text))
    elif token.kind == "mark":
        _require(_is_mark(token.text))
    elif token.kind == "literal":
        _require(not _is_doubtful(token.text))
    return token.text


def _arranged(outline: Outline, words: list[str], request: Request) -> Portable:
    tokens, closings = outline.tokens, outline.closings
    first, template = 0, None
    if tokens[0].is_keyword("CONSTRUCT"):
        _require(1 in closings and not request.bindings)
        first = closings[1] + 1
        template = _joined(tokens, words, 1, first)
    opening = _pattern_opening(tokens, first)
    dataset = _dataset(tokens, words, range(first, opening), request)
    for index, token in enumerate(tokens):
        if token.is_keyword("LATERAL"):
            # Before a plain pattern it only fixes the order of a join.
            inside = tokens[index + 2 : closings[index + 1]]
            _require(all(e.text == "a" or (e.kind != "word" and e.text != "{") for e in inside))
            words[index] = ""
        elif token.is_keyword("GRAPH") and tokens[index + 1].kind == "resource":
            _require(f"FROM NAMED {words[index + 1]}" in dataset)
    _bind(outline, words, opening, request.bindings)
    is_named = outline.text in _shipped()
    packed = _order_by_text(tokens, words, opening, closings[opening]) if is_named else []
    head = "SELECT *" if template is not None else ""
    head += _joined(tokens, words, first, opening)
    rest = _joined(tokens, words, opening, len(tokens))
    return Portable(
        f"BASE <{outline.prologue.base}>\n{head}\n{' '.join(dataset)}\nWHERE {rest}",
        template,
        packed,
    )


def _pattern_opening(tokens: Sequence[Token], first: int) -> int:
    """Returns the index of the WHERE clause's brace, skipping braces inside parentheses."""
    depth = 0
    for index in range(first, len(tokens)):
        depth += (tokens[index].text == "(") - (tokens[index].text == ")")
        if tokens[index].text == "{" and not depth:
            return index
    raise _NotPortableError


def _dataset(tokens: Sequence[Token], words: list[str], head: range, request: Request) -> list[str]:
    """Returns FROM clauses for the published graphs asked, and blanks the query's own."""
    default: list[str] = []
    named: list[str] = []
    for index in head:
        if tokens[index].is_keyword("FROM"):
            is_named = tokens[index + 1].is_keyword("NAMED")
            last = index + 1 + is_named
            (named if is_named else default).append(words[last][1:-1])
            words[index : last + 1] = [""] * (last + 1 - index)
    if tokens[head.stop - 1].is_keyword("WHERE"):
        words[head.stop - 1] = ""
    ours = list(request.published or ())
    if request.default_graphs or request.named_graphs:
        default, named = list(request.default_graphs), list(request.named_graphs)
    elif not default and not named:
        default = named = ours
    return [
        f"{keyword} <{graph}>"
        for keyword, asked in (("FROM", default), ("FROM NAMED", named))
        for graph in [each for each in ours if each in asked] or [_NO_GRAPH]
    ]


def _bind(outline: Outline, words: list[str], opening: int, bindings: Mapping[str, str]) -> None:
    """Puts a named query's values in the pattern, and binds them at its end for the projection."""
    closing = outline.closings[opening]
    for name, term in bindings.items():
        _require(_is_plain_iri(term[1:-1]) if term[0] == "<" else not _is_doubtful(term))
        for index in range(opening, closing):
            if outline.tokens[index].kind == "variable" and words[index][1:] == name:
                words[index] = term
        words[closing] = f" BIND ({term} AS ?{name}) {words[closing]}"


@cache
def _shipped() -> frozenset[str]:
    return frozenset(query.text for query in named_queries().values())


def _order_by_text(
    tokens: Sequence[Token], words: list[str], opening: int, closing: int
) -> list[str]:
    """Packs each `(MIN(?x) AS ?y)` so tagged literals sort by text. Returns those columns."""
    packed = []
    for index in range(opening - 5):
        if tokens[index].is_keyword("MIN") and tokens[index + 2].kind == "variable":
            words[index + 2] = _PACKED.replace("?x", words[index + 2])
            packed.append(words[index + 5][1:])
    is_key = False
    for index in range(closing, len(tokens)):
        is_key = is_key or tokens[index].is_keyword("ORDER")
        if is_key and words[index] in _LABELS and words[index][1:] not in packed:
            words[index] = f"ASC(STR({words[index]}))"
    return packed


def unpacked(value: str) -> dict[str, str] | None:
    """Returns a packed literal as a term of SPARQL's JSON results, or None if it was unbound."""
    text, tag, datatype = ["", "", *value.rsplit("\t@", 2)][-3:]
    kind = {"xml:lang": tag} if tag else {"datatype": datatype}
    return {"type": "literal", "value": text} | kind if tag or ":" in datatype else None


def _joined(tokens: Sequence[Token], words: Sequence[str], start: int, stop: int) -> str:
    """Joins the words, with no space where tokens touched, as in a decimal number or `<=`."""
    return "".join(
        words[i] if i > start and tokens[i - 1].end == tokens[i].start else f" {words[i]}"
        for i in range(start, stop)
    )
