"""Reads a query before the engine does, to find updates, SERVICE calls and dataset clauses.

Oxigraph's parser has no tokeniser: keywords need no space around them (`1SERVICE:x{}`), and only
the grammar tells whether `<` opens an IRI or compares. So wherever the text can be read in two
ways the guard follows both, and reports what either reading holds.
"""

import re
import sys
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from urllib.parse import urljoin

from archipel.ontology.iris import ROOT
from archipel.ontology.namespaces import PREFIXES
from archipel.queries.sparql.exchange import RefusedError

READ_ONLY = (
    "SPARQL is read-only here, because an update would bypass the refinement rule. "
    "Add or correct data with `archipel load`, or through the write API, "
    "which /api/v1/openapi.json describes."
)

_FLAGS = re.IGNORECASE | re.ASCII | re.DOTALL
_GAP = r"(?:\s|#[^\r\n]*+)*+"
_IRI = r'<[^<>"\x00-\x20]*+>'
_LETTER = r"[\w\x80-\U0010ffff]"
_VARIABLE = rf"[?$]{_LETTER}++"
_PREFIX = rf"(?:{_LETTER}|[.-])*+"
_NAME_PART = rf"(?:{_LETTER}|[.:%-]|\\.)"
_RESOURCE = rf"(?P<target>{_IRI}|{_VARIABLE}|(?P<prefix>{_PREFIX}):{_NAME_PART}*+)"

_DECLARATION = re.compile(
    rf"{_GAP}(?:BASE{_GAP}(?P<base>{_IRI})"
    rf"|PREFIX{_GAP}(?P<prefix>{_PREFIX}):{_GAP}(?P<namespace>{_IRI})"
    rf"""|VERSION{_GAP}(?:"(?:[^"\\]|\\.)*+"|'(?:[^'\\]|\\.)*+'))""",
    _FLAGS,
)
_UPDATE = re.compile(
    rf"{_GAP}(?:INSERT|DELETE|WITH|LOAD|CLEAR|DROP|CREATE|ADD|MOVE|COPY)", flags=_FLAGS
)
_SERVICE_CLAUSES = [
    re.compile(rf"SERVICE{_GAP}{option}{_GAP}{_RESOURCE}{_GAP}\{{", _FLAGS)
    for option in ("SILENT", "")
]
_DATASET_CLAUSES = [
    re.compile(rf"(?:ASK|DESCRIBE|CONSTRUCT)?FROM{_GAP}{option}{_GAP}{_RESOURCE}", _FLAGS)
    for option in ("NAMED", "")
]

_TOKEN = re.compile(
    rf"""\s++|\#[^\r\n]*+|{_VARIABLE}|(?P<iri>{_IRI})|(?P<word>{_NAME_PART}++)
    |(?P<long>'{{3}}(?:'{{0,2}}(?:[^'\\]|\\.))*+'{{3}}|"{{3}}(?:"{{0,2}}(?:[^"\\]|\\.))*+"{{3}})
    |'(?:[^'\\\r\n]|\\.)*+'|"(?:[^"\\\r\n]|\\.)*+"|[^'"]""",
    _FLAGS | re.VERBOSE,
)
_cannot_be_comparison = re.compile(r"<[a-z]+://", _FLAGS).match
_has_plain_escapes = re.compile(r"""(?:[^\\]|\\[tbnrf"'\\])*+""").fullmatch
_ends_in_local_name = re.compile(r":(?:[^.:-][^.:]*)?\Z").search
_CODE_POINT = re.compile(r"\\u([0-9A-Fa-f]{4})|\\U([0-9A-Fa-f]{8})")


@dataclass(frozen=True, slots=True)
class Findings:
    """What the guard found. `services` has each target once, as an IRI or a `?variable`."""

    is_update: bool
    has_dataset: bool
    services: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Prologue:
    """The declarations that open a query. `prefixes` has the built-in ones too."""

    end: int
    base: str
    prefixes: Mapping[str, str]
    declared: frozenset[str]

    def absolute(self, resource: str) -> str:
        return _absolute(resource, self.base, self.prefixes)


def prologue(text: str) -> Prologue:
    base, declared, end = ROOT, {}, 0
    while declaration := _DECLARATION.match(text, end):
        end = declaration.end()
        if declaration["base"]:
            base = _resolve(declaration["base"], base)
        elif declaration["namespace"]:
            declared[declaration["prefix"]] = _resolve(declaration["namespace"], base)
    return Prologue(end, base, PREFIXES | declared, frozenset(declared))


