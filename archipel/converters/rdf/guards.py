"""Checks text before Oxigraph parses it, since Oxigraph limits neither entities nor nesting."""

import json
import re
from collections.abc import Iterable, Iterator
from itertools import accumulate
from xml.parsers import expat

from archipel.errors import InputError

MAX_XML_DEPTH = 1000
MAX_JSON_DEPTH = 200
MAX_TERM_DEPTH = 100
"""For triple terms inside triple terms, and JSON-LD terms defined through other terms."""
MAX_ENTITY_TEXT = 1_000_000
MAX_ENTITY_GROWTH = 20

TURTLE_SKIPS = (
    rb'"""(?:[^"\\]++|\\.|"(?!""))*+"""|"(?:[^"\\\n]++|\\.)*+"'
    rb"|'''(?:[^'\\]++|\\.|'(?!''))*+'''|'(?:[^'\\\n]++|\\.)*+'",
    rb"<[^<>\n]*+>|#[^\n]*+|\\.",
)
"""Patterns for Turtle's strings, and for the other tokens whose content is not syntax."""

_TRIPLE_TERM_TOKEN = re.compile(b"|".join((rb"(<<\()|(\)>>)|<<", *TURTLE_SKIPS)))
_CLOSED_TOKENS = re.compile(rb"""(?:[^"'<#\\]++|<<|%b|%b|<[=-])*+""" % TURTLE_SKIPS)
_JSON_RUN = re.compile(rb'(?:[^"]++|"(?:[^"\\]++|\\.)*+"?){1,10000}+', re.DOTALL)
_JSON_NOT_BRACKET = re.compile(rb'(?:"(?:[^"\\]++|\\.)*+"?|[^"\[\]{}]++)++', re.DOTALL)
_CONTEXT_KEY = re.compile(
    b'"%b"\\s*:\\s*' % b"".join(rb"(?:%c|\\u00(?i:%x))" % (c, c) for c in b"@context")
)
_REFERENCE = re.compile(r"&([^#;&\s]+);")
_XML_ENTITIES = {"amp", "lt", "gt", "quot", "apos"}


def check_triple_terms(text: bytes) -> None:
    if text.count(b"<<(") <= MAX_TERM_DEPTH:
        return
    depth = 0
    for token in _TRIPLE_TERM_TOKEN.finditer(text):
        depth += bool(token[1]) - bool(token[2])
        if depth > MAX_TERM_DEPTH:
            line = text.count(b"\n", 0, token.start()) + 1
            raise InputError(f"line {line}: triple terms nest more than {MAX_TERM_DEPTH} deep.")


def closed_tokens(text: bytes) -> Iterator[bytes]:
    """Yields the text up to an unclosed string or IRI, then raises, as that would hide triples."""
    closed = _CLOSED_TOKENS.match(text)
    end = closed.end() if closed else 0
    yield text[:end]
    if end < len(text):
        line = text.count(b"\n", 0, end) + 1
        what = "an IRI lacks its >" if text.startswith(b"<", end) else "a string lacks its quote"
        raise InputError(f"line {line}: not valid RDF: {what}.")


def check_json(chunks: Iterable[bytes]) -> None:
    data = bytearray()
    for chunk in chunks:
        data += chunk
    depth = 0
    for run in _JSON_RUN.finditer(data):
        steps = (1 if byte in b"[{" else -1 for byte in _JSON_NOT_BRACKET.sub(b"", run[0]))
        depths = list(accumulate(steps, initial=depth))
        if max(depths) > MAX_JSON_DEPTH:
            raise InputError(f"the JSON nests more than {MAX_JSON_DEPTH} deep.")
        depth = depths[-1]
    for key in _CONTEXT_KEY.finditer(data):
        context = _json_at(data, key.end())
        for part in context if isinstance(context, list) else [context]:
            if fault := _context_fault(part):
                line = data.count(b"\n", 0, key.start()) + 1
                raise InputError(f"line {line}: {fault}")


def _json_at(data: bytearray, start: int) -> object:
    """Returns the JSON value that starts here, without decoding the rest of the file."""
    size = 1024
    while True:
        window = data[start : start + size].decode("utf-8", "ignore")
        try:
            return json.JSONDecoder(parse_int=float).raw_decode(window)[0]
        except json.JSONDecodeError as error:
            if start + size >= len(data):
                line = data.count(b"\n", 0, start) + error.lineno
                raise InputError(f"line {line}: not valid JSON: {error.msg}.") from None
            size *= 8


def _context_fault(context: object) -> str:
    remote = context.get("@import") if isinstance(context, dict) else context
    if isinstance(remote, str):
        return (
            f"the context {remote[:200]} lies outside the file, and Archipel fetches nothing; "
            "put the context into the file."
        )
    if not isinstance(context, dict):
        return ""
    needs = {}
    for term, definition in context.items():
        values = definition.values() if isinstance(definition, dict) else [definition]
        names = [name for name in (term, *values) if isinstance(name, str)]
        used = {*names, *(name.partition(":")[0] for name in names)}
        needs[term] = {name for name in used if name != term and name in context}
    for _ in range(MAX_TERM_DEPTH):
        needs = {term: used for term, used in needs.items() if any(n in needs for n in used)}
        if len(needs) <= MAX_TERM_DEPTH:
            return ""
    return f"the context's terms are defined through each other over {MAX_TERM_DEPTH} deep."


