"""Collects clues: the identifiers, addresses and titles in image records that may name a file."""

import re
from collections.abc import Collection, Iterator
from unicodedata import normalize
from urllib.parse import unquote

from archipel.converters.literals import text_of
from archipel.loading.changes import batches
from archipel.ontology.graph import Kind
from archipel.ontology.model import Record
from archipel.ontology.namespaces import DC, DCTERMS, VRA
from archipel.profiles.rdf.image_links import Clue, ProfileTies
from archipel.store.catalogue import EACH, Catalogue, many

_ADDRESSES = {VRA + "url", VRA + "hasImage"}
_IDENTIFIERS = {DCTERMS + "identifier", DC + "identifier"}
_ends_in_extension = re.compile(r"[^\s./]\.[A-Za-z][A-Za-z0-9]{1,4}\Z").search
_is_address = re.compile(r"[A-Za-z][A-Za-z0-9+.-]+:/").match
_IMAGES = f"""
    SELECT id, iri FROM node JOIN item ON item.node = node.id
    WHERE id IN {EACH} AND +kind = ? AND instr(body, CAST('"kind":"Image"' AS BLOB))"""


def refresh(draft: Catalogue, nodes: Collection[int]) -> bool:
    """Stores the clues of these nodes, and says whether any changed."""
    ties, changed = ProfileTies(draft), False
    for batch in batches(nodes):
        images = dict(draft.sql(_IMAGES, (many(batch), Kind.RECORD)))
        found: set[Clue] = {
            (node, images[node], clue, is_identifier)
            for node, item in draft.items(images).items()
            if isinstance(item, Record) and item.kind == "Image"
            for clue, is_identifier in _clues(item)
            if clue
        }
        if found != set(ties.clues(batch)):
            ties.put_clues(batch, found)
            changed = True
    return changed


def _clues(image: Record) -> Iterator[tuple[str, int]]:
    """Yields a record's own identifiers and addresses, and texts that look like file names."""
    identifiers = list(image.ids)
    addresses: list[str] = []
    others = [image.iri, *(title.value for title in image.titles)]
    for statement in image.statements:
        if statement.predicate in _ADDRESSES or statement.predicate in _IDENTIFIERS:
            term = statement.object
            text = term[1:-1] if term.startswith("<") else text_of(term).value
            own = addresses if statement.predicate in _ADDRESSES else identifiers
            (others if statement.subject else own).append(text)
    yield from ((_path(text), 1) for text in identifiers)
    yield from ((_path(text), 0) for text in addresses)
    # A relative address may be percent-encoded, or may be a plain path.
    yield from ((_path(unquote(text)), 0) for text in addresses if not _is_address(text))
    yield from ((path, 0) for path in map(_path, others) if _ends_in_extension(path))


def _path(text: str) -> str:
    r"""
    >>> _path("https://example.org/a%20b.tif?size=2"), _path("scans\\a.tif")
    ('https://example.org/a b.tif', 'scans/a.tif')
    """
    if _is_address(text):
        text = unquote(re.split("[?#]", text)[0])
    return normalize("NFC", text.replace("\\", "/"))
