"""Limits what a load may say about a concept or record that somebody else owns."""

import re

from archipel.converters import triples
from archipel.ontology.graph import BASE, Kind, Node
from archipel.ontology.model import Concept, Description, Item, Record, Withdrawal
from archipel.ontology.namespaces import DEFINING, RDFS, SKOS
from archipel.reasoning.refinement import describe

_HARMLESS = (f"<{SKOS}inScheme>", f"<{SKOS}topConceptOf>")
_LANGUAGE = re.compile(r'(?<=")@[\w-]+$')


def restatement(item: Item, archive: str, owner: Node, stored: Item | None) -> Description | str:
    """Reduces an item about another's node to what it may add, or says why it is refused.

    Exports often repeat the base concepts that they hang from, which changes nothing.
    """
    if isinstance(item, Withdrawal):
        if isinstance(stored, Withdrawal):
            return Description(owner.iri)
        return f"deletes {describe(owner)}; only its owner may."
    if archive == BASE and not isinstance(item, Description):
        remedy = "Give it an IRI of its own, and ask the archive to hang its concept below that."
        return f"would take over {describe(owner)}. {remedy}"
    if isinstance(item, Record) or (isinstance(item, Concept) and owner.kind == Kind.RECORD):
        return f"would overwrite {describe(owner)}. Give it an IRI of its own."
    known = _said(stored) if stored else set(map(_plain, triples.placeholder(owner)))
    news = _said(item) - known
    if owner.kind != Kind.RECORD:
        news = {rest for rest in news if rest.startswith(DEFINING)}
    if changes := sorted(rest for rest in news if not rest.startswith(_HARMLESS)):
        verb = "relabels" if any("Label>" in rest for rest in changes) else "changes"
        said = "; ".join(re.sub(r"^<[^>]*[#/](\w+)>", r"\1", rest) for rest in changes)
        return f"{verb} {describe(owner)} ({said}); only its owner may."
    kept = [
        s
        for s in (item.statements if isinstance(item, Description) else ())
        if not f"<{s.predicate}>".startswith(DEFINING)
        and (s.subject or s.object[0] == "_" or _plain(f"<{s.predicate}> {s.object}") not in known)
    ]
    repeated = set(stored.links) if stored else set()
    links = tuple(link for link in item.links if link not in repeated)
    return Description(owner.iri, links, tuple(kept))


def _said(item: Item) -> set[str]:
    own = [f"<{s.predicate}> {s.object}" for s in item.statements if not s.subject]
    return set(map(_plain, triples.head(item) + own))


def _plain(rest: str) -> str:
    """Drops the language tag and treats `rdfs:label` as `skos:prefLabel`, to compare labels."""
    return _LANGUAGE.sub("", rest).replace(f"<{RDFS}label>", triples.PREF_LABEL)
