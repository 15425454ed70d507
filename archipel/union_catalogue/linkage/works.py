"""Compares two works: each field adds or takes away evidence that they are the same."""

import marshal
from collections.abc import Sequence
from functools import partial
from itertools import chain

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import expit

from archipel.parallel.partitions import meanwhile
from archipel.union_catalogue.linkage.blocking import Keys
from archipel.union_catalogue.linkage.creators import Creators
from archipel.union_catalogue.linkage.field_comparisons import Dates, Phrases, Sizes
from archipel.union_catalogue.linkage.frequencies import commonness, seriality
from archipel.union_catalogue.linkage.model import Entity, Rings, Scores
from archipel.union_catalogue.linkage.pictures import MOST_BITS, UNRELATED_BITS, Pictures
from archipel.union_catalogue.linkage.ragged import (
    THREADS,
    Codes,
    Ragged,
    best,
    coded,
    mixed,
    spans,
)
from archipel.union_catalogue.linkage.title_words import Synonyms
from archipel.union_catalogue.linkage.titles import Titles

_SAME_PICTURE = MOST_BITS / UNRELATED_BITS
EVIDENCE: dict[str, dict[float, float]] = {
    "title": {0: 1.5, 0.1: 0.5, 0.25: -1.5, 0.45: -4.5, 0.65: -8.5, 1: -14},
    "creator": {0: 2.5, 0.25: 2, 0.45: 0.8, 0.6: -4, 1: -6.5},
    "date": {0: 1, 0.2: 0.3, 0.35: -0.5, 0.7: -1.8, 1: -3},
    "dimensions": {0: 2.5, 0.1: 1.5, 0.25: -1, 0.5: -3, 1: -6},
    "place": {0: 0.7, 0.5: 0, 1: -3},
    "type": {0: 0.1, 1: -1},
    "material": {0: 0.3, 0.5: 0, 1: -1},
    "title numbers": {0: 0, 0.5: -1.5, 1: -9},
    "title frequency": {0: 0, 1: -10},
    "series": {0: 0, 1: -11},
    "own wording": {0: 0, 0.04: 0, 0.1: -3, 0.2: -5, 1: -6},
    "own place": {0: 0, 0.05: 0, 0.25: -8, 1: -10},
    "own size": {0: 0, 0.2: 0, 0.5: -5, 1: -6},
    # Two photographs of one work may differ wholly, so a picture never speaks against a match.
    "picture": {0: 9, _SAME_PICTURE: 5, _SAME_PICTURE + 1 / UNRELATED_BITS: 0, 1: 0},
}
"""For each field, the log odds that it adds at some distances. Between them it runs straight."""
PRIOR = 0.7
"""The log odds of two records of which nothing is known but that they share a block."""
_HOPELESS = 0.3
"""With titles less alike than this, only a picture can make a match."""
_FOREIGN_SERIES = 0.4
"""The part of the doubt about a series that remains between archives, or beside a view."""
_KEYED_WORDS = 8
_WORTH_A_PROCESS = 100_000
_TITLE, _CREATOR, _PICTURE = 0, 1, -1


