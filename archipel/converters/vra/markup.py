"""Reads elements as real files write them: in any namespace, letter case and layout."""

from functools import lru_cache
from typing import TypeVar

from pyoxigraph import Literal

from archipel.converters.xmlrecords import Element
from archipel.ontology.terms import clean, language_tag

T = TypeVar("T")

COMMON_LANGUAGES = {
    "eng": "en",
    "ger": "de",
    "fre": "fr",
    "spa": "es",
    "ita": "it",
    "dut": "nl",
    "por": "pt",
    "pol": "pl",
}
"""The usual languages of cataloguing, for which loading the whole registry would be slow."""


@lru_cache(maxsize=4096)
def key(name: str) -> str:
    """Returns the spelling under which names and types are looked up.

    >>> key("{urn:any}stylePeriodSet"), key("Former owner")
    ('styleperiodset', 'formerowner')
    """
    return "".join(filter(str.isalnum, name.rpartition("}")[2])).lower()


def table(rows: dict[str, T]) -> dict[str, T]:
    """Builds a look-up table by `key` from rows whose names are separated by commas."""
    return {key(name): row for names, row in rows.items() for name in names.split(",")}


def tag(element: Element) -> str:
    return key(str(element.tag))


def local_name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def children(element: Element, name: str) -> list[Element]:
    return [child for child in element if tag(child) == key(name)]


def attributes(element: Element) -> dict[str, str]:
    """Returns the attributes that have a value, by `key`."""
    cleaned = {key(name): clean(value) for name, value in element.items()}
    return {name: value for name, value in cleaned.items() if value}


def whole_text(element: Element) -> str:
    """Returns the text with that of inline markup. An empty element such as `<br/>` parts words."""
    return clean(_joined(element))


def own_text(element: Element) -> str:
    return clean(" ".join([element.text or "", *(child.tail or "" for child in element)]))


def _joined(element: Element) -> str:
    parts = [element.text or ""]
    for child in element:
        inner = _joined(child) or " "
        parts += [f" {inner} " if tag(child) in _BLOCKS else inner, child.tail or ""]
    return "".join(parts)


_BLOCKS = {"p", "div", "li"}


def stated_language(element: Element) -> str:
    """Returns the nearest `xml:lang` or `lang`, as written."""
    for holder in (element, *element.iterancestors()):
        for name, value in holder.items():
            if key(name) == "lang":
                return value.strip()
    return ""


@lru_cache(maxsize=256)
def standard_language(stated: str) -> str:
    """Returns a language tag, with library codes such as `ger` shortened; empty if invalid."""
    code = language_tag(stated)
    if not code:
        return ""
    code = COMMON_LANGUAGES.get(code, code)
    try:
        if len(code.partition("-")[0]) == 3:
            from langcodes import standardize_tag

            code = standardize_tag(code).lower()
        Literal("", language=code)
    except ValueError:
        return ""
    return code
