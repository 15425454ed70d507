"""Finds the records whose title or description has a concept's label, in any inflection."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, product
from typing import Annotated

import msgspec

from archipel.ontology.inflection import forms
from archipel.ontology.label_words import without_qualifier
from archipel.ontology.search_keys import WORD, key_of
from archipel.store.catalogue import EACH, Catalogue, many
from archipel.store.labels import Use

FIELDS = ("title", "description")
MOST_LABELS = 2000
"""The labels that one search looks for. Those of the nearest concepts are taken."""

_INDEXED = {"title": "title", "alternative_title": "title", "description": "description"}
_SHORTEST_LABEL = 3
_MOST_WORDS = 8
_MOST_SPELLINGS = 64
_RECORDS = (
    "SELECT field, node FROM field_words CROSS JOIN field_term ON field_term.id = field_words.rowid"
    " CROSS JOIN field_value ON term = field_term.id"
    f" WHERE field_words MATCH ? AND +field IN {EACH}"
)


@dataclass(frozen=True, slots=True)
class Label:
    concept: str
    text: Annotated[str, msgspec.Meta(max_length=1000)]
    language: str


@dataclass(frozen=True)
class Mentions:
    """The labels to look for: of the concepts asked and their equivalents, and of narrower ones."""

    same: Annotated[list[Label], msgspec.Meta(max_length=MOST_LABELS)]
    narrower: Annotated[list[Label], msgspec.Meta(max_length=MOST_LABELS)]
    fields: tuple[str, ...] = FIELDS

    @cached_property
    def _tiers(self) -> dict[str, int]:
        return {each.concept: 1 for each in self.narrower} | {each.concept: 0 for each in self.same}

    def place(self, concept: str, field: str) -> int | None:
        """Returns the rank of a mention among mentions, or None if it was not looked for."""
        if concept not in self._tiers or field not in self.fields or field not in FIELDS:
            return None
        return self._tiers[concept] * len(FIELDS) + FIELDS.index(field)

    def in_records(self, catalogue: Catalogue) -> Iterator[tuple[int, str, str, int]]:
        """Yields each (place, concept, field, record)."""
        indexed = many(name for name, field in _INDEXED.items() if field in self.fields)
        for label in self.same + self.narrower:
            if phrases := _phrases(label):
                for name, record in catalogue.sql(_RECORDS, (phrases, indexed)):
                    place = self.place(label.concept, field := _INDEXED[name])
                    yield place or 0, label.concept, field, record


PLACES = 2 * len(FIELDS)
"""How many ranks the mentions have."""


def labels_of(
    catalogue: Catalogue, same: Sequence[int], narrower: Sequence[int], fields: tuple[str, ...]
) -> Mentions:
    """Returns the labels of the concepts and terms, which come nearest first, each label once."""
    ids = [*same, *narrower][:MOST_LABELS]
    nodes = catalogue.nodes(ids)
    texts: dict[int, list[tuple[str, str]]] = {}
    for node, text, language in catalogue.sql(
        f"SELECT node, label, language FROM label WHERE node IN {EACH}"
        f" AND use <= {Use.ALTERNATIVE} ORDER BY node, number",
        (many(ids),),
    ):
        texts.setdefault(node, []).append((text, language))
    labels: dict[tuple[str, str], tuple[bool, Label]] = {}
    for place, node in enumerate(ids):
        for text, language in texts.get(node) or [(nodes[node].label, nodes[node].language)]:
            words = WORD.findall(key_of(without_qualifier(text)))
            if len(plain := " ".join(words)) >= _SHORTEST_LABEL and len(words) <= _MOST_WORDS:
                label = Label(nodes[node].iri, plain[:1000], language)
                labels.setdefault((plain, language), (place < len(same), label))
    taken = list(islice(labels.values(), MOST_LABELS))
    tiers = [[label for is_same, label in taken if is_same == wanted] for wanted in (True, False)]
    return Mentions(tiers[0], tiers[1], fields)


def _phrases(label: Label) -> str:
    """Returns a full-text query for the label, with its first and last word in any inflection."""
    words = WORD.findall(label.text)[:_MOST_WORDS]
    choices = [
        forms(word, label.language) if place in (0, len(words) - 1) else (word,)
        for place, word in enumerate(words)
    ]
    spellings = islice(product(*choices), _MOST_SPELLINGS) if words else ()
    return " OR ".join(f'"{" ".join(spelling)}"' for spelling in spellings)