class Works:
    FIELDS = tuple(EVIDENCE)

    def __init__(self, entities: Sequence[Entity], rings: Rings, population: int) -> None:
        synonyms = Synonyms(rings)
        # Pickling so many tuples is slow, and holds up this process.
        names = marshal.dumps([entity.names for entity in entities], 2)
        titles = partial(_titles, names, synonyms, population)
        with meanwhile(titles, worthwhile=len(entities) >= _WORTH_A_PROCESS) as read_titles:
            self._creators = Creators([entity.creators for entity in entities], rings)
            self._dates = Dates(entities)
            self._sizes = Sizes(entity.dimensions for entity in entities)
            self._pictures = Pictures([entity.pictures for entity in entities])
            self._phrases = (
                Phrases((entity.place for entity in entities), synonyms),
                Phrases((entity.type for entity in entities), synonyms),
                Phrases((entity.material for entity in entities), synonyms),
            )
            self._sources = coded(chain([""], (entity.source for entity in entities)))[0][1:]
            """0 where none is named."""
            self._titles = read_titles()
        first = self._titles.of_rows.firsts()
        self._marks = np.append(self._titles.marks, np.uint64(0))[first]
        self._commonness = commonness(self._titles, self._creators.first, self._sources)
        self._seriality = seriality(self._titles, self._creators.first, self._sizes.codes)

    def keys(self) -> Keys:
        """Returns the blocking keys. They depend on the record alone, so they can be stored."""
        titles = self._titles
        rows, forms = titles.of_rows.flat()
        whole = Keys(rows, titles.hashes[forms])
        lists = titles.words.take(forms)
        owners, at = spans(lists.starts, np.minimum(lists.sizes, _KEYED_WORDS))
        words = Keys(rows[owners], ~titles.word_hashes[lists.values[at]])
        openings = Keys(words.rows, titles.opening_hashes[lists.values[at]])
        follows = np.flatnonzero(owners[1:] == owners[:-1])
        neighbours = Keys(
            words.rows[follows], openings.hashes[follows] * openings.hashes[follows + 1]
        )
        dated = np.flatnonzero(~np.isnan(self._dates.earliest))
        years = Keys(dated, self._dates.earliest[dated].astype(np.int64).view(np.uint64))
        creators = self._creators.keys()
        count = len(self._marks)
        attributed = _combined(count, (whole, creators))
        others = [(creators, openings), (attributed, years), (creators, years)]
        combined = THREADS.map(_combined, count, others)
        return Keys.joined(whole, words, neighbours, attributed, *combined, self._pictures.keys())

    def compare(self, left: Codes, right: Codes) -> tuple[Scores, Scores]:
        """Returns each pair's score, and its distance in each of `FIELDS`."""
        distances = self._distances(left, right, self._title_similarity(left, right))
        distances[:, _CREATOR] = self._creators.distance(left, right)
        return _scores(distances), distances

    def plausible(self, left: Codes, right: Codes, floor: float) -> tuple[Codes, Scores, Scores]:
        """Compares like `compare`, but only the pairs that could reach the score `floor`."""
        titles = self._title_similarity(left, right)
        is_pictured = self._pictures.distance(left, right) <= _SAME_PICTURE
        kept = np.flatnonzero((titles >= _HOPELESS) | is_pictured)
        distances = self._distances(left[kept], right[kept], titles[kept])
        hopeful = _scores(distances) >= floor
        kept, distances = kept[hopeful], distances[hopeful]
        distances[:, _CREATOR] = self._creators.distance(left[kept], right[kept])
        return kept, _scores(distances), distances

    def _title_similarity(self, left: Codes, right: Codes) -> Scores:
        titles = self._titles
        return best(titles.similarity, titles.of_rows.take(left), titles.of_rows.take(right))

    def _distances(self, left: Codes, right: Codes, titles: Scores) -> Scores:
        """Returns all distances, with 0 for creators, which cost most and are compared later."""
        one, other = self._marks[left], self._marks[right]
        numbered = (one != 0).astype(np.float32) + (other != 0)
        numbers = np.where(numbered > 0, ((one != other) & (titles < 0.999)) * numbered / 2, np.nan)
        common = np.maximum(self._commonness[left], self._commonness[right])
        sizes = self._sizes.distance(left, right)
        serial = np.maximum(self._seriality[left], self._seriality[right])
        places, types, materials = (field.distance(left, right) for field in self._phrases)
        # An archive gives one work one place. Unless it is listing views, also one title and size.
        is_own = (self._sources[left] == self._sources[right]) & (self._sources[left] > 0)
        is_relisted = is_own & ~(self._titles.has_view[left] | self._titles.has_view[right])
        columns: list[ArrayLike] = [
            1 - titles,
            np.zeros(len(left)),
            self._dates.distance(left, right),
            sizes,
            places,
            types,
            materials,
            numbers,
            np.where(np.isnan(titles), np.nan, common),
            np.where(sizes < 0.25, serial * np.where(is_relisted, 1, _FOREIGN_SERIES), np.nan),
            np.where(is_relisted, 1 - titles, np.nan),
            np.where(is_own, places, np.nan),
            np.where(is_relisted, sizes, np.nan),
            self._pictures.distance(left, right),
        ]
        return np.stack(columns, axis=1, dtype=np.float32)


def _titles(names: bytes, synonyms: Synonyms, population: int) -> Titles:
    return Titles(marshal.loads(names), synonyms, population)


def _scores(distances: Scores) -> Scores:
    scores = expit(PRIOR + evidence(distances).sum(axis=1))
    # Creator, date and material are shared by many works: without a title they only suggest.
    is_vague = np.isnan(distances[:, _TITLE]) & ~(distances[:, _PICTURE] <= _SAME_PICTURE)
    return np.asarray(np.where(is_vague, scores * 0.4, scores), np.float32)


def evidence(distances: Scores) -> Scores:
    """Returns what each field adds to each pair's log odds. An unknown value adds nothing."""
    odds = np.zeros(distances.shape, np.float32)
    for place, curve in enumerate(EVIDENCE.values()):
        known = np.flatnonzero(~np.isnan(distances[:, place]))
        odds[known, place] = np.interp(distances[known, place], list(curve), list(curve.values()))
    return odds


def _combined(count: int, keys: tuple[Keys, Keys]) -> Keys:
    """Combines each of a row's first keys with each of its second, which are in row order."""
    first, second = keys
    lists = Ragged.sized(np.bincount(second.rows, minlength=count), second.rows).take(first.rows)
    owners, at = spans(lists.starts, lists.sizes)
    return Keys(first.rows[owners], mixed(first.hashes[owners], second.hashes[at]))
