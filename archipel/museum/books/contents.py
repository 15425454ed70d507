"""Assembles a book's pages and notes from the present state of its scenarios."""

from contextlib import suppress

from archipel.errors import UsageError
from archipel.museum.books.model import Note, Region
from archipel.museum.model import Kind, LinkType, SimpleObject
from archipel.museum.objects import Objects
from archipel.museum.outline import Outline
from archipel.museum.scenarios.model import Page


class Binding:
    """A book with its scenarios' pages. Its attributes `order` and `hidden` list page ids."""

    def __init__(self, objects: Objects, id: str) -> None:
        self.about = objects.get(id, Kind.BOOK)
        self.own = Outline(objects, self.about)
        self.origins = self.own.targets(id, LinkType.BOOK_ORIGIN)
        self.scenarios = [s for each in self.origins for s in objects.select("o.id = :id", id=each)]
        self.outlines = {each.id: Outline(objects, each) for each in self.scenarios}
        self.closed = [each for each in self.origins if each not in self.outlines]
        self.outlines[id] = self.own
        self.hidden = set(self.about.attributes.get("hidden", "").split())
        self._pages = {p.id: p for outline in self.outlines.values() for p in outline.pages()}
        self.order = self._order()
        self._places = {
            resource.id: (resource, page.id)
            for outline in self.outlines.values()
            for page in outline.pages()
            for resource in outline.children(page.id)
        }

    def _order(self) -> list[str]:
        """Orders the page ids. A new page goes after its predecessor in its scenario."""
        order = list(dict.fromkeys(self.about.attributes.get("order", "").split()))
        if not self.closed:
            # While a scenario is closed its pages keep their places, for it may be shared again.
            order = [id for id in order if id in self._pages]
        known = set(order)
        for outline in self.outlines.values():
            ids = [page.id for page in outline.pages()]
            first = next((id for id in ids if id in known), None)
            for index, id in enumerate(ids):
                if id in known:
                    continue
                if outline is self.own or not (index or first):
                    order.append(id)
                else:
                    at = order.index(ids[index - 1]) + 1 if index else order.index(first or "")
                    order.insert(at, id)
        return order

    def pages(self) -> list[Page]:
        shown = [
            self._pages[id]
            for id in self.order
            if id in self._pages and (self.about.writable or id not in self.hidden)
        ]
        return [Page(page, number, page.id in self.hidden) for number, page in enumerate(shown, 1)]

    def resource(self, id: str) -> SimpleObject | None:
        return self._places[id][0] if id in self._places else None

    def notes(self) -> list[Note]:
        notes = []
        for about in self.own.children(self.about.id, {Kind.ANNOTATION}):
            resource = next(iter(self.own.targets(about.id, LinkType.RESOURCE_ORIGIN)), None)
            page = self._places[resource][1] if resource in self._places else None
            region = None
            with suppress(UsageError):
                region = Region.parse(about.attributes.get("region", ""))
            if self.about.writable or page not in self.hidden:
                notes.append(Note(about, resource, region, page))
        return notes
