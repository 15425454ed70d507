"""Creates, arranges and annotates books, for one visitor."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache

from msgspec import Struct

from archipel.errors import NotFoundError, UsageError
from archipel.museum.books import web_annotations
from archipel.museum.books.contents import Binding
from archipel.museum.books.model import Book, Region
from archipel.museum.model import Kind, LinkType, SimpleObject
from archipel.museum.objects import Objects
from archipel.museum.outline import Outline, cut, insert, relink
from archipel.museum.scenarios import pages
from archipel.museum.scenarios.service import Scenarios, Works


class Taken(Struct, frozen=True):
    added: int
    known: int
    """Annotations that the book already had, with the same resource, rectangle and text."""


class Books(Works):
    """Operations on books. A book's own pages and resources are edited through `Scenarios`."""

    kind = Kind.BOOK

    def create(self, title: str, scenarios: Sequence[str] = (), text: str = "") -> SimpleObject:
        """Creates a book from scenarios. The title defaults to that of the first."""
        with self._writing() as objects:
            origins = [objects.get(id, Kind.SCENARIO) for id in dict.fromkeys(scenarios)]
            title = title.strip() or "".join(first.title for first in origins[:1])
            made = objects.create(self.kind, pages.titled(title, self.kind), description=text)
            objects.place(made.id)
            for origin in origins:
                relink(objects, made.id, LinkType.BOOK_ORIGIN, None, origin.id)
            return made

    def get(self, id: str, page: str | None = None) -> Book:
        with self._reading() as objects:
            bound = Binding(objects, id)
            about, listed = bound.about, bound.pages()
            shown = pages.opened(listed, page)
            resources, unreachable = (
                self._sources().show(
                    objects, bound.outlines[shown.about.whole or id], shown.about.id, about
                )
                if shown
                else ([], {})
            )
        narrower = [s.id for s in bound.scenarios if not s.reaches_readers_of(about)]
        return Book(
            *(about, listed, shown, resources, unreachable, bound.notes()),
            *(bound.scenarios, bound.closed, narrower if about.writable else []),
        )

    def add_scenario(self, id: str, scenario: str) -> SimpleObject:
        with self._changing(id, None) as (objects, bound):
            if objects.get(scenario, Kind.SCENARIO).id in bound.origins:
                raise UsageError("The book already has this scenario.")
            relink(objects, id, LinkType.BOOK_ORIGIN, None, scenario)
            return objects.put(id, None)

    def drop_scenario(self, id: str, version: int, scenario: str) -> SimpleObject:
        """Removes a scenario from the book. Notes on its resources stay, without a page."""
        with self._changing(id, version) as (objects, bound):
            if scenario not in bound.origins:
                raise NotFoundError("The book has no such scenario.")
            relink(objects, id, LinkType.BOOK_ORIGIN, scenario, None)
            return objects.put(id, None)

    def arrange(
        self,
        id: str,
        version: int,
        page: str,
        *,
        position: int | None = None,
        hidden: bool | None = None,
    ) -> SimpleObject:
        """Moves a page to a position from 1, or hides or shows it. Its scenario is untouched."""
        with self._changing(id, version) as (objects, bound):
            listed = bound.pages()
            if not page or not pages.opened(listed, page):
                raise UsageError("Name the page.")
            said, order = dict(bound.about.attributes), bound.order
            if position is not None:
                others = [each.about.id for each in listed if each.about.id != page]
                after = others[max(position, 1) - 1 :]
                order.remove(page)
                order.insert(order.index(after[0]) if after else len(order), page)
                said["order"] = " ".join(order)
            if hidden is not None:
                chosen = bound.hidden | {page} if hidden else bound.hidden - {page}
                kept = chosen if bound.closed else chosen.intersection(order)
                said["hidden"] = " ".join(sorted(kept))
            return objects.put(id, None, attributes=said)

    def annotate(
        self, id: str, resource: str, text: str, region: Region | None = None
    ) -> SimpleObject:
        with self._changing(id, None) as (objects, bound):
            return _annotate(objects, bound, _notes(bound), resource, text, region)

    def edit_note(
        self, id: str, version: int, text: str, region: Region | None = None, *, whole: bool = False
    ) -> SimpleObject:
        """Changes a note. Its rectangle stays, unless `region` or `whole` is given."""
        with self._writing() as objects:
            note = objects.get(id, Kind.ANNOTATION)
            said = dict(note.attributes)
            if whole or (region and str(region) != said.get("region")):
                said = {k: v for k, v in said.items() if k not in ("region", "pixels")}
            if region and not whole:
                if "region" not in note.attributes:
                    on = Outline.around(objects, note).targets(id, LinkType.RESOURCE_ORIGIN)
                    _check_region(objects.get("".join(on)))
                said["region"] = str(region)
            return objects.put(id, version, description=_worded(text), attributes=said)

    def remove_note(self, id: str, version: int) -> SimpleObject:
        """Removes a note, and returns its book."""
        with self._writing() as objects:
            note = objects.get(id, Kind.ANNOTATION)
            objects.for_change(id, version)
            cut(objects, Outline.around(objects, note), id)
            objects.discard(id)
            return objects.get(note.whole) if note.whole else note

    def annotations(self, id: str, root: str) -> web_annotations.Json:
        """Exports the book's notes as Web Annotations. `root` is this node's address."""
        with self._reading() as objects:
            bound = Binding(objects, id)
        return web_annotations.collection(bound.about, bound.notes(), root.rstrip("/") + "/")

    def take_annotations(self, id: str, document: str | bytes) -> Taken:
        """Imports Web Annotations as the visitor's notes: all of them, or none."""
        with self._reading() as objects:
            objects.get(id, self.kind)
            objects.for_change(id)
        size, given = cache(self._size), []
        for number, annotation in enumerate(web_annotations.annotations(document), 1):
            with _numbered(number):
                each = web_annotations.read(annotation)
                scale = size(each.resource) * 2 if each.in_pixels else (100,) * 4
                box = [100 * n / full for n, full in zip(each.box or (), scale, strict=False)]
                given.append((each, Region(*box) if box else None))
        with self._changing(id, None) as (objects, bound):
            known = {(n.resource, n.about.description, str(n.region)) for n in bound.notes()}
            notes = _notes(bound)
            before = len(notes)
            for number, (each, region) in enumerate(given, 1):
                if (key := (each.resource, each.text.strip(), str(region))) in known:
                    continue
                known.add(key)
                pixels = ",".join(str(round(n)) for n in each.box or () if each.in_pixels)
                with _numbered(number):
                    made = _annotate(objects, bound, notes, *key[:2], region, pixels)
                notes.append(made)
            return Taken(len(notes) - before, len(given) - len(notes) + before)

    def _size(self, resource: str) -> tuple[int, ...]:
        from PIL import Image

        content = Scenarios(self._directory, self._account).content(resource)
        try:
            with content.stream, Image.open(content.stream, formats=_PICTURES) as image:
                return image.size
        except (OSError, ValueError, Image.DecompressionBombError):
            raise UsageError("Its rectangle is in pixels, and its target is no image.") from None

    @contextmanager
    def _changing(self, id: str, version: int | None) -> Iterator[tuple[Objects, Binding]]:
        with self._writing() as objects:
            bound = Binding(objects, id)
            objects.for_change(id, version)
            yield objects, bound


