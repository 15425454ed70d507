"""Whether two descriptions are of one work: each field adds or takes away evidence."""

from collections.abc import Sequence

import numpy as np
from scipy.special import expit

from archipel.curation.linkage.blocking import Keys
from archipel.curation.linkage.creators import Creators
from archipel.curation.linkage.model import Entity, Rings, Scores
from archipel.curation.linkage.particulars import Dates, Phrases, Sizes
from archipel.curation.linkage.ragged import Codes, Ragged, best, coded, mixed, spans
from archipel.curation.linkage.title_words import Synonyms
from archipel.curation.linkage.titles import Titles

EVIDENCE: dict[str, dict[float, float]] = {
    "title": {0: 1.5, 0.1: 0.5, 0.25: -1.2, 0.45: -3.5, 0.65: -6.5, 1: -12},
    "creator": {0: 2.5, 0.2: 2, 0.35: 0.5, 0.5: -2, 0.7: -5, 1: -6},
    "date": {0: 0.8, 0.2: 0, 0.35: -1, 0.7: -2, 1: -3},
    "dimensions": {0: 2.5, 0.1: 1.5, 0.25: -1, 0.5: -3, 1: -4},
    "place": {0: 0.7, 0.5: 0, 1: -1.2},
    "type": {0: 0.1, 1: -1},
    "material": {0: 0.3, 0.5: 0, 1: -1},
    "title numbers": {0: 0, 0.5: -1, 1: -5},
    "title frequency": {0: 0, 1: -10},
}
"""For each field, the log odds that it adds at some distances. Between them it runs straight."""
PRIOR = 0.0
"""The log odds of two records of which nothing is known but that they share a block."""
_HOPELESS = 0.3
"""With titles less alike than this, nothing else can make a match."""
_KEYED_WORDS = 8


class Works:
    FIELDS = tuple(EVIDENCE)

    def __init__(self, entities: Sequence[Entity], rings: Rings = ()) -> None:
        synonyms = Synonyms(rings)
        self._titles = Titles([entity.names for entity in entities], synonyms)
        self._creators = Creators([entity.creators for entity in entities], rings)
        self._dates = Dates(entities)
        self._particulars = (
            self._dates,
            Sizes(entity.dimensions for entity in entities),
            Phrases((entity.place for entity in entities), synonyms),
            Phrases((entity.type for entity in entities), synonyms),
            Phrases((entity.material for entity in entities), synonyms),
        )
        first = self._titles.of_rows.firsts()
        self._marks = np.append(self._titles.marks, np.uint64(0))[first]
        self._commonness = self._measure_commonness(first, coded(e.source for e in entities)[0])

    def _measure_commonness(self, titles: Codes, sources: Codes) -> Scores:
        """From 0 for a title that names one work to 1 for one that says next to nothing."""
        _, title = np.unique(
            np.append(self._titles.hashes, np.uint64(0))[titles], return_inverse=True
        )
        creator = self._creators.first + 1
        pairs, work = np.unique(title << 32 | creator, return_inverse=True)
        namesakes = np.bincount(pairs >> 32)[title]
        # Many archives may describe one work, and one archive many views of it. But a title that
        # one archive gives to one creator again and again is that of several works.
        listings, listing = np.unique(work << 32 | sources, return_inverse=True)
        versions = np.ones(len(pairs))
        np.maximum.at(versions, listings >> 32, np.bincount(listing, ~self._titles.has_view))
        doubt = 0.6 * np.log(namesakes) + 1.3 * np.log(versions[work])
        doubt += np.clip(12 - np.append(self._titles.information, 12)[titles], -8, 6) / 6 + 4 / 3
        doubt += 3.5 * np.append(self._titles.is_untitled, False)[titles]
        commonness: Scores = np.minimum(doubt / 10, 1).astype(np.float32)
        return commonness

    def keys(self) -> Keys:
        """They depend on the record alone, so that they can be stored."""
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
        attributed = _combined(whole, creators, count)
        return Keys.joined(
            whole,
            words,
            neighbours,
            attributed,
            _combined(attributed, years, count),
            _combined(creators, openings, count),
            _combined(creators, years, count),
        )

    def compare(self, left: Codes, right: Codes) -> tuple[Scores, Scores]:
        """Scores, and a distance for each of `FIELDS`."""
        return self._scored(left, right, self._title_similarity(left, right))

    def plausible(self, left: Codes, right: Codes) -> tuple[Codes, Scores, Scores]:
        """As `compare`, but for only those positions where the titles leave any hope."""
        titles = self._title_similarity(left, right)
        kept = np.flatnonzero(titles >= _HOPELESS)
        return kept, *self._scored(left[kept], right[kept], titles[kept])

    def _title_similarity(self, left: Codes, right: Codes) -> Scores:
        titles = self._titles
        return best(titles.similarity, titles.of_rows.take(left), titles.of_rows.take(right))

    def _scored(self, left: Codes, right: Codes, titles: Scores) -> tuple[Scores, Scores]:
        one, other = self._marks[left], self._marks[right]
        numbered = (one != 0).astype(np.float32) + (other != 0)
        numbers = np.where(numbered > 0, ((one != other) & (titles < 0.999)) * numbered / 2, np.nan)
        commonness = np.maximum(self._commonness[left], self._commonness[right])
        columns = [
            1 - titles,
            self._creators.distance(left, right),
            *(field.distance(left, right) for field in self._particulars),
            numbers,
            np.where(np.isnan(titles), np.nan, commonness),
        ]
        distances = np.stack(columns, axis=1, dtype=np.float32)
        scores = expit(PRIOR + evidence(distances).sum(axis=1))
        # Creator, date and material are shared by many works: without a title they only suggest.
        return np.where(np.isnan(titles), scores * 0.4, scores).astype(np.float32), distances


def evidence(distances: Scores) -> Scores:
    """What each field adds to the log odds of each pair. An unknown value adds nothing."""
    columns = [
        np.interp(column, list(curve), list(curve.values()))
        for column, curve in zip(distances.T, EVIDENCE.values(), strict=True)
    ]
    return np.nan_to_num(np.stack(columns, axis=1, dtype=np.float32))


def _combined(first: Keys, second: Keys, count: int) -> Keys:
    """Each key of a row with each of its others. `second` is in order of rows."""
    lists = Ragged.sized(np.bincount(second.rows, minlength=count), second.rows).take(first.rows)
    owners, at = spans(lists.starts, lists.sizes)
    return Keys(first.rows[owners], mixed(first.hashes[owners], second.hashes[at]))
