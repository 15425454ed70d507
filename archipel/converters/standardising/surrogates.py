"""Splits flat records into a work and its images.

A work is made from all of its images and from nothing else, so it comes out the same in whatever
order, and in however many loads, they arrive.
"""

import re
from collections.abc import Collection, Iterator
from enum import StrEnum
from functools import cached_property
from hashlib import blake2b
from typing import Protocol

from msgspec.structs import replace

from archipel.converters.reading import Options
from archipel.converters.standardising.titles import split_title
from archipel.converters.standardising.years import with_years, without_years, years_of
from archipel.converters.work_fields import ATTRIBUTES, FIELDS, QUALIFICATION, Shape, Value, Work
from archipel.converters.works import build_record, fields_of
from archipel.ontology.iris import Namespace
from archipel.ontology.model import Entry, Place, Record, Statement, Text, Withdrawal
from archipel.ontology.namespaces import DCTERMS, RDF, VRA
from archipel.ontology.terms import fold, iri, literal

_IMAGE_OF, _HAS_IMAGE = VRA + "imageOf", VRA + "hasImage"
_PREFIX = "work-"
_is_derived = re.compile(rf".*{_PREFIX}[0-9a-f]{{20}}").fullmatch
_VIEWS = {literal("generalView"), literal("partialView")}

_STRUCTURED = re.compile(r"vra$|ntriples$|lido|mab")
"""The native formats that themselves tell a work from its images, or hold no pictures."""
_TELLING = ("creator", "repository", "accession_number", "site", "location")
"""The fields that tell works of one title and date apart."""
_OF_THE_WORK = (
    *("work_type", "material", "technique", "style_period", "culture", "subject"),
    *(
        name
        for name, field in FIELDS.items()
        if field.shape is Shape.PLACE and name not in _TELLING
    ),
)


class Split(StrEnum):
    NONE = "none"
    SLIDES = "slides"
    """Titles in slide-library notation, and records with a field for the view."""
    VIEWS = "views"
    """Also titles that end in ordinary words for a view."""
    ALL = "all"


class Stored(Protocol):
    """The records that earlier loads left."""

    def starting(self, prefix: str) -> list[Record]: ...

    def at(self, iris: Collection[str]) -> list[Record]: ...