def inspect(text: str) -> Findings:
    """
    >>> inspect("PREFIX p: <http://peer.example/> ASK { service p:sparql {} }").services
    ('http://peer.example/sparql',)
    """
    findings = _read(text)
    # The standard expands code points before parsing; Oxigraph does so in strings and IRIs only.
    if (expanded := _expand_code_points(text)) == text:
        return findings
    other = _read(expanded)
    return Findings(
        findings.is_update or other.is_update,
        findings.has_dataset,
        tuple(dict.fromkeys(findings.services + other.services)),
    )


def admit(text: str) -> Findings:
    """Inspects text meant for an engine, and refuses it if that would write or make a call."""
    findings = inspect(text)
    if findings.is_update:
        raise RefusedError(READ_ONLY)
    if findings.services:
        raise RefusedError(
            f"SERVICE is not allowed in this spelling, for {', '.join(findings.services)}. "
            "Write the keyword without escapes, and put spaces around it and around comparisons."
        )
    return findings


def _read(text: str) -> Findings:
    head = prologue(text)
    prefixes, body = head.prefixes, head.end
    has_dataset = False
    services: dict[str, None] = {}
    if re.search("SERVICE|FROM", text, _FLAGS):
        for word in _words(text, body):
            has_dataset = has_dataset or _opens_dataset_clause(word, prefixes)
            for target in _service_targets(word, prefixes):
                services[head.absolute(target)] = None
    return Findings(bool(_UPDATE.match(text, body)), has_dataset, tuple(services))


def _words(text: str, start: int) -> Iterator[re.Match[str]]:
    """Yields the words that lie outside strings, IRIs and comments in any reading of the text."""
    readings, seen = [start], set()
    while readings:
        position = readings.pop()
        while position not in seen and (token := _TOKEN.match(text, position)):
            seen.add(position)
            if token["word"]:
                yield token
            elif token["iri"] and not _cannot_be_comparison(token[0]):
                readings.append(position + 1)
            elif token["long"] and not _has_plain_escapes(token[0]):
                # If the parser rejects an escape, it takes the first two quotes as a string.
                readings.append(position + 2)
            position = token.end()


def _opens_dataset_clause(word: re.Match[str], prefixes: Mapping[str, str]) -> bool:
    prefix, colon, _ = word[0].partition(":")
    if colon and prefix in prefixes:
        return False
    target = _target(_DATASET_CLAUSES, word.string, word.start(), prefixes)
    return target is not None and target[0] not in "?$"


def _service_targets(word: re.Match[str], prefixes: Mapping[str, str]) -> Iterator[str]:
    for keyword in re.finditer("SERVICE", word[0], _FLAGS):
        # A local name swallows the letters that follow it, though not always past a full stop.
        if _ends_in_local_name(word[0], 0, keyword.start()):
            continue
        position = word.start() + keyword.start()
        if target := _target(_SERVICE_CLAUSES, word.string, position, prefixes):
            yield target


def _target(
    clauses: list[re.Pattern[str]], text: str, position: int, prefixes: Mapping[str, str]
) -> str | None:
    for clause in clauses:
        match = clause.match(text, position)
        if match and (match["prefix"] is None or match["prefix"] in prefixes):
            return match["target"]
    return None


def _absolute(target: str, base: str, prefixes: Mapping[str, str]) -> str:
    if target[0] in "?$":
        return target
    if target[0] == "<":
        return _resolve(target, base)
    prefix, _, local = target.partition(":")
    return prefixes[prefix] + local.replace("\\", "")


def _resolve(reference: str, base: str) -> str:
    iri = _expand_code_points(reference[1:-1])
    try:
        resolved = urljoin(base, iri)
    except ValueError:
        return iri
    # urljoin drops an empty fragment, which is how many namespaces end.
    return resolved + "#" if iri.endswith("#") and not resolved.endswith("#") else resolved


def _expand_code_points(text: str) -> str:
    def character(escape: re.Match[str]) -> str:
        code = int(escape[1] or escape[2], 16)
        return escape[0] if code > sys.maxunicode or 0xD800 <= code <= 0xDFFF else chr(code)

    return _CODE_POINT.sub(character, text)
