"""Runs one request against an open store. Only workers import this: a query can crash it."""

import re
from collections.abc import Iterable
from dataclasses import replace
from io import BytesIO
from typing import TYPE_CHECKING

import pyoxigraph as ox

from archipel.errors import LimitError, QueryError, StoreError
from archipel.ontology.iris import ROOT
from archipel.ontology.namespaces import PREFIXES
from archipel.queries.sparql import external, formats, guard
from archipel.queries.sparql.exchange import (
    Answer,
    Job,
    NotAcceptableError,
    RefusedError,
    Reply,
    Wanted,
    in_units,
)
from archipel.queries.sparql.services import Rewriting
from archipel.queries.sparql.tables import Term

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

_PARSER_MESSAGE = re.compile(r"error at (\d+):(\d+): expected (?:one of )?(.*)", re.DOTALL)
_EXPECTED = re.compile(r"""\s*("(?:[^"\\]|\\.)*"|\[(?:'(?:[^'\\]|\\.)*'|[^]])*\]|[^,]+),?""")
_LONGEST_CAUSE = 300
# Oxigraph writes these as they are: control characters, and a property with no local name.
_NOT_XML = (*(bytes([code]) for code in range(32) if code not in b"\t\n\r"), b"<oxprefix: ")


class _Output(BytesIO):
    """A buffer that stops the query as soon as its result is too large."""

    def __init__(self, limit: int | None) -> None:
        super().__init__()
        self._limit = limit

    def write(self, data: "ReadableBuffer", /) -> int:
        written = super().write(data)
        if self._limit is not None and self.tell() > self._limit:
            raise LimitError(
                f"The result is larger than the limit of {in_units(self._limit)}. "
                "Ask for less, or page with LIMIT and OFFSET."
            )
        return written


def answer(store: ox.Store, job: Job, result_bytes: int | None) -> Reply:
    try:
        return _reply(store, job, _Output(result_bytes))
    except SyntaxError as error:
        raise QueryError(_syntax_message(error.msg)) from error
    except (RuntimeError, ValueError) as error:
        raise QueryError(f"The query cannot be run: {_brief(str(error))}") from error
    except OSError as error:
        raise StoreError(f"The store cannot be read: {error}") from error


def _reply(store: ox.Store, job: Job, output: _Output) -> Reply:
    request = job.request
    # Some editors open a saved query with a byte order mark.
    text = request.text.removeprefix("\ufeff")
    given = {name: _term(name, value) for name, value in request.bindings.items()}
    findings, rewriting = guard.inspect(text), None
    if findings.is_update:
        raise RefusedError(guard.READ_ONLY)
    source = "" if request.published is None else "local; reason=query"
    if source and not findings.services:
        delegated = external.reply(
            text, job, lambda result: _serialise(result, request.accept, output)
        )
        if isinstance(delegated, Reply):
            return delegated
        source = f"local; reason={delegated}"
        output.truncate(output.seek(0))
    if findings.services:
        rewriting = Rewriting(text, job, given)
        if isinstance(rewritten := rewriting.text(), Wanted):
            return Reply(wanted=rewritten)
        guard.admit(text := rewritten)
    overridden = bool(request.default_graphs or request.named_graphs)
    result = store.query(
        text,
        base_iri=ROOT,
        prefixes=PREFIXES,
        use_default_graph_as_union=not (overridden or findings.has_dataset),
        default_graph=[*_graphs(request.default_graphs)] if overridden else None,
        named_graphs=[*_graphs(request.named_graphs)] if overridden else None,
        substitutions={ox.Variable(name): term for name, term in given.items()},
        custom_functions=rewriting.functions if rewriting else None,
    )
    whole = replace(_serialise(result, request.accept, output), source=source)
    return Reply(
        replace(whole, unreachable=tuple(sorted(rewriting.unreachable if rewriting else ())))
    )


def _graphs(iris: Iterable[str]) -> Iterable[ox.NamedNode]:
    # A graph that is named twice would give each of its triples twice.
    for iri in dict.fromkeys(iris):
        try:
            yield ox.NamedNode(iri)
        except ValueError as error:
            raise QueryError(f"The graph name {iri!r} is not an IRI: {error}.") from error


def _term(name: str, term: str) -> Term:
    try:
        (quad,) = ox.parse(f"<urn:s> <urn:p> {term} .", ox.RdfFormat.N_TRIPLES)
    except (SyntaxError, ValueError) as error:
        raise QueryError(f"The value of ?{name} is not a valid IRI or literal: {term}") from error
    value: Term = quad.object
    return value


def _serialise(result: external.Result, accept: tuple[str, ...], output: _Output) -> Answer:
    media_type = formats.choose(accept, graph=isinstance(result, ox.QueryTriples))
    if isinstance(result, ox.QueryTriples):
        syntax = ox.RdfFormat.from_media_type(media_type)
        ox.serialize(result, output, syntax, prefixes=PREFIXES)
    else:
        result.serialize(output, ox.QueryResultsFormat.from_media_type(media_type))
    body = output.getvalue()
    if media_type.endswith("+xml") and any(part in body for part in _NOT_XML):
        raise NotAcceptableError(
            "The result holds a control character or a property IRI that XML cannot carry. "
            "Ask for another format."
        )
    return Answer(media_type, body)


def _syntax_message(cause: str) -> str:
    """The parser's message, less its list of every token and character class that it tried."""
    match = _PARSER_MESSAGE.match(cause)
    if not match:
        return f"The query is not valid SPARQL: {_brief(cause)}"
    line, column, expected = match.groups()
    place = f"The query is not valid SPARQL at or before line {line}, column {column}"
    if "Prefix not found" in expected:
        return f"{place}: a prefix is not declared. Add a PREFIX line for it."
    # Only whole phrases help: the keywords listed are whichever the parser tried last.
    phrases = [hint for hint in _EXPECTED.findall(expected) if hint[0].isalpha() and " " in hint]
    return f"{place}: {_brief('; '.join(phrases))}." if phrases else f"{place}."


def _brief(cause: str) -> str:
    cause = " ".join(cause.split())
    return cause if len(cause) <= _LONGEST_CAUSE else cause[:_LONGEST_CAUSE] + "…"
