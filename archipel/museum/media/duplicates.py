"""Warns an uploader that the same file, or a similar picture, is already stored."""

from typing import TYPE_CHECKING

from archipel.museum.media import rows
from archipel.museum.media.intake import Prepared
from archipel.museum.media.model import Medium, Nature, Variant
from archipel.museum.objects import Objects
from archipel.store.catalogue import many
from archipel.union_catalogue.units.image_hashes import PictureLog

if TYPE_CHECKING:
    from PIL.Image import Image

_MOST_NAMED = 5


def warnings(objects: Objects, id: str, made: Prepared) -> tuple[str, ...]:
    """Returns a warning for each readable medium that equals or resembles the new one."""
    picture = made.picture if made.nature == Nature.IMAGE else None
    digest = made.digests[Variant.ORIGINAL]
    return tuple(
        f"This {'is the same file as' if other.sha256 == digest else 'looks like'}"
        f' "{other.title}" (medium {other.id}), which is here already.'
        for other in compare(objects, id, picture)
    )


def compare(objects: Objects, id: str, picture: "Image | None") -> list[Medium]:
    """Stores a new medium's hash, and returns the readable media like it, the nearest first."""
    from archipel.union_catalogue.linkage.pictures import MOST_BITS, bits_apart, fingerprint

    log, near = PictureLog(objects.people), {}
    if own := picture and fingerprint(picture):
        near = {m: bits for m, other in log.all() if (bits := bits_apart(own, other)) <= MOST_BITS}
        log.put(id, own)
    alike = rows.having(
        "m.object != :id AND (m.object IN (SELECT value FROM json_each(:near))"
        " OR m.original = (SELECT original FROM medium WHERE object = :id))"
    )
    found = rows.select(objects, alike, id=id, near=many(near))
    return sorted(found, key=lambda medium: near.get(medium.id, 0))[:_MOST_NAMED]