class Surrogates:
    def __init__(self, split: Split, namespace: Namespace, stored: Stored | None) -> None:
        self._split = split
        self._namespace = namespace
        self._stored = stored
        self._images: dict[str, tuple[str, Record]] = {}
        """The images of this load by IRI, each with its work's IRI."""
        self._works: dict[str, tuple[Text, Place]] = {}
        self._superseded: set[str] = set()

    @property
    def count(self) -> int:
        return len(self._images)

    def take(self, entry: Entry) -> Entry:
        """Returns the entry as it is, or as an image whose work `works` will yield."""
        item = entry.item
        if isinstance(item, Withdrawal) and item.of_record:
            self._supersede(entry)
        if not isinstance(item, Record) or not entry.native:
            return entry
        if _STRUCTURED.match(entry.native.format):
            return entry
        self._supersede(entry)
        if not (parts := self._parts(item)):
            return entry
        title, view = parts
        work = self._namespace.record(_work_id(title, item))
        image = _as_image(item, view, work)
        self._images[image.iri] = (work, image)
        self._works.setdefault(work, (title, entry.place))
        return replace(entry, item=image, row_digest=b"")

    def works(self) -> Iterator[Entry]:
        """Yields each work that gained, kept or lost an image, withdrawn if it has none left."""
        images: dict[str, list[Record]] = {work: [] for work in self._works}
        for work, image in self._images.values():
            images[work].append(image)
        if self._stored and images:
            others = [
                image
                for image, work in self._earlier.items()
                if work.iri in images and image not in self._superseded
            ]
            for image in self._stored.at(others):
                work = self._earlier[image.iri].iri
                if Statement(_IMAGE_OF, iri(work)) in image.statements:
                    images[work].append(image)
        stored = {work.iri for work in self._earlier.values()} if images else set()
        for work, (title, place) in self._works.items():
            if images[work]:
                yield Entry(self._work(work, title, images[work]), place)
            elif work in stored:
                yield Entry(Withdrawal(work, of_record=True, labels=(title,)), place)

    @cached_property
    def _earlier(self) -> dict[str, Record]:
        """The works that earlier loads derived from images, by the IRIs of those images."""
        works = self._stored.starting(self._namespace.record(_PREFIX)) if self._stored else ()
        return {
            statement.object[1:-1]: work
            for work in works
            if _is_derived(work.iri) and work.titles
            for statement in work.statements
            if statement.predicate == _HAS_IMAGE
        }

    def _supersede(self, entry: Entry) -> None:
        self._images.pop(entry.item.iri, None)
        if work := self._earlier.get(entry.item.iri):
            self._superseded.add(entry.item.iri)
            self._works.setdefault(work.iri, (work.titles[0], entry.place))

    def _parts(self, record: Record) -> tuple[Text, str] | None:
        """Returns the work's title and any view in it, or None if the record is not split."""
        if self._split == Split.NONE or record.kind == "Collection" or not record.titles:
            return None
        title = record.titles[0]
        parts = split_title(title.value, liberal=self._split != Split.SLIDES)
        if not parts and self._split != Split.ALL and not _states_view(record):
            return None
        beside = f"<{self._namespace.records}"
        if any(
            s.predicate == _IMAGE_OF or (s.predicate == _HAS_IMAGE and s.object.startswith(beside))
            for s in record.statements
        ):
            return None
        return (Text(parts.work, title.language), parts.view) if parts else (title, "")

    def _work(self, at: str, title: Text, images: list[Record]) -> Record:
        images = sorted(images, key=lambda image: image.iri)
        fields = [fields_of(without_years(image)) for image in images]
        values = [Value("title", title.value, language=title.language)]
        values += fields[0].all("date", *_TELLING)
        values += [value for each in fields for value in each.all(*_OF_THE_WORK)]
        work_id = at.removeprefix(self._namespace.records)
        work = build_record(Work(work_id, tuple(dict.fromkeys(values))), Options(self._namespace))
        shown = tuple(Statement(_HAS_IMAGE, iri(image.iri)) for image in images)
        return with_years(replace(work, statements=work.statements + shown))[0]


def _states_view(record: Record) -> bool:
    """Returns whether a work has a view field. An image's view may be its only title."""
    return record.kind == "Work" and any(s.object in _VIEWS for s in record.statements)


def _work_id(title: Text, record: Record) -> str:
    fields, years = fields_of(record), years_of(record)
    key = [title.value, title.language]
    key += sorted(
        f"{value.field} {fold(value.text) or value.iri} {fold(value.attribution)}"
        for value in fields.all(*_TELLING)
    )
    key += [f"{years.earliest} {years.latest}"] if years else map(fold, fields.texts("date"))
    return _PREFIX + blake2b("\n".join(key).encode(), digest_size=10).hexdigest()


def _as_image(record: Record, view: str, work: str) -> Record:
    """Turns the record into an image of the work. The view becomes its last title."""
    titles, said = record.titles, [Statement(_IMAGE_OF, iri(work))]
    if view:
        title = Text(view, titles[0].language)
        titles = tuple(dict.fromkeys((*titles, title)))
        is_detail = fold(view).startswith(("det", "dét", "dtl", "part", "ausschn", "close"))
        said += [
            Statement(QUALIFICATION, "_:view"),
            Statement(RDF + "predicate", iri(DCTERMS + "title"), "_:view"),
            Statement(RDF + "object", literal(view, title.language), "_:view"),
            Statement(
                ATTRIBUTES["type"], literal("partialView" if is_detail else "generalView"), "_:view"
            ),
        ]
    return replace(record, kind="Image", titles=titles, statements=(*record.statements, *said))
