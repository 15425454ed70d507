"""Finds the other names that authority records give a person or body."""

import re
from dataclasses import dataclass

from archipel.converters.names import names_of
from archipel.ontology.alphabets import loose
from archipel.ontology.graph import Kind, Role
from archipel.ontology.search_keys import WORD, key_of, spelt_out
from archipel.queries.browse.references import Reference, references
from archipel.queries.full_text import having_all
from archipel.queries.records.index_lookup import Term, indexed
from archipel.store.catalogue import EACH, Catalogue, many

_AGENTS = ("creator", "contributor")
_LABELS = (Role.HEADING, Role.VARIANT, Role.SYNONYM)
_QUALIFIER = re.compile(r"\([^()]*\)|<[^<>]*>|[0-9]+\S*")


@dataclass(frozen=True, slots=True)
class Variants:
    """A name's variants. `added` are the forms in records that were found through the authority."""

    asked: str
    authority: Reference
    added: list[str]


def variants(
    catalogue: Catalogue, field: str, name: str, known: set[int]
) -> tuple[list[Term], list[Variants]]:
    """Returns the index terms, apart from the `known`, that are other forms of the name."""
    if field not in ("", "subject", *_AGENTS):
        return [], []
    fields = [field] if field else ["subject", *_AGENTS]
    terms, told = [], []
    for concept, forms in _authorities(catalogue, field, name):
        expression = " OR ".join(f"({having_all(form, whole=True)})" for form in forms)
        found = indexed(catalogue, fields, expression)
        if added := [t for t in found if t.id not in known and _forms(t.text) & forms]:
            terms += added
            [authority] = references(catalogue, [concept])
            told.append(Variants(name, authority, sorted({term.text for term in added})))
    return terms, told


def _authorities(
    catalogue: Catalogue, field: str, name: str
) -> list[tuple[int, set[tuple[str, ...]]]]:
    words = tuple(WORD.findall(loose(_QUALIFIER.sub(" ", name))))
    if not words:
        return []
    # SKOS does not say that a concept is a person, but one that names a creator is.
    kinds = ("person", "body", "") if field in _AGENTS else ("person", "body")
    candidates = catalogue.column(
        "SELECT id FROM concept_text CROSS JOIN node ON id = concept_text.rowid"
        f" WHERE concept_text MATCH ? AND +kind = {Kind.CONCEPT} AND heading_kind IN {EACH}",
        having_all(words, whole=True),
        many(kinds),
    )
    asked = _forms(name)
    named = (
        (node, _forms(*(label for role, label in names_of(item) if role in _LABELS)))
        for node, item in catalogue.items(candidates).items()
    )
    return [(node, forms) for node, forms in named if asked & forms]


def _forms(*names: str) -> set[tuple[str, ...]]:
    return {_form(each) for name in names for each in (name, spelt_out(name))} - {()}


def _form(name: str) -> tuple[str, ...]:
    """Returns a name's words, sorted, without dates and qualifiers.

    >>> _form("Arp, Jean (1886-1966)") == _form("Jean Arp")
    True
    """
    return tuple(sorted(WORD.findall(_QUALIFIER.sub(" ", key_of(name)))))
