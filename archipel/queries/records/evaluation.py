"""Finds the records that meet a condition, and scores their relevance."""

from collections.abc import Iterable
from functools import cached_property
from itertools import groupby
from math import log, sqrt

from archipel.ontology.search_keys import WORD
from archipel.queries.find import Reach
from archipel.queries.records import index_lookup
from archipel.queries.records.conditions import (
    All,
    Between,
    Condition,
    Either,
    Exact,
    Has,
    Not,
    Under,
    Words,
)
from archipel.queries.records.index_lookup import Term
from archipel.queries.records.variants import Variants, variants
from archipel.store.catalogue import EACH, Catalogue, many

Scores = dict[int, float]
"""The relevance of each record, by its node."""

_WEIGHTS = {"id": 4, "title": 3, "creator": 3, "alternative_title": 2, "subject": 2}
_LONGEST_NAME = 6


class Evaluation:
    """Evaluates conditions against the index. With `literal` it adds no name variants."""

    def __init__(self, catalogue: Catalogue, *, literal: bool) -> None:
        self._catalogue = catalogue
        self._literal = literal
        self.variants: list[Variants] = []

    def of(self, condition: Condition) -> Scores:
        catalogue = self._catalogue
        match condition:
            case All(parts):
                return self._all(parts)
            case Either(parts):
                either: Scores = {}
                for part in parts:
                    for node, score in self.of(part).items():
                        either[node] = either.get(node, 0) + score
                return either
            case Not(part):
                return dict.fromkeys(self._everything - self.of(part).keys(), 0.0)
            case Words():
                return self._name([condition])
            case Exact():
                return self._having(term.id for term in index_lookup.equal(catalogue, condition))
            case Between():
                return self._having(term.id for term in index_lookup.between(catalogue, condition))
            case Has(field):
                query = "SELECT id FROM field_term WHERE field = ?"
                return self._having(catalogue.column(query, field))
            case Under(concept):
                return self._under(concept)

    @cached_property
    def _everything(self) -> set[int]:
        return set(self._catalogue.column("SELECT node FROM field_record"))

    def _all(self, parts: tuple[Condition, ...]) -> Scores:
        found: list[Scores] = []
        # Bare words in a row may be one name, as in `jean arp`.
        for field, run in groupby(parts, _field_of_bare_word):
            if field is not None:
                found.append(self._name([part for part in run if isinstance(part, Words)]))
            else:
                found += [self.of(part) for part in run if not _is_punctuation(part)]
        if not parts:
            return dict.fromkeys(self._everything, 0.0)
        return _common(found)

    def _name(self, words: list[Words]) -> Scores:
        """Scores the records that have all the words, or a variant of the name that they form."""
        matched = [index_lookup.with_words(self._catalogue, each) for each in words]
        scores = _common([self._scored(terms) for terms in matched])
        has_wildcard = any(not each.quoted and {"*", "?"} & set(each.text) for each in words)
        if self._literal or has_wildcard or len(words) > _LONGEST_NAME:
            return scores
        known = set.intersection(*({term.id for term in terms} for terms in matched))
        name = " ".join(each.text for each in words)
        terms, told = variants(self._catalogue, words[0].field, name, known)
        self.variants += [each for each in told if each not in self.variants]
        return self._scored(terms) | scores

    def _scored(self, terms: list[Term]) -> Scores:
        """Scores the terms' records: higher for a rare word, a short value or a main field."""
        if not terms:
            return {}
        weights = {t.id: _WEIGHTS.get(t.field, 1) / sqrt(t.key.count(" ") + 1) for t in terms}
        best: Scores = {}
        query = f"SELECT term, node FROM field_value WHERE term IN {EACH}"
        for term, node in self._catalogue.sql(query, (many(weights),)):
            best[node] = max(best.get(node, 0), weights[term])
        rarity = log(1 + self._size / len(best))
        return {node: weight * rarity for node, weight in best.items()}

    @cached_property
    def _size(self) -> int:
        query = "SELECT sum(records) FROM field_coverage WHERE field = 'kind'"
        return int(self._catalogue.column(query)[0])

    def _having(self, terms: Iterable[int]) -> Scores:
        query = f"SELECT node FROM field_value WHERE term IN {EACH}"
        return dict.fromkeys(self._catalogue.column(query, many(terms)), 0.0)

    def _under(self, name: str) -> Scores:
        ranks = Reach(self._catalogue, [name], direct=False, related=False).ranks
        places = {rank: place for place, rank in enumerate(sorted(set(ranks.values())), 1)}
        scores: Scores = {}
        for concept, record in self._catalogue.filings(ranks):
            if record in self._everything:
                scores[record] = max(scores.get(record, 0), 1 / places[ranks[concept]])
        return scores


def _common(found: list[Scores]) -> Scores:
    common, *others = sorted(found, key=len) or [{}]
    for other in others:
        common = {node: score + other[node] for node, score in common.items() if node in other}
    return common


def _field_of_bare_word(part: Condition) -> str | None:
    if isinstance(part, Words) and not part.quoted and not _is_punctuation(part):
        return part.field
    return None


def _is_punctuation(part: Condition) -> bool:
    """Tells whether the part has no word, like a title's `&`, and so must be ignored."""
    return isinstance(part, Words) and not WORD.search(part.text)
