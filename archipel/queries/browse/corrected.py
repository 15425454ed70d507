"""Lists the corrections of a record or concept that the public may see."""

from dataclasses import dataclass

from msgspec.structs import replace

from archipel.loading.fields import values
from archipel.ontology.corrections import Laid, Standing, Values
from archipel.store.catalogue import Catalogue
from archipel.store.corrections import Overlay, Overlays


@dataclass(frozen=True, slots=True)
class Corrected:
    """A correction. `contributed` is the source's value of the field, or None if it has none."""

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
            values.labelled(catalogue, laid.contributed or _parents(overlay, made.field))
            if made.field and overlay.contributed
            else None,
        )
        for laid, made in zip(overlay.laid, overlay.corrections, strict=True)
        if _in_sight(overlay, laid)
    ]


def public_part(overlay: Overlay) -> Overlay:
    """Returns the overlay without what `corrected` hides, and without an unlisted source record."""
    shown = []
    for laid in overlay.laid:
        if _in_sight(overlay, laid):
            made = laid.correction
            before = made.before if made.field == "broader" else ()
            shown.append(replace(laid, correction=replace(made, contributed=(), before=before)))
    return Overlay(None if overlay.is_unlisted else overlay.contributed, tuple(shown))


def _in_sight(overlay: Overlay, laid: Laid) -> bool:
    # What was said of a withdrawn record goes out of sight with it.
    if laid.standing == Standing.DORMANT:
        return False
    # The fields of a record that was made here correct nothing.
    return not (laid.correction.field and not overlay.contributed and overlay.is_catalogued)


def _parents(overlay: Overlay, field: str) -> Values:
    """Returns the parents before the correction, which a source may state at their end only."""
    return next((c.before for c in overlay.corrections if c.field == field == "broader"), ())
