"""The corrections that lie over a record or concept, as anyone may see them."""

from dataclasses import dataclass

from archipel.loading import fields
from archipel.ontology.corrections import Standing, Values
from archipel.store.catalogue import Catalogue
from archipel.store.corrections import Overlay, Overlays


@dataclass(frozen=True, slots=True)
class Corrected:
    """`contributed` is what the source has in the field, or None where there is no such thing."""

    number: int
    time: str
    words: str
    reason: str
    standing: Standing
    field: str
    contributed: Values | None


def corrected(catalogue: Catalogue, iri: str) -> list[Corrected]:
    if not (overlay := Overlays(catalogue).get(iri)):
        return []
    return [
        Corrected(
            made.number,
            made.time,
            str(made),
            made.reason,
            laid.standing,
            made.field,
            fields.labelled(catalogue, laid.contributed or _parents(overlay, made.field))
            if made.field and overlay.contributed
            else None,
        )
        for laid, made in zip(overlay.laid, overlay.corrections, strict=True)
        # What was said of a withdrawn record goes out of sight with it.
        if laid.standing != Standing.DORMANT
        # The fields of a record that was made here correct nothing.
        and not (made.field and not overlay.contributed and overlay.is_catalogued)
    ]


def _parents(overlay: Overlay, field: str) -> Values:
    """A source may state a concept's parents at their end alone."""
    return next((c.before for c in overlay.corrections if c.field == field == "broader"), ())
