"""Parses one RDF file into the graph: first strictly, which is fast, then with repairs."""

import io
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any

import pyoxigraph as ox

from archipel.converters import text_encodings
from archipel.converters.rdf import exports, guards
from archipel.converters.rdf.graph import Graph
from archipel.converters.rdf.repairs import Findings, Repairer, mend_turtle_tags
from archipel.converters.rdf.syntax import candidates
from archipel.converters.reading import Options, Source
from archipel.errors import InputError
from archipel.ontology.iris import INFERENCES_GRAPH, TERMS_GRAPH
from archipel.ontology.model import Place, Problem
from archipel.ontology.namespaces import ARCHIPEL

_INFERRED = (ox.NamedNode(INFERENCES_GRAPH), ox.NamedNode(TERMS_GRAPH))
_HELD_BY = ox.NamedNode(ARCHIPEL + "heldBy")
_NAMES = {ox.RdfFormat.TRIG: "Turtle", ox.RdfFormat.N_QUADS: "N-Triples or N-Quads"}
_JSON_LD = (ox.RdfFormat.JSON_LD, ox.RdfFormat.STREAMING_JSON_LD)
_STRAY_TEXT = "Unexpected text event: '"
_POSITION = re.compile(r"^Parser error (at|between) line .*?: ")
_QUOTED_BLANK = re.compile(r'"(?:[^"\\]|\\.)*"|( _:)')


def parse(source: Source, options: Options, graph: Graph) -> list[Problem]:
    """Adds the whole file to the graph, or nothing of it and raises `InputError`."""
    named = text_encodings.declared_code_page(source.head) or options.encoding

    def read(encoding: str) -> list[Problem]:
        if encoding in ("iso-8859-1", "latin1", "latin-1"):
            # Windows programs write their own quotation marks and still declare Latin-1.
            with suppress(text_encodings.UndecodableError):
                return read(text_encodings.FALLBACK)
        return _File(source, encoding, options).add_to(graph)

    if "2022" in named and not text_encodings.marked_encoding(source.head):
        return read(named)  # ISO 2022 is all ASCII, and would pass for UTF-8.
    problems, guessed = text_encodings.read_with_fallback(source, named, read)
    note = "not UTF-8, so read as Windows-1252; if letters look wrong, name it with --encoding."
    notes = [Problem(Place(source.name), "guessed-encoding", note)] if guessed else []
    return notes + problems


def _asserted(
    quads: Iterable[ox.Quad], syntax: ox.RdfFormat, findings: Findings, owner: str | None
) -> Iterator[ox.Quad]:
    """Yields the quads in the default graph, less inferences, quoted triples and others' graphs."""
    for quad in quads:
        if type(graph_name := quad.graph_name) is ox.DefaultGraph:
            yield quad
        elif graph_name in _INFERRED:
            findings.add("inferences")
        elif syntax == ox.RdfFormat.N3:
            findings.add("quoted-triples")
        elif exports.is_foreign(graph_name.value, owner) and quad.predicate != _HELD_BY:
            # The marks stay, so that the concepts and records left out can be counted.
            findings.add("other-graphs")
        else:
            yield ox.Quad(quad.subject, quad.predicate, quad.object)


class _Stream(io.RawIOBase):
    """Presents chunks as a file, and keeps their error, which the parser might alter."""

    def __init__(self, chunks: Iterable[bytes]) -> None:
        self._chunks = iter(chunks)
        self._rest = memoryview(b"")
        self.error: InputError | None = None

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        try:
            while not self._rest:
                self._rest = memoryview(next(self._chunks))
        except StopIteration:
            return 0
        except InputError as error:
            self.error = error
            return 0
        count = min(len(buffer), len(self._rest))
        buffer[:count] = self._rest[:count]
        self._rest = self._rest[count:]
        return count


