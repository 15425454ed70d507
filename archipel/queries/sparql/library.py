"""Reads the named queries: the `.rq` files in `queries/named`, and their head comments."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from importlib.resources import files
from itertools import takewhile

from archipel.errors import UsageError
from archipel.ontology import terms
from archipel.queries.sparql.exchange import Request

_PARAMETER = re.compile(r"\?(\w+) \((IRI|text)\): (.+)")
_is_iri = re.compile(r'[A-Za-z][A-Za-z0-9+.-]*:[^\x00-\x20<>"{}|^`\\]*').fullmatch


@dataclass(frozen=True, slots=True)
class Parameter:
    """A variable that the caller must fill. `kind` is `IRI` or `text`."""

    name: str
    kind: str
    description: str

    def term(self, value: str) -> str:
        """Returns a typed value as a term in N-Triples spelling."""
        if self.kind == "text":
            return terms.literal(terms.clean(value))
        iri = value.strip().removeprefix("<").removesuffix(">")
        if not _is_iri(iri):
            raise UsageError(f"{self.name} must be an absolute IRI, and {value!r} is not one.")
        return terms.iri(iri)


@dataclass(frozen=True, slots=True)
class NamedQuery:
    """A query, with the competency question that it answers."""

    name: str
    question: str
    parameters: tuple[Parameter, ...]
    text: str

    def request(self, arguments: Mapping[str, str], accept: tuple[str, ...] = ()) -> Request:
        """Returns the request that runs this query with these plain strings as its arguments."""
        if set(arguments) != {parameter.name for parameter in self.parameters}:
            wanted = ", ".join(f"{each.name} ({each.description})" for each in self.parameters)
            raise UsageError(
                f"The query {self.name} takes {wanted or 'no parameters'}, "
                f"but was given {', '.join(arguments) or 'none'}."
            )
        bindings = {each.name: each.term(arguments[each.name]) for each in self.parameters}
        return Request(self.text, accept, bindings=bindings)


def named_queries() -> dict[str, NamedQuery]:
    """Returns every named query, in alphabetical order."""
    texts = {
        file.name.removesuffix(".rq"): file.read_text(encoding="utf-8")
        for file in (files("archipel.queries") / "named").iterdir()
        if file.name.endswith(".rq")
    }
    return {name: _parse(name, texts[name]) for name in sorted(texts)}


def _parse(name: str, text: str) -> NamedQuery:
    question, parameters = [], []
    for line in takewhile(lambda line: line.startswith("#"), text.splitlines()):
        comment = line.removeprefix("#").strip()
        if match := _PARAMETER.fullmatch(comment):
            parameters.append(Parameter(*match.groups()))
        else:
            question.append(comment)
    return NamedQuery(name, " ".join(question), tuple(parameters), text)
