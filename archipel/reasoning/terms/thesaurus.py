"""Defines the terms to be mapped and the concepts to map to, and caches their hierarchy."""

from collections.abc import Collection, Iterable, Mapping
from typing import Protocol

from msgspec import Struct

from archipel.ontology.alphabets import primary
from archipel.ontology.label_words import Label, label_of
from archipel.ontology.model import Text
from archipel.reasoning.terms.classes import Classes, classes_of, classes_of_title
from archipel.reasoning.terms.keys import readings

DEEPEST = 8
"""How many levels of broader concepts are read."""
_KIND_LEVELS = 3
"""How many levels of broader concepts give a kind. Higher ones give only a theme."""


class Source(Struct, frozen=True, gc=False):
    """A term or own concept that is to be mapped. A concept has no `field`."""

    iri: str
    labels: tuple[Label, ...]
    variants: tuple[Label, ...] = ()
    field: str = ""
    kind: str = ""
    """topic, place, person and so on, or the file's own word such as personalName."""
    cited: tuple[str, ...] = ()
    """The IRIs that the file gives for it."""
    vocabulary: str = ""
    broader: tuple[Text, ...] = ()
    """The labels of its broader concepts, nearest first."""
    family: tuple[str, ...] = ()
    """The label keys of the concepts that have the same parent, its own among them."""
    linked: int = 0
    """The concept to which a subject's exact spelling links its records, in any language."""
    is_language_known: bool = True
    is_compound: bool = False
    hangs_from_base: bool = False


class Entry(Struct, frozen=True, gc=False):
    """A concept that a term may be mapped to."""

    id: int
    iri: str
    labels: tuple[Text, ...]
    variants: tuple[Text, ...] = ()
    parents: tuple[int, ...] = ()
    kind: str = ""
    vocabulary: str = ""
    """Its scheme, or else the start of its IRI."""
    equals: tuple[str, ...] = ()
    """The IRIs that it is said to have elsewhere."""
    deprecated: bool = False


class Thesaurus(Protocol):
    """The concepts to map to. Each call takes many, as a store answers best in bulk."""

    def holders(self, keys: Collection[str]) -> Mapping[str, list[int]]:
        """Returns the concepts that are indexed under each of these `keys.concept_keys`."""

    def cited(self, iris: Collection[str]) -> Mapping[str, list[int]]:
        """Returns the concepts that each IRI stands for, in any of its spellings."""

    def entries(self, ids: Collection[int]) -> Mapping[int, Entry]: ...

    def title(self, vocabulary: str) -> str: ...


class Hierarchy:
    """The concepts that have been read from a thesaurus, with all that lies above them."""

    def __init__(self, thesaurus: Thesaurus) -> None:
        self._thesaurus = thesaurus
        self.entries: dict[int, Entry] = {}
        self._labels: dict[tuple[int, str], list[tuple[Label, bool]]] = {}
        self._classes: dict[tuple[int, str], Classes] = {}
        self._titles: dict[str, Classes] = {}

    def read(self, ids: Iterable[int]) -> None:
        wanted = set(ids)
        while wanted := wanted - self.entries.keys():
            found = self._thesaurus.entries(wanted)
            self.entries.update(found)
            wanted = {parent for entry in found.values() for parent in entry.parents}

    def labels(self, entry: Entry, language: str) -> list[tuple[Label, bool]]:
        """Returns each label in this language or in none, and whether it is preferred."""
        if (entry.id, language) not in self._labels:
            self._labels[entry.id, language] = [
                (label, preferred)
                for texts, preferred in ((entry.labels, True), (entry.variants, False))
                for text in texts
                if primary(text.language) in (language, "")
                for label in readings(label_of(text.value, language))
            ]
        return self._labels[entry.id, language]

    def above(self, entry: Entry, levels: int = DEEPEST) -> list[Entry]:
        """Returns its broader concepts, nearest first."""
        found: dict[int, Entry] = {}
        level = [entry]
        for _ in range(levels):
            ids = {parent for each in level for parent in each.parents} - found.keys()
            known = (self.entries[node] for node in ids if node in self.entries)
            if not (level := sorted(known, key=lambda each: each.iri)):
                break
            found.update((each.id, each) for each in level)
        return list(found.values())

    def classes(self, entry: Entry, language: str) -> Classes:
        """Returns the kinds and themes of its broader concepts and its vocabulary's title."""
        if (entry.id, language) not in self._classes:
            headings = (heading_in(each.labels, language) for each in self.above(entry))
            found = classes_above([text for text in headings if text], language)
            self._classes[entry.id, language] = found.below(self._title(entry.vocabulary))
        return self._classes[entry.id, language]

    def _title(self, vocabulary: str) -> Classes:
        if vocabulary not in self._titles:
            self._titles[vocabulary] = classes_of_title(self._thesaurus.title(vocabulary))
        return self._titles[vocabulary]


def heading_in(labels: tuple[Text, ...], language: str) -> Text | None:
    """Returns the label in this language, or else one without a tag, or else the English one."""
    for wanted in (language, "", "en"):
        for label in labels:
            if primary(label.language) == wanted:
                return label
    return None


def classes_above(headings: Iterable[Text], language: str) -> Classes:
    """Returns the combined kinds and themes of broader headings, which come nearest first."""
    found = Classes()
    for level, heading in enumerate(headings):
        upper = classes_of(heading.value, primary(heading.language) or language)
        if level >= _KIND_LEVELS:
            upper = Classes(themes=upper.themes, words=upper.words)
        found = found.below(upper)
    return found
