"""The index of concepts and terms by label, less case, inflection, word order and qualifier."""

import re
from collections.abc import Collection

from archipel.ontology.graph import Kind, Node
from archipel.ontology.inflection import base_form
from archipel.ontology.search_keys import WORD, key_of
from archipel.store.catalogue import EACH, Catalogue, many
from archipel.store.draft import Draft


def key(text: str) -> str:
    words = WORD.findall(key_of(re.sub(r"\s\(.*\)$", "", text)))
    return " ".join(sorted(base_form(word, "") for word in words))


def put(draft: Draft, ids: Collection[int]) -> None:
    draft.sql(f"DELETE FROM label_key WHERE node IN {EACH}", (many(ids),))
    query = f"SELECT label, id FROM node WHERE id IN {EACH} AND +kind IN (?, ?)"
    rows = draft.sql(query, (many(ids), Kind.CONCEPT, Kind.TERM))
    draft.insert("INSERT OR IGNORE INTO label_key", [(key(text), node) for text, node in rows])


def named(catalogue: Catalogue, text: str) -> list[Node]:
    """Returns the concepts and terms that have the text as their label."""
    ids = catalogue.column("SELECT node FROM label_key WHERE key = ?", key(text))
    return list(catalogue.nodes(ids).values())
