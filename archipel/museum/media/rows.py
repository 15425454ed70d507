"""Reads from the database the media that a visitor may see."""

import msgspec

from archipel.errors import NotFoundError
from archipel.museum.media.model import Medium, Nature, Technical, Variant
from archipel.museum.model import Kind
from archipel.museum.objects import Objects
from archipel.store.catalogue import EACH, many

_ROWS = f"""
    SELECT object, original, preview, thumbnail, size, nature, name, technical, watermark, note,
        record, (SELECT min(id) FROM compound_object WHERE simple = object)
    FROM medium WHERE object IN {EACH}"""


def having(condition: str) -> str:
    """Returns a condition for `Objects.select`: the media whose row `m` meets `condition`."""
    return f"o.id IN (SELECT object FROM medium m WHERE {condition})"


def select(
    objects: Objects, where: str, *, limit: int = -1, offset: int = 0, **values: object
) -> list[Medium]:
    found = objects.select(where, limit=limit, offset=offset, **values)
    rows = {id: row for id, *row in objects.people.execute(_ROWS, (many(o.id for o in found),))}
    media = []
    for each in found:
        original, preview, thumbnail, size, nature, name, technical, *rest = rows[each.id]
        watermark, note, record, compound = rest
        open_to_visitor = (each.writable or not watermark, preview, thumbnail)
        media.append(
            Medium(
                **msgspec.structs.asdict(each),
                nature=Nature(nature),
                name=name,
                size=size,
                sha256=original,
                technical=msgspec.json.decode(technical, type=Technical),
                variants=tuple(v for v, may in zip(Variant, open_to_visitor, strict=True) if may),
                compound=compound or "",
                record=record,
                watermark=watermark,
                note=note,
            )
        )
    return media


def get(objects: Objects, id: str) -> Medium:
    for medium in select(objects, having("m.object = :id"), id=id):
        return medium
    raise missing()


def missing() -> NotFoundError:
    return NotFoundError(f"There is no such {Kind.MEDIUM}, or it is not shared with you.")


def of_records(objects: Objects, records: list[str]) -> dict[str, list[Medium]]:
    """Returns each record's media in their order. Records without any are left out."""
    among = "m.record != '' AND m.record IN (SELECT value FROM json_each(:records))"
    listed = many(records)
    media = {m.id: m for m in select(objects, having(among), records=listed)}
    found: dict[str, list[Medium]] = {}
    ordered = f"SELECT object FROM medium m WHERE {among} ORDER BY position"
    for (id,) in objects.people.execute(ordered, {"records": listed}):
        if id in media:
            found.setdefault(media[id].record, []).append(media[id])
    return found
