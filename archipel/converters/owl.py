"""Makes the OWL view of a vocabulary, in which concepts are classes."""

import re
from collections.abc import Iterable, Iterator

from archipel.converters.triples import IS_CONCEPT, LINK, PREF_LABEL, A
from archipel.ontology.graph import DOWNWARD, EQUATING, UPWARD
from archipel.ontology.namespaces import OWL, RDF, RDFS

_SUBCLASS = f"<{RDFS}subClassOf>"
_RENAMED = {LINK[relation]: _SUBCLASS for relation in UPWARD} | {
    LINK[relation]: f"<{OWL}equivalentClass>" for relation in EQUATING
}
_REVERSED = {LINK[relation] for relation in DOWNWARD}
_BUILT_IN = (f"<{RDF}", f"<{RDFS}", f"<{OWL}")
_PREDICATE = re.compile(r"^\S+ (\S+)", re.MULTILINE)
_DECLARED = re.compile(rf"^(\S+) {re.escape(A)} <{re.escape(OWL)}\w+Property>", re.MULTILINE)


def ontology(iri: str, ntriples: Iterable[str]) -> Iterator[str]:
    """Yields the N-Triples as an ontology: after its header, and with its properties declared.

    OWL tools pass over a property that is not declared. Those that the input does not declare
    become annotation properties, the only kind that a class may have.
    """
    yield f"<{iri}> {A} <{OWL}Ontology> .\n"
    used: set[str] = set()
    declared: set[str] = set()
    for text in ntriples:
        used.update(_PREDICATE.findall(text))
        declared.update(_DECLARED.findall(text))
        yield text
    for predicate in sorted(used - declared):
        if not predicate.startswith(_BUILT_IN):
            yield f"{predicate} {A} <{OWL}AnnotationProperty> .\n"


def as_owl(subject: str, said: list[str]) -> Iterator[tuple[str, str]]:
    """Yields each (subject, predicate and object) that the SKOS description becomes."""
    if IS_CONCEPT not in said:
        yield from ((subject, rest) for rest in said)
        return
    pairs = []
    for rest in said:
        predicate, _, value = rest.partition(" ")
        if rest == IS_CONCEPT:
            pairs.append((subject, f"{A} <{OWL}Class>"))
        elif predicate in _REVERSED:
            pairs.append((value, f"{_SUBCLASS} {subject}"))
        else:
            pairs.append((subject, f"{_RENAMED.get(predicate, predicate)} {value}"))
        if predicate == PREF_LABEL:
            pairs.append((subject, f"<{RDFS}label> {value}"))
    yield from dict.fromkeys(pairs)
