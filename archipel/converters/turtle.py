"""Turtle from triples that are already text, which spares parsing them only to write them again."""

import re
from collections.abc import Iterable
from functools import lru_cache

from archipel.ontology.namespaces import PREFIXES, RDF

HEADER = "".join(f"@prefix {prefix}: <{start}> .\n" for prefix, start in PREFIXES.items())

_PREFIX_OF = {start: prefix for prefix, start in PREFIXES.items()}
_NAMED = re.compile(r"<(.*[/#])([A-Za-z][A-Za-z0-9_-]*)>")
_TYPE = f"<{RDF}type>"
_SHORT = 300


def block(subject: str, said: Iterable[str], begun: str = "") -> str:
    r"""A subject with what is said of it, each as `<predicate> object`. It continues `begun`.

    >>> block("<urn:a>", [f"<{RDF}type> <{RDF}List>", '<urn:p> "x"', '<urn:p> "y"'])
    '<urn:a> a rdf:List ;\n\t<urn:p> "x" , "y" .\n'
    """
    parts = []
    last = ""
    for rest in said:
        predicate, value = _remembered(rest) if len(rest) < _SHORT else _spelled(rest)
        parts.append(f" , {value}" if predicate == last else f" ;\n\t{predicate} {value}")
        last = predicate
    if begun:
        return f"{begun[:-3]}{''.join(parts)} .\n"
    return f"{subject} {''.join(parts)[4:]} .\n" if parts else ""


def _spelled(said: str) -> tuple[str, str]:
    predicate, _, value = said.partition(" ")
    if predicate == _TYPE:
        return "a", _prefixed(value)
    if value[0] == '"' and value[-1] == ">":
        text, _, datatype = value.rpartition("^^")
        value = f"{text}^^{_prefixed(datatype)}"
    return _prefixed(predicate), value


_remembered = lru_cache(maxsize=1 << 12)(_spelled)


@lru_cache(maxsize=1 << 10)
def _prefixed(term: str) -> str:
    named = _NAMED.fullmatch(term)
    return f"{_PREFIX_OF[named[1]]}:{named[2]}" if named and named[1] in _PREFIX_OF else term