_PICTURES = ("JPEG", "PNG", "GIF", "WEBP")


@contextmanager
def _numbered(number: int) -> Iterator[None]:
    try:
        yield
    except (UsageError, NotFoundError) as error:
        raise UsageError(f"Annotation {number}: {error} None was added.") from None


def _notes(bound: Binding) -> list[SimpleObject]:
    return [note.about for note in bound.notes()]


def _annotate(
    objects: Objects,
    bound: Binding,
    notes: Sequence[SimpleObject],
    resource: str,
    text: str,
    region: Region | None,
    pixels: str = "",
) -> SimpleObject:
    if not (target := bound.resource(resource)):
        raise NotFoundError("The book has no such resource. It may have been removed.")
    if region:
        _check_region(target)
    said = {"region": str(region or ""), "pixels": pixels}
    note = objects.create(
        Kind.ANNOTATION,
        description=_worded(text),
        attributes={name: value for name, value in said.items() if value},
        whole=bound.about.id,
    )
    relink(objects, note.id, LinkType.RESOURCE_ORIGIN, None, resource)
    insert(objects, bound.about.id, notes, note.id, None)
    return note


def _check_region(resource: SimpleObject) -> None:
    if resource.kind != Kind.IMAGE:
        raise UsageError(f"Only an image has rectangles, and this is a {resource.kind}.")


def _worded(text: str) -> str:
    if not text.strip():
        raise UsageError("A note needs a text.")
    return text.strip()
