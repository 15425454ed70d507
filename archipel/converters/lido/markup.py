"""Reads LIDO's recurring structures, and remembers which text has been used."""

from collections.abc import Iterator
from functools import lru_cache

from archipel.converters.lido import tables
from archipel.converters.vra.authorities import address_iri, term_iri
from archipel.converters.vra.markup import key, local_name, own_text, stated_language
from archipel.converters.works import Value
from archipel.converters.xmlrecords import Element
from archipel.ontology.terms import clean

_TOO_PLAIN = ("Wrap", "Set", "Metadata", "appellationValue", "legalBodyName", "term", "Concept")
"""Endings of names that say nothing of what a text is."""


def find(element: Element, path: str) -> list[Element]:
    found = [element]
    for step in _steps(path):
        found = [child for outer in found for child in outer if _local(str(child.tag)) == step]
        if not found:
            break
    return found


@lru_cache(maxsize=256)
def _steps(path: str) -> list[str]:
    return path.split("/")


@lru_cache(maxsize=1024)
def _local(tag: str) -> str:
    return tag.rpartition("}")[2]


def attribute(element: Element, name: str) -> str:
    return next((clean(value) for stated, value in element.items() if key(stated) == name), "")


def code(text: str) -> str:
    """Returns the look-up key of a word, or of the last part of a term's IRI."""
    return key(text.rstrip("/").rpartition("/")[2])


def is_alternative(element: Element) -> bool:
    return code(attribute(element, "pref")) in tables.ALTERNATIVE


def filled(element: Element, *paths: str) -> list[Element]:
    """Returns the elements at these paths that have text, with the alternative ones last."""
    found = [inner for path in paths for inner in find(element, path) if _has_text(inner)]
    return sorted(found, key=is_alternative) if len(found) > 1 else found


def _has_text(element: Element) -> bool:
    return bool((element.text or "").strip()) or any(
        tail.strip() for child in element if (tail := child.tail)
    )


class Texts:
    def __init__(self) -> None:
        self._used: set[Element] = set()

    def take(self, element: Element) -> str:
        self._used.add(element)
        return own_text(element)

    def first(self, element: Element, *paths: str) -> str:
        return next(map(self.take, filled(element, *paths)), "")

    def value(self, field: str, element: Element, kind: str = "") -> Value:
        return Value(field, self.take(element), language=stated_language(element), type=kind)

    def named(self, field: str, element: Element, kind: str = "", *, local: bool = True) -> Value:
        """Reads a concept, actor, place or body. An id without an IRI is kept only if `local`."""
        text = language = ""
        for label in filled(element, *tables.LABELS)[:1]:
            text = self.take(label)
            # A name is not in the language of the record around it.
            language = stated_language(label) if key(local_name(label)) in _TERMS else ""
        for concept in find(element, "Concept"):
            if at := address_iri(attribute(concept, "about")):
                return Value(field, text, at, language=language, type=kind)
        ids = filled(element, *tables.IDS)
        for stated in ids:
            if at := term_iri(attribute(stated, "source"), own_text(stated)):
                self.take(stated)
                return Value(field, text, at, language=language, type=kind)
        if ids and local:
            source = attribute(ids[0], "source")
            return Value(field, text, "", self.take(ids[0]), source, language, kind)
        return Value(field, text, language=language, type=kind)

    def rest(self, record: Element) -> Iterator[Value]:
        """Yields the text that no rule has used, each named after the elements around it."""
        for element in record.iter():
            if element not in self._used and _has_text(element):
                names = map(local_name, (element, *element.iterancestors()))
                telling: list[str] = []
                for name in names:
                    if name.lower() == "lido" or len(telling) == 2:
                        break
                    if not name.endswith(_TOO_PLAIN):
                        telling.append(name)
                yield Value("/".join(["lido", *reversed(telling)]), own_text(element))


_TERMS = ("term", "preflabel")
