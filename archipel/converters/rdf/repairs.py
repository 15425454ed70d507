"""Makes the terms of a leniently parsed file valid, and counts what it changes or leaves out."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from urllib.parse import quote

import pyoxigraph as ox

from archipel.converters.rdf.guards import TURTLE_SKIPS
from archipel.ontology.model import Place, Problem, Severity
from archipel.ontology.terms import is_iri, language_tag

_FINDINGS = {
    "repaired-iri": ("invalid IRIs repaired by trimming or percent-encoding", Severity.NOTE),
    "repaired-language": ("invalid language tags repaired or taken off", Severity.NOTE),
    "invalid-iri": ("triples skipped for an IRI beyond repair", Severity.SKIPPED),
    "undefined-term": ("triples skipped for a key that the context lacks", Severity.SKIPPED),
    "quoted-triples": (
        "triples skipped that are quoted in an N3 formula, or quote a blank node",
        Severity.SKIPPED,
    ),
    "other-graphs": ("triples passed over that lie in the graphs of other owners", Severity.NOTE),
    "inferences": ("inferred triples passed over, as every load derives them anew", Severity.NOTE),
}
_ILLEGAL = re.compile(
    r'[\x00-\x20<>"{}|\\^`\x7f-\x9f\ue000-\uf8ff\ufff0-\uffff]|%(?![0-9A-Fa-f]{2})'
)
_AUTHORITY = re.compile(r"([^:/?#]+:(?://[^/?#]*)?)?(.*)", re.DOTALL)
_SCHEME = re.compile(r"[^/?#]*:")
_ODD_TAG = re.compile(rb"""["']@[A-Za-z-]*_""")
_TAGGED = re.compile(rb"(%b)(?:@([\w-]+))?|<<|%b" % TURTLE_SKIPS)


class Findings:
    """Counts one file's repairs and omissions, to report each kind once with an example."""

    def __init__(self) -> None:
        self._counts: Counter[str] = Counter()
        self._examples: dict[str, str] = {}

    def add(self, code: str, example: str = "") -> None:
        self._counts[code] += 1
        self._examples.setdefault(code, example)

    def problems(self, file: str) -> list[Problem]:
        problems = []
        for code, count in self._counts.items():
            what, severity = _FINDINGS[code]
            example = f" (the first is {self._examples[code][:200]!r})" * bool(self._examples[code])
            message = f"{what}: {count:,}{example}."
            problems.append(Problem(Place(file), code, message, severity, count))
        return problems


def mend_turtle_tags(text: bytes, findings: Findings) -> bytes:
    """Turns `"x"@de_AT` into `"x"@de-AT`, which even a lenient Turtle parser insists on."""

    def mend(token: re.Match[bytes]) -> bytes:
        if not token[2] or b"_" not in token[2]:
            return token[0]
        findings.add("repaired-language", token[2].decode())
        tag = _valid_tag(token[2].decode())
        return token[1] + (f"@{tag}".encode() if tag else b"")

    return _TAGGED.sub(mend, text) if _ODD_TAG.search(text) else text


class _BeyondRepairError(Exception):
    pass


class Repairer:
    def __init__(self, base: str, findings: Findings, keys_are_terms: bool) -> None:
        self._base = base
        self._findings = findings
        self._keys_are_terms = keys_are_terms

    def lines(self, quads: Iterator[ox.Quad]) -> Iterator[str]:
        # Testing a batch with the strict parser is far quicker than testing each term.
        while batch := list(islice(quads, 500)):
            lines = list(map(str, batch))
            if _are_valid(lines):
                yield from lines
            else:
                yield from filter(None, (self._line(quad.triple) for quad in batch))

    def _line(self, triple: ox.Triple) -> str | None:
        """Returns the triple as valid N-Triples without the full stop, or None to skip it."""
        predicate = triple.predicate.value
        if self._keys_are_terms and ":" not in predicate:
            self._findings.add("undefined-term", predicate)
            return None
        try:
            return self._triple(triple)
        except _BeyondRepairError as error:
            self._findings.add("invalid-iri", str(error))
            return None

    def _triple(self, triple: ox.Triple) -> str:
        return " ".join(map(self._term, (triple.subject, triple.predicate, triple.object)))

    def _term(self, term: ox.NamedNode | ox.BlankNode | ox.Literal | ox.Triple) -> str:
        if isinstance(term, ox.NamedNode):
            return f"<{self._iri(term.value)}>"
        if isinstance(term, ox.Triple):
            return f"<<( {self._triple(term)} )>>"
        if isinstance(term, ox.BlankNode):
            return str(term)
        if term.language is None:
            datatype = self._iri(term.datatype.value)
            if datatype.endswith(("-ns#langString", "-ns#dirLangString")):
                self._findings.add("repaired-language", term.value)
                return str(ox.Literal(term.value))
            return str(ox.Literal(term.value, datatype=ox.NamedNode(datatype)))
        tag = _valid_tag(term.language)
        if tag != term.language.lower():
            self._findings.add("repaired-language", term.language)
        if not tag:
            return str(ox.Literal(term.value))
        return str(ox.Literal(term.value, language=tag, direction=term.direction))

    def _iri(self, value: str) -> str:
        if _is_iri(value):
            return value
        head, rest = _AUTHORITY.findall(value.strip())[0]
        path, mark, fragment = rest.replace("[", "%5B").replace("]", "%5D").partition("#")
        mended = head + path + mark + fragment.replace("#", "%23")
        mended = _ILLEGAL.sub(lambda illegal: quote(illegal[0]), mended)
        resolved = mended if _SCHEME.match(mended) else self._resolve(mended)
        if not _is_iri(resolved):
            raise _BeyondRepairError(value)
        if mended != value:
            self._findings.add("repaired-iri", value)
        return resolved

    def _resolve(self, reference: str) -> str:
        turtle = f"<{reference}> a <urn:x> ."
        quad = next(ox.parse(turtle, ox.RdfFormat.TURTLE, base_iri=self._base, lenient=True))
        return str(quad.subject)[1:-1]


def _are_valid(lines: list[str]) -> bool:
    try:
        return lines == list(map(str, ox.parse(" .\n".join([*lines, ""]), ox.RdfFormat.N_TRIPLES)))
    except (SyntaxError, MemoryError):
        return False


_is_iri = lru_cache(maxsize=4096)(is_iri)


@lru_cache(maxsize=256)
def _valid_tag(tag: str) -> str:
    for candidate in (tag.lower(), language_tag(tag), language_tag(re.split("[-_]", tag)[0])):
        try:
            if candidate:
                ox.Literal("", language=candidate)
                return candidate
        except ValueError:
            continue
    return ""
