"""Looks up the records and media that resources point to, locally or at a peer."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import msgspec

from archipel.errors import NotFoundError, UsageError
from archipel.federation import search_sections
from archipel.federation.client import PeerError
from archipel.museum.model import Kind, LinkType, SimpleObject
from archipel.museum.objects import Objects
from archipel.museum.outline import Outline
from archipel.museum.scenarios import local_media
from archipel.museum.scenarios.model import (
    Absence,
    Citation,
    Content,
    Exhibit,
    Offer,
    Offers,
    Resource,
)
from archipel.museum.scenarios.pages import MOST_RESOURCES
from archipel.museum.scenarios.peer_media import Described, PeerMedia, at_once
from archipel.museum.transactions import VisitorService
from archipel.queries import browse
from archipel.queries.browse.references import Reference


class Pointer(NamedTuple):
    """A resource's record and medium, each empty if absent. An empty `node` is this one."""

    node: str
    record: str
    medium: str

    @classmethod
    def of(cls, outline: Outline, resource: SimpleObject) -> "Pointer":
        said = resource.attributes
        node, linked = said.get("node", ""), outline.targets(resource.id, LinkType.MEDIUM)
        medium = said.get("medium", "") if node else "".join(linked)
        return cls(node, said.get("record", ""), medium)


class Sources(VisitorService):
    @cached_property
    def _peer_media(self) -> PeerMedia:
        return PeerMedia(self._directory)

    def chosen(self, wanted: Pointer) -> tuple[Citation | None, Exhibit | None]:
        """Looks up a new resource's record and medium, by default the record's first."""
        if wanted.node and wanted.node not in self._peer_media.peers:
            raise UsageError(f'No peer is named "{wanted.node}".')
        try:
            record, medium = self._look_up(wanted)
            if record and not wanted.medium:
                medium = next(iter(self._exhibits(wanted.node, record=wanted.record)), None)
        except PeerError as error:
            raise UsageError(f"Nothing was added. {_unreachable(wanted.node, error)}") from None
        where = f'The peer "{wanted.node}"' if wanted.node else "This node"
        if wanted.record and not record:
            raise NotFoundError(f'{where} has no record with the IRI "{wanted.record}".')
        if wanted.medium and not medium:
            raise NotFoundError(f"{where} has no such medium, or does not share it with you.")
        return record, medium

    def show(
        self, objects: Objects, outline: Outline, page: str, holder: SimpleObject
    ) -> tuple[list[Resource], dict[str, str]]:
        """Returns a page's resources, and the peers that failed to answer."""
        parts = outline.children(page)
        pointers = [Pointer.of(outline, each) for each in parts]
        answers = at_once(self._look_up, [p for p in pointers[:MOST_RESOURCES] if p.node])
        answers |= {each: self._look_up(each) for each in set(pointers) if not each.node}
        shown, unreachable = [], {}
        for about, pointer in zip(parts, pointers, strict=True):
            answer, node = answers.get(pointer, (None, None)), pointer.node or None
            if isinstance(answer, PeerError):
                unreachable[pointer.node] = str(answer)
                shown.append(Resource(about, node, absence=Absence.UNREACHABLE))
                continue
            record, medium = answer
            lacks = (pointer.record and not record) or (about.kind != Kind.TEXT and not medium)
            absence = Absence.UNAVAILABLE if lacks else None
            held = objects.select("o.id = :id", id=medium.id) if medium and not node else []
            narrower = holder.writable and not all(m.reaches_readers_of(holder) for m in held)
            shown.append(Resource(about, node, record, medium, absence, narrower))
        return shown, unreachable

    def content(self, about: SimpleObject, pointer: Pointer) -> Content:
        if about.kind == Kind.TEXT:
            return Content.of("text/plain", about.description.encode())
        if not pointer.node:
            return local_media.content(self._directory, self._account, pointer.medium)
        try:
            return self._peer_media.content(pointer.node, pointer.medium, about.kind)
        except PeerError as error:
            raise NotFoundError(_unreachable(pointer.node, error)) from None

    def offers(self, query: str) -> Offers:
        """Finds media by these words, and records by their title or a concept so named."""
        found = search_sections.search(self._directory, query)
        unreachable = {name: found.causes.get(name, "") for name in found.unreachable}
        nodes: Sequence[str] = [name for name in self._peer_media.peers if name not in unreachable]
        answers = at_once(lambda node: self._exhibits(node, q=query), nodes)
        items = []
        for node, answer in answers.items():
            if isinstance(answer, PeerError):
                unreachable[node] = str(answer)
            else:
                items += [Offer(m.title, node, None, m.id, m.kind) for m in answer]
        records: list[tuple[Reference, str | None]] = [(each, None) for each in found.titles.items]
        records += [(each.record, each.peer) for each in found.records.items]
        items += [Offer(r.label, node, r.iri, archive=r.archive or "") for r, node in records]
        own = [each.iri for each, node in records if not node]
        items += local_media.offers(self._directory, self._account, query, own)
        return Offers(list({(o.node, o.record, o.medium): o for o in items}.values()), unreachable)

    def _look_up(self, pointer: Pointer) -> tuple[Citation | None, Exhibit | None]:
        node, iri, id = pointer
        media = self._exhibits(node, medium=id) if id else []
        medium = next((each for each in media if each.id == id), None)
        return self._record(node, iri) if iri else None, medium

    def _exhibits(self, node: str, **asked: str) -> list[Exhibit]:
        if node:
            return self._peer_media.exhibits(node, **asked)
        return local_media.exhibits(self._directory, self._account, **asked)

    def _record(self, node: str, iri: str) -> Citation | None:
        if node:
            return self._peer_media.record(node, iri)
        try:
            with self._directory.snapshot() as snapshot:
                view = browse.record(snapshot, iri)
        except NotFoundError:
            return None
        return msgspec.convert(view, Described, from_attributes=True).citation(iri)


def _unreachable(node: str, error: PeerError) -> str:
    return f'The peer "{node}" gave no usable answer: {error}.'
