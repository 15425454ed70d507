"""Builds an item's own triples, the same for a conversion and for the store.

They are built as text, `<predicate> object`, because making a term object for each of millions
of triples would cost more than loading them.
"""

from collections.abc import Iterator
from hashlib import blake2b

from archipel.converters.names import is_known_by_heading, tail
from archipel.ontology.graph import Node
from archipel.ontology.iris import ROOT, archive_iri, term_field
from archipel.ontology.model import (
    PREDICATES,
    Concept,
    Description,
    Item,
    Record,
    Statement,
    Text,
    Withdrawal,
)
from archipel.ontology.namespaces import ARCHIPEL, DCTERMS, OWL, RDF, RDFS, SKOS, VRA, XSD
from archipel.ontology.review import ASSERTS, Candidate
from archipel.ontology.terms import literal

A = f"<{RDF}type>"
IS_CONCEPT = f"{A} <{SKOS}Concept>"
PREF_LABEL = f"<{SKOS}prefLabel>"
LINK: dict[str, str] = {relation: f"<{iri}>" for relation, iri in PREDICATES.items()}

SKOLEM = f"<{ROOT}.well-known/genid/"
_IDENTIFIER = f"<{DCTERMS}identifier>"
_ALT_LABEL = f"<{SKOS}altLabel>"
_HIDDEN_LABEL = f"<{SKOS}hiddenLabel>"
_HEADING_KIND = f"<{ARCHIPEL}headingKind>"


def is_skolem(term: str) -> bool:
    return term.startswith(SKOLEM)


def head(item: Item) -> list[str]:
    """Returns the item's type, labels and identifiers, each as `<predicate> object`."""
    if isinstance(item, Concept):
        said = [IS_CONCEPT, *_texts(PREF_LABEL, item.labels)]
        said += _texts(_ALT_LABEL, item.alt_labels + item.synonyms)
        said += _texts(_HIDDEN_LABEL, item.hidden_labels)
        said += [f"<{ARCHIPEL}formerIdentifier> {literal(old)}" for old in item.former_ids]
        if item.scheme:
            said.append(f"<{SKOS}inScheme> <{item.scheme}>")
        if item.kind:
            said.append(f"{_HEADING_KIND} {literal(item.kind)}")
    elif isinstance(item, Record):
        said = [f"{A} <{VRA}{item.kind}>", *_texts(f"<{DCTERMS}title>", item.titles)]
        said += _texts(f"<{VRA}name>", item.titles)
    elif isinstance(item, Withdrawal):
        said = [f"{A} <{ARCHIPEL}Withdrawn>", f'<{OWL}deprecated> "true"^^<{XSD}boolean>']
        said += _texts(f"<{RDFS}label>", item.labels)
    else:
        return []
    return said + [f"{_IDENTIFIER} {literal(record_id)}" for record_id in item.ids]


def as_addition(concept: Concept) -> Description:
    """Turns an untyped concept into statements about one that is defined elsewhere."""
    pairs = (rest.partition(" ") for rest in head(concept) if rest != IS_CONCEPT)
    said = [Statement(predicate[1:-1], value) for predicate, _, value in pairs]
    return Description(concept.iri, concept.links, (*said, *concept.statements))


def statements(item: Item, key: str, *, skolem: bool) -> Iterator[tuple[str, str, str]]:
    """Yields the item's statements as (subject, predicate, object); an empty subject is the item.

    Blank nodes are named after `key`, so that they differ from every other item's. The store
    gives them IRIs, so that a corrected record can replace exactly its own.
    """
    form = ""
    for statement in item.statements:
        subject, value = statement.subject, statement.object
        if subject[:1] == "_" or value[0] == "_":
            if not form:
                digest = blake2b(key.encode(), digest_size=10).hexdigest()
                form = f"{SKOLEM}{digest}-%s>" if skolem else f"_:b{digest}x%s"
            subject = form % subject[2:] if subject[:1] == "_" else subject
            value = form % value[2:] if value[0] == "_" else value
        yield subject, f"<{statement.predicate}>", value


def placeholder(node: Node) -> list[str]:
    said = [IS_CONCEPT, f"{A} <{ARCHIPEL}Placeholder>"]
    if node.label:
        said.append(f"{PREF_LABEL} {literal(node.label, node.language)}")
        if not is_known_by_heading(node):
            said.append(f"{_IDENTIFIER} {literal(tail(node.iri))}")
    return said


def term(node: Node) -> list[str]:
    return [
        f"{A} <{ARCHIPEL}Term>",
        f"<{RDFS}label> {literal(node.label, node.language)}",
        f"<{ARCHIPEL}field> {literal(term_field(node.iri))}",
        f"<{ARCHIPEL}termOf> <{archive_iri(node.archive or '')}>",
    ]


def candidate(pair: Candidate) -> list[str]:
    """Returns the triples of a pair under review, without its reviewers: accounts are private."""
    evidence = [
        f"{p.measure} {p.value:.2f}" + (f": {p.detail}" if p.detail else "") for p in pair.parts
    ]
    said = [
        f"{A} <{ARCHIPEL}Candidate>",
        f"<{ARCHIPEL}source> <{pair.source}>",
        f"<{ARCHIPEL}target> <{pair.target}>",
        f"<{ARCHIPEL}proposedRelation> {LINK[ASSERTS[pair.relation][0]]}",
        f"<{ARCHIPEL}score> {literal(f'{pair.score:.3f}', datatype=XSD + 'decimal')}",
        f"<{ARCHIPEL}status> {literal(pair.status.value)}",
        *(f"<{ARCHIPEL}evidence> {literal(text)}" for text in (*evidence, *pair.claims)),
    ]
    if pair.outcome:
        said.append(f"<{ARCHIPEL}outcome> {literal(pair.outcome.value)}")
    if pair.automatic:
        said.append(f'<{ARCHIPEL}automatic> "true"^^<{XSD}boolean>')
    if pair.reason:
        said.append(f"<{ARCHIPEL}heldBecause> {literal(pair.reason)}")
    sources = [value for slot, value in pair.provenance if slot in ("file", "mapping_set_id")]
    return said + [f"<{DCTERMS}source> {literal(source)}" for source in sources]


def subject_text(term: Text) -> str:
    return f"<{ARCHIPEL}subjectText> {literal(term.value, term.language)}"


def _texts(predicate: str, texts: tuple[Text, ...]) -> list[str]:
    return [f"{predicate} {literal(text.value, text.language)}" for text in texts]
