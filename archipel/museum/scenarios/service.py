"""Creates and edits scenarios, and also a book's own pages and resources, for one visitor."""

from archipel.errors import NotFoundError, UsageError
from archipel.museum.collections import front
from archipel.museum.model import RESOURCES, Kind, LinkType, SimpleObject
from archipel.museum.outline import Outline, relink
from archipel.museum.scenarios import local_media, pages
from archipel.museum.scenarios.model import Content, Exhibit, Offers, Page, Scenario
from archipel.museum.scenarios.sources import Pointer, Sources
from archipel.museum.transactions import VisitorService
from archipel.ontology.alphabets import loose
from archipel.queries.browse import references


class Works(VisitorService):
    """The operations that scenarios and books have in common."""

    kind: Kind

    def all(self, *, offset: int = 0) -> references.Page[SimpleObject]:
        """Lists a page of those that the visitor may read, the latest change first."""
        with self._reading() as objects:
            return front.listed(objects, self.kind, references.PAGE_SIZE, offset)

    def choices(self) -> list[SimpleObject]:
        """Lists all that the visitor may read by title, for a drop-down list."""
        with self._reading() as objects:
            found = objects.select("o.kind = :kind", kind=self.kind)
        return sorted(found, key=lambda each: loose(each.title))

    def edit(self, id: str, version: int, title: str, text: str | None = None) -> SimpleObject:
        with self._writing() as objects:
            objects.get(id, self.kind)
            return objects.put(id, version, title=pages.titled(title, self.kind), description=text)

    def purge(self, id: str, version: int) -> SimpleObject:
        """Removes it with all its parts. A scenario that a book uses is refused."""
        with self._writing() as objects:
            found = objects.get(id, self.kind)
            objects.discard(id, version)
            return found

    def _sources(self) -> Sources:
        return Sources(self._directory, self._account)


class Scenarios(Works):
    kind = Kind.SCENARIO

    def create(self, title: str, text: str = "") -> SimpleObject:
        with self._writing() as objects:
            made = objects.create(self.kind, pages.titled(title, self.kind), description=text)
            objects.place(made.id)
            return made

    def get(self, id: str, page: str | None = None) -> Scenario:
        with self._reading() as objects:
            about = objects.get(id, self.kind)
            outline = Outline(objects, about)
            listed = [Page(each, number) for number, each in enumerate(outline.pages(), 1)]
            if not (shown := pages.opened(listed, page)):
                return Scenario(about, listed, None, [], {})
            resources, unreachable = self._sources().show(objects, outline, shown.about.id, about)
            return Scenario(about, listed, shown, resources, unreachable)

    def add_page(
        self, whole: str, title: str = "", text: str = "", position: int | None = None
    ) -> SimpleObject:
        """Adds a page to a scenario or book, at a position from 1 or by default at the end."""
        with self._writing() as objects:
            return pages.add_page(objects, whole, title, text, position)

    def add_resource(
        self,
        page: str,
        title: str = "",
        text: str = "",
        *,
        record: str = "",
        medium: str = "",
        node: str = "",
        position: int | None = None,
    ) -> SimpleObject:
        """Adds text to a page, or a record or medium of this node or of the peer `node`."""
        if not (text.strip() or record or medium):
            raise UsageError("A resource needs a text, a record or a medium.")
        node = node if record or medium else ""
        with self._reading() as objects:
            objects.get(page, Kind.PAGE)
            objects.for_change(page)
        # No lock is held while a peer is asked.
        cited, shown = self._sources().chosen(Pointer(node, record, medium))
        said = {"node": node, "record": record, "medium": shown.id if shown and node else ""}
        # A local medium's title may be private, so it is never copied.
        source = cited or (shown if node else None)
        with self._writing() as objects:
            made = objects.create(
                shown.kind if shown else Kind.TEXT,
                title or (source.title if source else ""),
                description=text,
                attributes={name: value for name, value in said.items() if value},
                whole=pages.part(objects, page, None)[0].whole,
            )
            objects.place(made.id)
            if shown and not node:
                relink(objects, made.id, LinkType.MEDIUM, None, shown.id)
            pages.attach(objects, page, made.id, position)
            return made

    def edit_part(
        self, id: str, version: int, title: str | None = None, text: str | None = None
    ) -> SimpleObject:
        """Changes the title and text of a page or resource."""
        with self._writing() as objects:
            objects.touch(pages.part(objects, id, version)[2])
            return objects.put(id, version, title=title, description=text)

    def move(self, id: str, version: int, position: int, page: str | None = None) -> SimpleObject:
        """Moves a page or resource to a position. A resource may go to another `page`."""
        with self._writing() as objects:
            pages.move(objects, id, version, position, page)
            return objects.get(id)

    def remove(self, id: str, version: int) -> SimpleObject:
        """Removes a resource, or a page with its resources. Returns the scenario or book."""
        with self._writing() as objects:
            whole = objects.get(id).whole
            pages.remove(objects, id, version)
            return objects.get(whole or id)

    def content(self, resource: str) -> Content:
        """Returns a resource's text, or its medium's preview from the node that holds it."""
        with self._reading() as objects:
            about = objects.get(resource)
            if about.kind not in RESOURCES:
                raise NotFoundError(f"This {about.kind} is no resource.")
            pointer = Pointer.of(Outline.around(objects, about), about)
        return self._sources().content(about, pointer)

    def offers(self, query: str) -> Offers:
        """Searches all nodes for media and records to put on a page."""
        return self._sources().offers(query) if query.strip() else Offers([], {})

    def exhibits(self, *, medium: str = "", record: str = "", q: str = "") -> list[Exhibit]:
        """Lists this node's media: the one with an id, a record's, or those with some words."""
        return local_media.exhibits(
            self._directory, self._account, medium=medium, record=record, q=q
        )
