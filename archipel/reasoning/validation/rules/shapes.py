"""Evaluates the record shapes of ontology/shapes.ttl, a property at a time over all records.

It knows only the SHACL that those shapes use, and refuses any other rather than pass it over.
"""

from collections import Counter
from collections.abc import Iterator
from functools import cache

from archipel.ontology.namespaces import RDF
from archipel.ontology.terms import value_of
from archipel.reasoning.validation.rules.codes import Fault
from archipel.reasoning.validation.rules.statements import Pair, subjects
from archipel.reasoning.validation.rules.vocabulary import RECORD_CLASSES, Vocabulary

_SH = "<http://www.w3.org/ns/shacl#"
_FIRST_CHARACTER = {f"{_SH}IRI>": "<", f"{_SH}Literal>": '"', f"{_SH}BlankNode>": "_"}
_NO_CONSTRAINTS = {"targetClass", "property", "path", "message", "severity", "name", "description"}

_Shape = dict[str, list[str]]
"""A node's values, by the local name of each SHACL or list property."""


def faults(vocabulary: Vocabulary) -> Iterator[Fault]:
    if not vocabulary.instances(*RECORD_CLASSES):
        return
    nodes = _shapes()
    for shape in nodes.values():
        if set(shape.get("targetClass", ())).isdisjoint(RECORD_CLASSES):
            continue
        records = vocabulary.instances(*shape["targetClass"])
        yield from _judge(shape, records, {(each, each) for each in records}, vocabulary)
        for part in map(nodes.__getitem__, shape.get("property", ())):
            values = {
                pair
                for predicate in _predicates(part["path"][0], nodes)
                for pair in vocabulary.statements.pairs(predicate)
                if pair[0] in records
            }
            yield from _judge(part, records, values, vocabulary)


def _judge(
    shape: _Shape, records: set[str], values: set[Pair], vocabulary: Vocabulary
) -> Iterator[Fault]:
    code = "record-warning" if shape.get("severity") else "record-violation"
    for constraint in sorted(shape.keys() - _NO_CONSTRAINTS):
        for argument in shape[constraint]:
            rule = f"It must meet sh:{constraint} {argument.rpartition('#')[2].rstrip('>')}."
            rule = value_of(shape["message"][0]) if "message" in shape else rule
            for record, value in sorted(
                _breaches(constraint, argument, records, values, vocabulary)
            ):
                found = f" Found: {value}." if value not in ("", record) else ""
                yield Fault(code, record, f"{vocabulary.name(record)}: {rule}{found}")


def _breaches(
    constraint: str, argument: str, records: set[str], values: set[Pair], vocabulary: Vocabulary
) -> list[Pair]:
    if constraint == "nodeKind":
        first = _FIRST_CHARACTER[argument]
        return [pair for pair in values if pair[1][0] != first]
    if constraint == "class":
        members = vocabulary.instances(argument)
        return [pair for pair in values if pair[1] not in members]
    if constraint == "minCount":
        counts, least = Counter(subjects(values)), int(value_of(argument))
        return [(record, "") for record in records if counts[record] < least]
    if constraint == "maxCount":
        counts, most = Counter(subjects(values)), int(value_of(argument))
        return [(record, "") for record in records if counts[record] > most]
    raise NotImplementedError(f"A record shape uses sh:{constraint}, which is not evaluated.")


def _predicates(path: str, nodes: dict[str, _Shape]) -> Iterator[str]:
    if path[0] == "<":
        yield path
        return
    (cell,) = nodes[path]["alternativePath"]
    while cell in nodes:
        yield from _predicates(nodes[cell]["first"][0], nodes)
        (cell,) = nodes[cell]["rest"]


@cache
def _shapes() -> dict[str, _Shape]:
    from importlib.resources import files

    from pyoxigraph import RdfFormat, parse

    nodes: dict[str, _Shape] = {}
    turtle = files("archipel.ontology").joinpath("shapes.ttl").read_bytes()
    for subject, predicate, value in (
        str(q).split(" ", 2) for q in parse(turtle, RdfFormat.TURTLE)
    ):
        if predicate.startswith((_SH, f"<{RDF}first>", f"<{RDF}rest>")):
            name = predicate.rpartition("#")[2][:-1]
            nodes.setdefault(subject, {}).setdefault(name, []).append(value)
    return nodes