class _File:
    def __init__(self, source: Source, encoding: str, options: Options) -> None:
        self._source = source
        self._encoding = encoding
        self._base = options.namespace.concepts
        self._owner = options.owner

    def add_to(self, graph: Graph) -> list[Problem]:
        syntaxes = candidates(self._source)
        attempts = [(syntax, True) for syntax in syntaxes]
        if syntaxes == [ox.RdfFormat.JSON_LD]:
            # Strict JSON-LD parsing drops what is invalid without a word. Streaming it saves
            # memory, but works only where the keys come in a certain order.
            attempts.insert(0, (ox.RdfFormat.STREAMING_JSON_LD, True))
        else:
            attempts.insert(0, (syntaxes[0], False))
        failures = []
        for syntax, lenient in attempts:
            findings = Findings()
            try:
                count = graph.add(self._source.name, self._lines(syntax, lenient, findings))
            except SyntaxError as error:
                if lenient and syntax in syntaxes:
                    failures.append((self._error_line(error, syntax), syntax, error.msg))
                continue
            problems = findings.problems(self._source.name)
            if not count:
                causes = "".join(f"; {problem.message[:-1]}" for problem in problems)
                raise InputError(f"the file holds no RDF statements to load{causes}.")
            return problems
        # The syntax that came furthest is the one that the file is meant to be in.
        line, syntax, cause = max(failures, key=lambda failure: failure[0])
        cause = cause.replace(_STRAY_TEXT, "stray text between elements: '")
        cause = " ".join(_POSITION.sub("", cause).split())[:300].rstrip(".")
        where = f"line {line}: " if line else ""
        raise InputError(f"{where}not valid {_NAMES.get(syntax, syntax.name)}: {cause}.")

    def _lines(self, syntax: ox.RdfFormat, lenient: bool, findings: Findings) -> Iterator[str]:
        stream = _Stream(self._checked(syntax, lenient, findings))
        try:
            quads = self._quads(stream, syntax, lenient)
            if syntax != ox.RdfFormat.RDF_XML:
                quads = _asserted(quads, syntax, findings, self._owner)
            if lenient:
                lines = Repairer(self._base, findings, syntax in _JSON_LD).lines(quads)
            else:
                lines = map(str, quads)
            for line in lines:
                if line[-2] == ">" and any(_QUOTED_BLANK.findall(line)):
                    findings.add("quoted-triples")
                else:
                    yield line
        except SyntaxError:
            if not stream.error:
                raise
        except MemoryError:
            raise InputError(
                "a single term or comment is longer than 16 MiB; shorten it."
            ) from None
        if stream.error:
            raise stream.error

    def _quads(self, stream: Any, syntax: ox.RdfFormat, lenient: bool) -> Iterator[ox.Quad]:
        try:
            return ox.parse(
                stream, syntax, base_iri=self._base, rename_blank_nodes=True, lenient=lenient
            )
        except ValueError:
            raise InputError(f"the base URI {self._base!r} is not a valid IRI.") from None

    def _chunks(self) -> Iterator[bytes]:
        return text_encodings.chunks(self._source, self._encoding)

    def _checked(self, syntax: ox.RdfFormat, lenient: bool, findings: Findings) -> Iterator[bytes]:
        if syntax == ox.RdfFormat.RDF_XML:
            yield from guards.XmlGuard().checked(self._chunks())
        elif syntax in _JSON_LD:
            guards.check_json(self._chunks())
            yield from self._chunks()
        elif lenient:
            text = mend_turtle_tags(b"".join(self._chunks()), findings)
            guards.check_triple_terms(text)
            yield from guards.closed_tokens(text)
        else:
            yield from self._checked_turtle()

    def _checked_turtle(self) -> Iterator[bytes]:
        triple_terms = 0
        checked = False
        tail = b""
        for chunk in self._chunks():
            triple_terms += (tail + chunk).count(b"<<(")
            if triple_terms > guards.MAX_TERM_DEPTH and not checked:
                guards.check_triple_terms(b"".join(self._chunks()))
                checked = True
            tail = chunk[-2:]
            yield chunk

    def _error_line(self, error: SyntaxError, syntax: ox.RdfFormat) -> int:
        """Finds the line of an error that the parser does not place, by feeding it line by line."""
        if error.lineno or syntax in _JSON_LD:
            return error.lineno or 0
        line = ends = 0

        def lines() -> Iterator[bytes]:
            nonlocal line, ends
            for chunk in self._checked(syntax, True, Findings()):
                for part in chunk.splitlines(keepends=True):
                    line = ends + 1
                    ends += part.endswith(b"\n")
                    yield part

        try:
            for _ in self._quads(_Stream(lines()), syntax, lenient=True):
                pass
        except SyntaxError:
            # Stray text is noticed only at the tag that follows it.
            return line - error.msg.partition(_STRAY_TEXT)[2].lstrip().count("\n")
        return 0
