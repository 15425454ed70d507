"""Finds a text's phrases in the label index, at a cost that does not grow with the vocabulary."""

from dataclasses import dataclass
from functools import cache
from textwrap import shorten
from typing import NamedTuple

from archipel.converters.literals import verbatim_text
from archipel.ontology.alphabets import loose, primary
from archipel.ontology.graph import Kind, Step
from archipel.ontology.label_words import without_qualifier
from archipel.ontology.model import Text
from archipel.ontology.namespaces import SKOS
from archipel.queries.browse.references import Reference, references
from archipel.queries.glossary import words
from archipel.reasoning.matching.names import likely_language
from archipel.store.catalogue import Catalogue
from archipel.store.labels import CURRENT, Use

MOST_WORDS = 5000
_LONGEST_TERM = 8
_MOST_ROWS = 200
_MOST_MEANINGS = 20
_HINT = 300
_NAMES = ("person", "body", "place", "title")
_EXPLAINING = (SKOS + "definition", SKOS + "scopeNote")
_USUAL = ("en", "de")

# The labels with a key, and then those that begin with it, as a label with a qualifier does.
_LABELS = f"""SELECT id, l.label, alphabet, heading_kind FROM (
    SELECT node, use, label, alphabet FROM label WHERE key >= ?1 AND key < ?1 || '!'
    ORDER BY key LIMIT {_MOST_ROWS}
) l CROSS JOIN node ON id = l.node WHERE kind = {Kind.CONCEPT} AND {CURRENT}
AND use IN ({Use.PREFERRED}, {Use.ALTERNATIVE}) ORDER BY use, iri"""
_GOES_ON = "SELECT 1 FROM label WHERE key > ?1 || ' ' AND key < ?1 || '!' LIMIT 1"


@dataclass(frozen=True, slots=True)
class Meaning:
    """A concept that a term may mean. The labels in `broader` tell namesakes apart."""

    concept: Reference
    definition: str
    broader: list[str]


@dataclass(frozen=True, slots=True)
class Term:
    """A term found in a text, from the code point `start` up to `end`, with its meanings."""

    start: int
    end: int
    text: str
    meanings: list[Meaning]


@dataclass(frozen=True, slots=True)
class Glossary:
    """A text with each term's first occurrence. `language` is that given or recognised, if any."""

    text: str
    language: str
    terms: list[Term]


class _Label(NamedTuple):
    node: int
    text: str
    language: str
    is_name: bool


def glossary(
    catalogue: Catalogue, text: str, *, text_language: str = "", language: str = ""
) -> Glossary:
    """Finds the terms in a text. `language` is the reader's, for labels and definitions."""
    spans = words.spans(text)[:MOST_WORDS]
    spoken = primary(text_language) if primary(text_language) != "und" else ""
    spoken = spoken or likely_language([text[start:end].lower() for start, end in spans])
    index = _Index(catalogue, spoken)
    terms, seen, at = [], set(), 0
    while at < len(spans):
        last, concepts = index.longest(text, spans, at)
        if concepts and frozenset(concepts) not in seen:
            seen.add(frozenset(concepts))
            start, end = spans[at][0], spans[last][1]
            meanings = _meanings(catalogue, concepts[:_MOST_MEANINGS], language or spoken)
            terms.append(Term(start, end, text[start:end], meanings))
        at = last + 1
    return Glossary(text, spoken, terms)


class _Index:
    def __init__(self, catalogue: Catalogue, language: str) -> None:
        self._catalogue, self._language = catalogue, language
        self._concepts = cache(self._concepts_of)

    def longest(self, text: str, spans: list[tuple[int, int]], at: int) -> tuple[int, list[int]]:
        """Returns the last word and the concepts of the longest term from word `at` on."""
        start, best = spans[at][0], (at, list[int]())
        for last in range(at, min(at + _LONGEST_TERM, len(spans))):
            if last > at and not words.joins(text[spans[last - 1][1] : spans[last][0]]):
                break
            phrase = text[start : spans[last][1]]
            if concepts := self._concepts(phrase, last == at):
                best = last, concepts
            if not self._catalogue.column(_GOES_ON, loose(phrase)):
                break
        return best

    def _concepts_of(self, phrase: str, is_one_word: bool) -> list[int]:
        languages = (self._language,) if self._language else _USUAL
        if is_one_word and words.is_common(phrase, languages):
            return []
        found = self._labelled(phrase) or [
            label
            for language in languages
            for form in words.inflections(phrase, language)
            if not (is_one_word and words.is_common(form, (language,)))
            for label in self._labelled(form)
            if not label.is_name and label.language in ("", language)
        ]
        return list(
            dict.fromkeys(
                label.node
                for label in found
                if self._fits(phrase, label)
                and not (is_one_word and words.is_common(phrase, (self._spoken(label),)))
            )
        )

    def _labelled(self, phrase: str) -> list[_Label]:
        """Returns the labels equal to the phrase: names in any language, others in the text's."""
        key, spelt = loose(phrase), words.spelling(phrase)
        # A full stop ends a term, unless the label has one too.
        return [
            _Label(node, bare, language, kind in _NAMES)
            for node, label, language, kind in self._catalogue.sql(_LABELS, (key,))
            if not self._language or language in ("", self._language) or kind in _NAMES
            if loose(bare := without_qualifier(label)) == key and words.spelling(bare) == spelt
            if "." in bare or "." not in phrase
        ]

    def _fits(self, phrase: str, label: _Label) -> bool:
        language = self._spoken(label)
        return words.fits_case(phrase, label.text, is_name=label.is_name, language=language)

    def _spoken(self, label: _Label) -> str:
        return self._language or label.language


def _meanings(catalogue: Catalogue, ids: list[int], language: str) -> list[Meaning]:
    items, above = catalogue.items(ids), catalogue.steps(ids, Step.UP)
    meanings = []
    for node, concept in zip(ids, references(catalogue, ids, language), strict=True):
        said = [(s.predicate, s.object) for s in items[node].statements if not s.subject]
        said += [(predicate[1:-1], term) for _, predicate, term, _ in catalogue.mentions([node])]
        notes = [
            verbatim_text(term)
            for wanted in _EXPLAINING
            for predicate, term in said
            if predicate == wanted and term.startswith('"')
        ]
        ranks = {"en": 2, "": 1, primary(language): 0}
        note = min(notes, key=lambda n: ranks.get(primary(n.language), 3), default=Text("")).value
        parents = sorted({parent for child, parent in above if child == node})
        broader = sorted(each.label for each in references(catalogue, parents, language))
        hint = shorten(note, _HINT, placeholder="…")
        meanings.append(Meaning(concept, hint if hint != "…" else note[:_HINT] + hint, broader))
    return meanings
