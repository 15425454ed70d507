"""Resolves the arguments of a named query, in which a label or id may name a concept."""

from collections.abc import Mapping

from archipel.errors import NotFoundError, UsageError
from archipel.queries.lookup import concepts_named
from archipel.queries.sparql import NamedQuery
from archipel.store.catalogue import Catalogue


def resolved(catalogue: Catalogue, query: NamedQuery, given: Mapping[str, str]) -> dict[str, str]:
    wanting_iri = {each.name for each in query.parameters if each.kind == "IRI"}
    return {
        name: _iri(catalogue, value) if name in wanting_iri else value
        for name, value in given.items()
    }


def _iri(catalogue: Catalogue, name: str) -> str:
    try:
        found = concepts_named(catalogue, name)
    except NotFoundError:
        if "://" in name:
            return name
        raise
    if len(found) > 1:
        choices = ", ".join(f"{node.iri} ({node.archive or 'base'})" for node in found[:10])
        raise UsageError(f'{len(found)} concepts are called "{name}". Give one IRI: {choices}.')
    return found[0].iri
