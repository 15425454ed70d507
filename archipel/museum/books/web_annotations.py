"""Reads and writes notes as W3C Web Annotations in JSON-LD, without fetching anything."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html.parser import HTMLParser
from typing import Any

import msgspec

from archipel.errors import UsageError
from archipel.museum.books.model import FOUR_NUMBERS, Note
from archipel.museum.model import SimpleObject

CONTEXT = "http://www.w3.org/ns/anno.jsonld"
MEDIA_TYPE = f'application/ld+json; profile="{CONTEXT}"'
MOST_ANNOTATIONS = 500
_FRAGMENTS = "http://www.w3.org/TR/media-frags/"
_CONTENT = "api/v1/museum/content?id="
_OBJECT = "api/v1/museum/objects/get?id="
_SOURCE = re.compile(rf".*/{re.escape(_CONTENT)}([0-9a-f]{{16}})")
_XYWH = re.compile(f"xywh=(pixel:|percent:)?{FOUR_NUMBERS.pattern}")

Json = dict[str, Any]


@dataclass(frozen=True, slots=True)
class Given:
    resource: str
    text: str
    box: tuple[float, ...] | None
    in_pixels: bool


def collection(book: SimpleObject, notes: Sequence[Note], root: str) -> Json:
    """Returns the notes as an AnnotationCollection with one page. `root` ends in a slash."""
    id = f"{root}api/v1/museum/books/annotations?id={book.id}"
    items = [_annotation(note, root) for note in notes if note.resource]
    page = {"id": f"{id}#page", "type": "AnnotationPage", "startIndex": 0, "items": items}
    head = {"@context": CONTEXT, "id": id, "type": "AnnotationCollection", "label": book.title}
    return head | {"total": len(items)} | ({"first": page} if items else {})


def _annotation(note: Note, root: str) -> Json:
    about, source = note.about, f"{root}{_CONTENT}{note.resource}"
    target: Json | str = source
    if note.region:
        pixels = about.attributes.get("pixels", "")
        value = f"pixel:{pixels}" if FOUR_NUMBERS.fullmatch(pixels) else f"percent:{note.region}"
        selector = {"type": "FragmentSelector", "conformsTo": _FRAGMENTS, "value": f"xywh={value}"}
        target = {"type": "SpecificResource", "source": source, "selector": selector}
    return {
        "id": f"{root}{_OBJECT}{about.id}",
        "type": "Annotation",
        "motivation": "commenting",
        "creator": {"type": "Person", "nickname": about.creator},
        "created": about.created.replace("+00:00", "Z"),
        "modified": about.updated.replace("+00:00", "Z"),
        "body": {"type": "TextualBody", "value": about.description, "format": "text/plain"},
        "target": target,
    }


def annotations(document: str | bytes) -> list[object]:
    """Parses one annotation, a list, a page, or a collection whose pages are embedded."""
    try:
        data = document.encode() if isinstance(document, str) else document
        found = list(_items(msgspec.json.decode(data.decode(json.detect_encoding(data)))))
    except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
        raise UsageError(
            "This is no JSON, so it holds no notes. Choose a file of Web Annotations, such as"
            f' "Download the notes" gives. The cause: {error}.'
        ) from None
    if len(found) > MOST_ANNOTATIONS:
        raise UsageError(f"{len(found):,} annotations are given; {MOST_ANNOTATIONS} is the most.")
    return found


def _items(value: object) -> Iterator[object]:
    for each in _many(value):
        if _is(each, "AnnotationCollection") or _is(each, "AnnotationPage"):
            yield from _many(each.get("items"))
            following = each.get("first") or each.get("next")
            if isinstance(following, str):
                raise UsageError("A page of the annotations is only named. Give it embedded.")
            yield from _items(following)
        else:
            yield each


def read(annotation: Any) -> Given:
    if not _is(annotation, "Annotation"):
        raise UsageError('Its "type" is not "Annotation".')
    bodies = [_text(body) for body in _many(annotation.get("body"))]
    if isinstance(value := annotation.get("bodyValue"), str):
        bodies.append(value)
    if len(targets := _many(annotation.get("target"))) != 1:
        raise UsageError("It must have one target.")
    target = targets[0] if isinstance(targets[0], dict) else {"source": targets[0]}
    source = target.get("source") or target.get("id")
    address, _, fragment = str(source.get("id") if isinstance(source, dict) else source).partition(
        "#"
    )
    if not (named := _SOURCE.fullmatch(address)):
        raise UsageError(f"Its target is no resource, whose address is …/{_CONTENT}ID.")
    if selectors := _many(target.get("selector")):
        plain = [s for s in selectors if _is(s, "FragmentSelector") and "refinedBy" not in s]
        fragment = str(plain[0].get("value")) if plain else "?"
    found = _XYWH.fullmatch(fragment)
    if fragment and not found:
        raise UsageError('Of selectors, only a FragmentSelector with "xywh=" is understood.')
    box = tuple(map(float, found.groups()[1:])) if found else None
    return Given(named[1], "\n\n".join(bodies), box, bool(found and found[1] != "percent:"))


def _text(body: Any) -> str:
    if not isinstance(body, dict) or not isinstance(body.get("value"), str):
        raise UsageError('Each body must have its text as "value".')
    if body.get("format") != "text/html":
        return str(body["value"])
    words = _Words()
    words.feed(body["value"])
    words.close()
    return words.text.strip()


class _Words(HTMLParser):
    text = ""

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self.text += "\n" * (tag in ("p", "br", "li", "div"))

    def handle_data(self, data: str) -> None:
        self.text += data


def _is(value: object, type: str) -> bool:
    return isinstance(value, dict) and type in _many(value.get("type", value.get("@type")))


def _many(value: object) -> list[Any]:
    return value if isinstance(value, list) else [] if value is None else [value]
