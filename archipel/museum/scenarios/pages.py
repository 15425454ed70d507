"""Adds, moves and removes the pages and resources of a scenario, and a book's own."""

from collections.abc import Sequence

from archipel.errors import NotFoundError, UsageError
from archipel.museum.model import RESOURCES, Kind, LinkType, SimpleObject
from archipel.museum.objects import Objects
from archipel.museum.outline import Outline, cut, insert, relink
from archipel.museum.scenarios.model import Page

MOST_RESOURCES = 50
"""On one page, as each may need a request to a peer."""

_REMOVED = {"removed": "true"}


def titled(title: str, kind: Kind) -> str:
    if not title.strip():
        raise UsageError(f"A {kind} needs a title.")
    return title.strip()


def opened(pages: Sequence[Page], id: str | None) -> Page | None:
    """Returns the page with this id, or by default the first that is not hidden."""
    if not id:
        return min(pages, key=lambda page: page.hidden, default=None)
    for page in pages:
        if page.about.id == id:
            return page
    raise NotFoundError("There is no such page here. It may have been removed.")


def part(objects: Objects, id: str, version: int | None) -> tuple[SimpleObject, Outline, str]:
    """Returns a page or resource for changing, with its whole's outline and its parent's id."""
    found = objects.for_change(id, version)
    outline = Outline.around(objects, found)
    parent = outline.parent(id)
    if not parent or found.kind not in {Kind.PAGE, *RESOURCES}:
        raise NotFoundError("There is no such page or resource. It may have been removed.")
    return found, outline, parent


def add_page(
    objects: Objects, whole: str, title: str, text: str, position: int | None
) -> SimpleObject:
    holder = objects.for_change(whole)
    if holder.whole:
        raise UsageError(f"No page can be part of this {holder.kind}.")
    siblings = Outline(objects, holder).pages()
    page = objects.create(Kind.PAGE, title, description=text, whole=whole)
    objects.place(page.id)
    insert(objects, whole, siblings, page.id, position)
    return page


def attach(objects: Objects, page: str, id: str, position: int | None) -> None:
    holder, outline, _ = part(objects, page, None)
    if holder.kind != Kind.PAGE or holder.whole != objects.get(id).whole:
        raise UsageError("A resource goes on a page of its own scenario or book.")
    siblings = outline.children(page)
    if len(siblings) >= MOST_RESOURCES:
        raise UsageError(f"A page holds at most {MOST_RESOURCES} resources. Begin another.")
    insert(objects, page, siblings, id, position)
    objects.touch(page)


def move(objects: Objects, id: str, version: int, position: int, page: str | None) -> None:
    found, outline, parent = part(objects, id, version)
    if found.kind == Kind.PAGE and (page or outline.whole.kind == Kind.BOOK):
        raise UsageError("A page moves within its scenario, or by arranging its book.")
    cut(objects, outline, id)
    if found.kind == Kind.PAGE:
        insert(objects, parent, [p for p in outline.pages() if p.id != id], id, position)
    else:
        attach(objects, page or parent, id, position)
        objects.touch(parent)
    objects.put(id, None)


def remove(objects: Objects, id: str, version: int) -> None:
    """Removes a page or resource. One that a note links to stays, emptied and in no list."""
    found, outline, parent = part(objects, id, version)
    for each in (*outline.children(id), found):
        cut(objects, Outline.around(objects, found), each.id)
        if objects.in_use(each.id):
            for medium in outline.targets(each.id, LinkType.MEDIUM):
                relink(objects, each.id, LinkType.MEDIUM, medium, None)
            objects.put(each.id, None, title="", description="", url="", attributes=_REMOVED)
        else:
            objects.discard(each.id)
    objects.touch(parent)
    for each in outline.parts.values():
        unplaced = each.attributes == _REMOVED and not outline.before(each.id)
        if unplaced and not objects.in_use(each.id):
            objects.discard(each.id)
