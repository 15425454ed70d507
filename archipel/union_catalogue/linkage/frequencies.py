"""Measures how little a shared title or size means, by how often different works have it."""

import numpy as np

from archipel.union_catalogue.linkage.model import Scores
from archipel.union_catalogue.linkage.ragged import Codes, distinct
from archipel.union_catalogue.linkage.titles import Titles

# In log odds, of which `_MOST_DOUBT` makes a distance of 1.
_MOST_DOUBT = 10
_NAMESAKES = 0.45
_VERSIONS = 1.3
_UNTITLED = 4.5
_TELLING = 20
"""The information in a title of three or four rare words, which does not recur by chance."""
_LONG_SERIES = 30


def commonness(titles: Titles, creators: Codes, sources: Codes) -> Scores:
    """Rates each row's title, from 0 if it names one work to 1 if it says nothing."""
    first, title = titles.of_rows.firsts(), _wordings(titles)
    attributions, attribution = np.unique(title << 32 | creators + 1, return_inverse=True)
    namesakes = np.bincount(attributions >> 32, attributions & 0xFFFFFFFF > 0)[title]
    # Many archives may describe one work, and one archive many views of it. But a title that
    # one archive gives to one creator again and again is that of several works.
    listings, listing = np.unique(attribution << 32 | sources, return_inverse=True)
    plain = np.bincount(listing, ~titles.has_view)
    versions = np.ones(len(attributions))
    np.maximum.at(versions, listings >> 32, plain**2 / np.bincount(listing))
    doubt = (
        _NAMESAKES * np.log(np.maximum(namesakes, 1))
        + _VERSIONS * np.log(versions[attribution])
        + np.clip(_TELLING - np.append(titles.information, 0)[first], 0, 14) / 6
        + _UNTITLED * np.append(titles.is_untitled, False)[first]
    )
    found: Scores = np.minimum(doubt / _MOST_DOUBT, 1).astype(np.float32)
    return found


def seriality(titles: Titles, creators: Codes, sizes: Codes) -> Scores:
    """Rates each row, from 0 if its creator used its size for one title to 1 for a sketchbook."""
    _, format_ = np.unique((creators.astype(np.int64) + 1) << 32 | sizes + 1, return_inverse=True)
    members = np.bincount(distinct(format_ << 32 | _wordings(titles)) >> 32)[format_]
    found: Scores = np.minimum(np.log(members) / np.log(_LONG_SERIES), 1).astype(np.float32)
    return found


def _wordings(titles: Titles) -> Codes:
    """Numbers each row's first title by its words, in whatever order."""
    hashes = np.append(titles.hashes, np.uint64(0))[titles.of_rows.firsts()]
    return np.unique(hashes, return_inverse=True)[1]
