"""Finds faults of single links: undefined or deprecated targets, wrong values, unknown terms."""

from collections.abc import Iterator

from archipel.ontology.namespaces import ARCHIPEL, DCTERMS, SKOS, SKOSXL
from archipel.reasoning.validation.rules.codes import Fault
from archipel.reasoning.validation.rules.labels import NOTES
from archipel.reasoning.validation.rules.statements import (
    TYPE,
    Pair,
    flipped,
    grouped,
    objects,
    skos,
)
from archipel.reasoning.validation.rules.vocabulary import (
    MAPPINGS,
    RECORD_CLASSES,
    ROLES,
    SEMANTIC,
    Vocabulary,
)

_INSIDE = (*SEMANTIC, "hasTopConcept", "member")
_LINKS = (*_INSIDE, *MAPPINGS, "inScheme", "topConceptOf", "memberList")
_CLASSES = ("Concept", "ConceptScheme", "Collection", "OrderedCollection")
_OTHERS = ("notation", "semanticRelation", "mappingRelation")
_TERMS = frozenset(map(skos, (*_LINKS, *ROLES, *NOTES, *_CLASSES, *_OTHERS)))


def faults(vocabulary: Vocabulary) -> Iterator[Fault]:
    records = vocabulary.instances(*RECORD_CLASSES)
    filings = [
        pair
        for pair in vocabulary.pairs(f"<{DCTERMS}subject>")
        if pair[0] in records and pair[1][0] == "<"
    ]
    yield from _dangling(filings, vocabulary)
    yield from _deprecated(filings, vocabulary)
    yield from _reflexive(vocabulary)
    yield from _mappings(vocabulary)
    yield from _wrong_values(vocabulary)
    yield from _unknown_terms(vocabulary)


def _dangling(filings: list[Pair], vocabulary: Vocabulary) -> Iterator[Fault]:
    described, name = vocabulary.described, vocabulary.name
    for relation in _INSIDE:
        for source, target in vocabulary.links(relation):
            if target not in described:
                yield _link("dangling-link", source, relation, target, "undefined", vocabulary)
    outward = {relation: vocabulary.links(relation) for relation in MAPPINGS}
    outward |= {"subject": filings, "isReplacedBy": vocabulary.pairs(f"<{DCTERMS}isReplacedBy>")}
    unknown = [(r, s, t) for r, pairs in outward.items() for s, t in pairs if t not in described]
    # These may lead to another vocabulary, so only a gap in our own is a fault.
    own = set(map(_namespace, vocabulary.concepts)) if unknown else set()
    unmatched = list(vocabulary.pairs(f"<{ARCHIPEL}subjectText>"))
    for relation, source, target in unknown:
        if target in vocabulary.placeholders or _namespace(target) in own:
            yield _link("dangling-link", source, relation, target, "undefined", vocabulary)
        elif relation == "subject":
            unmatched.append((source, target))
    for term, users in grouped(flipped(unmatched)).items():
        message = f"The subject {name(term)} names no concept; records with it: {len(users):,}."
        yield Fault("unmatched-subject", users[0], message, tuple(users[1:]))


def _namespace(term: str) -> str:
    return term[: max(map(term.rfind, "#/:"))]


def _deprecated(filings: list[Pair], vocabulary: Vocabulary) -> Iterator[Fault]:
    retired = vocabulary.deprecated
    if not retired:
        return
    uses = {relation: vocabulary.links(relation) for relation in (*_INSIDE, *MAPPINGS)}
    # A retired concept may remember its parent, but it may not keep children.
    uses |= {"subject": filings, "broader": vocabulary.upward("broader", "narrower")}
    for relation, pairs in uses.items():
        for source, target in pairs:
            if target in retired and source not in retired:
                yield _link("deprecated-in-use", source, relation, target, "retired", vocabulary)


def _reflexive(vocabulary: Vocabulary) -> Iterator[Fault]:
    """Yields links from a concept to itself. A broader link to itself is reported as a cycle."""
    for relation in ("related", "relatedMatch", "exactMatch", "closeMatch", "member"):
        for source, target in vocabulary.links(relation):
            if source == target:
                message = f"{vocabulary.name(source)} links by {relation} to itself."
                yield Fault("reflexive-relation", source, message)


def _mappings(vocabulary: Vocabulary) -> Iterator[Fault]:
    for relation in MAPPINGS:
        for source, target in vocabulary.links(relation):
            same, schemes = vocabulary.equivalents, vocabulary.schemes_of
            is_exact = source in same and same[source] == same.get(target)
            if is_exact and relation not in ("exactMatch", "closeMatch"):
                yield _link("mapping-clash", source, relation, target, "an exact match", vocabulary)
            if source != target and set(schemes.get(source, ())) & set(schemes.get(target, ())):
                state = "in the same scheme"
                yield _link("mapping-within-scheme", source, relation, target, state, vocabulary)


def _wrong_values(vocabulary: Vocabulary) -> Iterator[Fault]:
    expects_text = {skos(name): False for name in _LINKS}
    expects_text |= {f"<{SKOSXL}{role}>": False for role in ROLES}
    expects_text |= {skos(name): True for name in (*ROLES, "notation")}
    expects_text[f"<{SKOSXL}literalForm>"] = True
    for predicate, is_text in expects_text.items():
        for subject, value in vocabulary.pairs(predicate):
            if (value[0] == '"') is not is_text:
                what = f"{value} as its {predicate.rpartition('#')[2][:-1]}"
                message = f"{vocabulary.name(subject)} has {what}, which is no "
                yield Fault("wrong-value", subject, message + ("text." if is_text else "IRI."))


def _unknown_terms(vocabulary: Vocabulary) -> Iterator[Fault]:
    stated = vocabulary.statements
    for term in sorted({*stated.by_predicate, *objects(stated.pairs(TYPE))} - _TERMS):
        if term.startswith(f"<{SKOS}"):
            uses = stated.pairs(term) or [pair for pair in stated.pairs(TYPE) if pair[1] == term]
            for subject, _ in uses:
                message = f"{vocabulary.name(subject)} uses {term}, which SKOS does not define."
                yield Fault("unknown-skos-term", subject, message)


def _link(
    code: str, source: str, relation: str, target: str, state: str, vocabulary: Vocabulary
) -> Fault:
    name = vocabulary.name
    message = f"{name(source)} links by {relation} to {name(target)}, which is {state}."
    return Fault(code, source, message, (target,))
