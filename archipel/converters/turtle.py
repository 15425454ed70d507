"""Writes Turtle from triples that are already text, without parsing them again."""

import re
from collections.abc import Iterable
from functools import lru_cache

from archipel.ontology.namespaces import PREFIXES, RDF

HEADER = "".join(f"@prefix {prefix}: <{start}> .\n" for prefix, start in PREFIXES.items())

_PREFIX_OF = {start: prefix for prefix, start in PREFIXES.items()}
_NAMED = re.compile(r"<(.*[/#])([A-Za-z][A-Za-z0-9_-]*)>")
_TYPE = f"<{RDF}type>"


def block(subject: str, said: Iterable[str], begun: str = "") -> str:
    r"""Returns a subject's Turtle block from `<predicate> object` texts, continuing `begun`.

    >>> block("<urn:a>", [f"<{RDF}type> <{RDF}List>", '<urn:p> "x"', '<urn:p> "y"'])
    '<urn:a> a rdf:List ;\n\t<urn:p> "x" , "y" .\n'
    """
    parts: list[str] = []
    last = ""
    for rest in said:
        predicate, _, value = rest.partition(" ")
        if predicate == _TYPE:
            value = _prefixed(value)
        elif value[0] == '"' and value[-1] == ">":
            text, _, datatype = value.rpartition("^^")
            value = f"{text}^^{_prefixed(datatype)}"
        parts += " , " if predicate == last else _opening(predicate), value
        last = predicate
    if begun:
        return f"{begun[:-3]}{''.join(parts)} .\n"
    return f"{subject} {''.join(parts)[4:]} .\n" if parts else ""


@lru_cache(maxsize=1 << 10)
def _opening(predicate: str) -> str:
    return f" ;\n\t{'a' if predicate == _TYPE else _prefixed(predicate)} "


@lru_cache(maxsize=1 << 10)
def _prefixed(term: str) -> str:
    named = _NAMED.fullmatch(term)
    return f"{_PREFIX_OF[named[1]]}:{named[2]}" if named and named[1] in _PREFIX_OF else term
