"""Tells where a concept or record came from: its file, and its native record there."""

from dataclasses import dataclass
from pathlib import PurePath

from archipel.converters import mab, marc
from archipel.errors import NotFoundError
from archipel.ontology.graph import Kind
from archipel.ontology.model import Native
from archipel.queries.browse.references import node_at
from archipel.store.catalogue import Catalogue
from archipel.store.corrections import Overlays

MOST_CHARACTERS = 200_000


@dataclass(frozen=True, slots=True)
class NativeText:
    """The native record, decoded for reading. `size` counts the bytes of the whole."""

    format: str
    encoding: str
    size: int
    text: str
    truncated: bool


@dataclass(frozen=True, slots=True)
class Origin:
    """An item's source. The file is named without its folder, which only the operator sees."""

    file: str
    position: str
    native: NativeText | None


def origin(catalogue: Catalogue, node: int) -> Origin | None:
    place, kept = catalogue.place(node), _in_sight(catalogue, node)
    if place is None:
        return None
    return Origin(PurePath(place.file).name, place.position, _readable(kept) if kept else None)


def native(catalogue: Catalogue, iri: str) -> Native:
    kept = _in_sight(catalogue, node_at(catalogue, iri, list(Kind), "concept or record").id)
    if kept is None:
        raise NotFoundError(f'No file has supplied a record for "{iri}".')
    return kept


def _in_sight(catalogue: Catalogue, node: int) -> Native | None:
    """Returns the native record, or None if an editor has withdrawn the record."""
    overlay = Overlays(catalogue).get(catalogue.iris([node]).get(node, ""))
    if overlay and overlay.is_unlisted:
        return None
    return catalogue.native(node)


def _readable(kept: Native) -> NativeText:
    if kept.format.startswith("mab"):
        text = mab.as_text(kept)
    elif kept.format.startswith("marc"):
        text = marc.as_text(kept)
    else:
        text = kept.content.decode(kept.encoding, "replace")
    shown = text[:MOST_CHARACTERS]
    return NativeText(kept.format, kept.encoding, len(kept.content), shown, shown != text)
