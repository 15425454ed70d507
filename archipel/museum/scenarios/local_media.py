"""Offers this node's media to scenarios, in the same types as a peer's media."""

from archipel.accounts.roles import Account
from archipel.errors import NotFoundError
from archipel.museum.media.library import Media
from archipel.museum.media.model import Variant
from archipel.museum.model import Kind
from archipel.museum.scenarios.model import Content, Exhibit, Offer
from archipel.museum.scenarios.peer_media import MOST_EXHIBITS
from archipel.ontology import graph
from archipel.store.directory import Directory


def exhibits(
    directory: Directory, account: Account | None, medium: str = "", record: str = "", q: str = ""
) -> list[Exhibit]:
    media = Media(directory, account)
    if medium:
        try:
            found = [media.get(medium)]
        except NotFoundError:
            found = []
    else:
        found = media.of_record(record) if record else media.search(q, limit=MOST_EXHIBITS).items
    return [Exhibit(each.id, Kind(each.nature), each.title) for each in found[:MOST_EXHIBITS]]


def offers(
    directory: Directory, account: Account | None, q: str, records: list[str]
) -> list[Offer]:
    """Returns the media that match the words, and all but the first medium of each record.

    A record's own offer brings its first medium. Each offer names its record, so a page can cite
    it.
    """
    media = Media(directory, account)
    found = media.search(q, limit=MOST_EXHIBITS).items
    found += [each for own in media.of_records(records).values() for each in own[1:MOST_EXHIBITS]]
    with directory.snapshot() as snapshot:
        nodes = snapshot.catalogue.nodes_at({each.record for each in found})
    held = {
        iri: node.archive or "" for iri, node in nodes.items() if node.kind == graph.Kind.RECORD
    }
    return [
        Offer(
            m.title,
            None,
            m.record if m.record in held else None,
            m.id,
            Kind(m.nature),
            held.get(m.record, ""),
        )
        for m in found
    ]


def content(directory: Directory, account: Account | None, medium: str) -> Content:
    """Opens a medium's preview, or its original if it has none, as on a node without ffmpeg."""
    media = Media(directory, account)
    has_preview = Variant.PREVIEW in media.get(medium).variants
    file = media.file(medium, Variant.PREVIEW if has_preview else Variant.ORIGINAL)
    return Content(file.mime, file.path.open("rb"), file.path.stat().st_size)
