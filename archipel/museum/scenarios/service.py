"""What a visitor does with scenarios. Pages and resources of one's own book are edited here too."""

from archipel.accounts.roles import Account
from archipel.errors import NotFoundError, UsageError
from archipel.museum.model import RESOURCES, Kind, LinkType, SimpleObject
from archipel.museum.outline import Outline, relink
from archipel.museum.scenarios import local_media, pages
from archipel.museum.scenarios.model import Content, Exhibit, Offers, Page, Scenario
from archipel.museum.scenarios.sources import Pointer, Sources
from archipel.museum.transactions import reading, writing
from archipel.ontology.alphabets import loose
from archipel.queries.browse import references
from archipel.store.directory import Directory


class Works:
    """What scenarios and books have in common."""

    kind: Kind

    def __init__(self, directory: Directory, account: Account | None) -> None:
        self._directory, self._account = directory, account

    def all(self, *, offset: int = 0) -> references.Page[SimpleObject]:
        """Those that the visitor may read, the latest change first."""
        where, size = "o.kind = :kind", references.PAGE_SIZE
        with reading(self._directory, self._account) as objects:
            found = objects.select(where, limit=size, offset=offset, kind=self.kind)
            return references.Page(objects.count(where, kind=self.kind), offset, size, found)

    def choices(self) -> list[SimpleObject]:
        """Every one that the visitor may read, by title, for a list to choose from."""
        with reading(self._directory, self._account) as objects:
            found = objects.select("o.kind = :kind", kind=self.kind)
        return sorted(found, key=lambda each: loose(each.title).casefold())

    def edit(self, id: str, version: int, title: str, text: str | None = None) -> SimpleObject:
        with writing(self._directory, self._account) as objects:
            objects.get(id, self.kind)
            return objects.put(id, version, title=pages.titled(title, self.kind), description=text)

    def purge(self, id: str, version: int) -> SimpleObject:
        """With all its parts. A scenario that a book rests on is refused."""
        with writing(self._directory, self._account) as objects:
            found = objects.get(id, self.kind)
            objects.discard(id, version)
            return found

    def _sources(self) -> Sources:
        return Sources(self._directory, self._account)


class Scenarios(Works):
    kind = Kind.SCENARIO

    def create(self, title: str, text: str = "") -> SimpleObject:
        with writing(self._directory, self._account) as objects:
            made = objects.create(self.kind, pages.titled(title, self.kind), description=text)
            objects.place(made.id)
            return made

    def get(self, id: str, page: str | None = None) -> Scenario:
        with reading(self._directory, self._account) as objects:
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
        """To a scenario or book. Positions count from 1, and the default is the end."""
        with writing(self._directory, self._account) as objects:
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
        """Text, or a record or medium of this node or of the peer `node`, with text beneath it."""
        if not (text.strip() or record or medium):
            raise UsageError("A resource needs a text, a record or a medium.")
        node = node if record or medium else ""
        with reading(self._directory, self._account) as objects:
            objects.get(page, Kind.PAGE)
            objects.for_change(page)
        # No lock is held while a peer is asked.
        cited, shown = self._sources().chosen(Pointer(node, record, medium))
        said = {"node": node, "record": record, "medium": shown.id if shown and node else ""}
        # A local medium's title may be private, so it is never copied.
        source = cited or (shown if node else None)
        with writing(self._directory, self._account) as objects:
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
        """A page's or resource's title and text."""
        with writing(self._directory, self._account) as objects:
            objects.touch(pages.part(objects, id, version)[2])
            return objects.put(id, version, title=title, description=text)

    def move(self, id: str, version: int, position: int, page: str | None = None) -> SimpleObject:
        """A page or resource. A resource may go to another `page`."""
        with writing(self._directory, self._account) as objects:
            pages.move(objects, id, version, position, page)
            return objects.get(id)

    def remove(self, id: str, version: int) -> SimpleObject:
        """A resource, or a page with its resources. Gives the scenario or book."""
        with writing(self._directory, self._account) as objects:
            whole = objects.get(id).whole
            pages.remove(objects, id, version)
            return objects.get(whole or id)

    def content(self, resource: str) -> Content:
        """A resource's text, or the preview of its medium from whichever node holds it."""
        with reading(self._directory, self._account) as objects:
            about = objects.get(resource)
            if about.kind not in RESOURCES:
                raise NotFoundError(f"This {about.kind} is no resource.")
            pointer = Pointer.of(Outline.around(objects, about), about)
        return self._sources().content(about, pointer)

    def offers(self, query: str) -> Offers:
        """Media and records of all nodes, to put on a page."""
        return self._sources().offers(query) if query.strip() else Offers([], {})

    def exhibits(self, *, medium: str = "", record: str = "", q: str = "") -> list[Exhibit]:
        """This node's media: the one with an id, those of a record, or those with some words."""
        return local_media.exhibits(
            self._directory, self._account, medium=medium, record=record, q=q
        )