class XmlGuard:
    """Passes on XML that has proved well-formed, shallow and modest in its use of entities.

    The prolog is rewritten, so that Oxigraph meets only entities that were measured here.
    """

    def __init__(self) -> None:
        self._parser = expat.ParserCreate("utf-8")
        self._parser.StartElementHandler = self._root
        self._parser.EndElementHandler = self._end
        self._parser.EntityDeclHandler = self._declare
        self._parser.ExternalEntityRefHandler = self._external
        self._parser.ordered_attributes = True
        self._declared: dict[str, str] = {}
        self._entities: dict[str, str] = {}
        self._entity_text = 0
        self._depth = 0
        self._root_offset = -1
        self._blank_lines = 0

    def checked(self, chunks: Iterable[bytes]) -> Iterator[bytes]:
        prolog = bytearray()
        size = growth = 0
        for chunk in chunks:
            if not size:
                content = chunk.lstrip()
                self._blank_lines += chunk.count(b"\n", 0, len(chunk) - len(content))
                chunk = content
            size += len(chunk)
            in_prolog = self._root_offset < 0
            self._feed(chunk)
            if in_prolog:
                prolog += chunk
                if self._root_offset < 0:
                    continue
                lines = self._blank_lines + prolog.count(b"\n", 0, self._root_offset)
                yield self._doctype() + b"\n" * lines
                chunk = bytes(prolog[self._root_offset :])
            if self._entities:
                names = _REFERENCE.findall(chunk.decode("utf-8", "ignore"))
                growth += sum(len(self._entities.get(name, "")) for name in names)
                if growth > MAX_ENTITY_TEXT + MAX_ENTITY_GROWTH * size:
                    raise self._bomb()
            yield chunk
        self._feed(b"", final=True)

    def _feed(self, chunk: bytes, final: bool = False) -> None:
        try:
            self._parser.Parse(chunk, final)
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code).replace("not well-formed (invalid token)", "")
            if "amplification" in cause:
                raise self._bomb() from None
            if final:
                cause = "the file ends too early"
            cause = cause or "an unescaped & or <, or a character that XML forbids"
            raise self._fault(f"not well-formed XML: {cause}.") from None

    def _root(self, name: str, attributes: object) -> None:
        self._root_offset = self._parser.CurrentByteIndex
        self._parser.StartElementHandler = self._start
        self._depth = 1

    def _start(self, name: str, attributes: object) -> None:
        self._depth += 1
        if self._depth > MAX_XML_DEPTH:
            raise self._fault(f"elements nest more than {MAX_XML_DEPTH} deep.")

    def _end(self, name: str) -> None:
        self._depth -= 1

    def _declare(self, name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        if is_parameter or value is None or name in _XML_ENTITIES:
            return
        if "<" in value:
            raise self._fault(f"the entity &{name}; holds markup; write it out in place.")
        self._declared[name] = value
        # Expat recurses once for each entity in a chain, and old releases have no bound.
        self._expand(name, 0, provisional=True)

    def _expand(self, name: str, depth: int, provisional: bool = False) -> str:
        if name not in self._entities:
            value = self._declared[name]
            inner = set(_REFERENCE.findall(value)) - _XML_ENTITIES
            if depth > MAX_TERM_DEPTH or len(self._declared) > MAX_XML_DEPTH:
                raise self._bomb()
            if provisional and not inner <= self._entities.keys():
                return ""

            def replace(reference: re.Match[str]) -> str:
                if reference[1] not in self._declared:
                    return reference[0]
                text = self._expand(reference[1], depth + 1)
                self._entity_text += len(text)
                if self._entity_text > MAX_ENTITY_TEXT:
                    raise self._bomb()
                return text

            self._entities[name] = _REFERENCE.sub(replace, value)
        return self._entities[name]

    def _doctype(self) -> bytes:
        escapes = str.maketrans({'"': "&quot;", ">": "&gt;", "\n": "&#10;"})
        entities = "".join(
            f'<!ENTITY {name} "{self._expand(name, 0).translate(escapes)}">'
            for name in self._declared
        )
        return f"<!DOCTYPE RDF [{entities}]>".encode() if entities else b""

    def _external(self, context: str, base: object, address: str | None, public: object) -> int:
        raise self._fault(f"an entity stands for {address}, and Archipel fetches nothing.")

    def _bomb(self) -> InputError:
        return self._fault("the XML entities expand beyond the limit, as an entity bomb does.")

    def _fault(self, message: str) -> InputError:
        return InputError(f"line {self._parser.CurrentLineNumber + self._blank_lines}: {message}")
