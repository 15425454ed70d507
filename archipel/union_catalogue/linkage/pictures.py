"""Computes perceptual hashes of pictures, and compares works by them."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from archipel.union_catalogue.linkage.blocking import Keys
from archipel.union_catalogue.linkage.model import Scores
from archipel.union_catalogue.linkage.ragged import Codes, Ragged, best

if TYPE_CHECKING:
    from PIL.Image import Image

MOST_BITS = 10
"""Of 64. Hashes that differ in no more are of one picture, by the usual convention for pHash."""
UNRELATED_BITS = 32
"""Unrelated pictures differ in half their bits, which is a distance of 1."""
_BANDS = 5
"""Hashes that differ in fewer bits than this agree in a whole band."""
_SIDE = 32
_MARGIN = 4
_LEAST_CONTRAST = 2
"""The standard deviation of grey levels within the margin. A scanner's dark edge is no picture."""
_LEAST_FREQUENCY = 1
"""Rounding to whole grey levels alone gives a frequency a third of this."""


def fingerprint(picture: "Image") -> str | None:
    """Returns an upright RGB picture's pHash in hexadecimal, or None if it is too flat.

    Each bit says on which side of the median one coarse frequency lies. In a blank, a plain
    gradient or stripes most frequencies are nil, and their bits would be noise.
    """
    import imagehash
    from PIL import Image
    from scipy.fft import dctn

    small = picture.convert("L").resize((_SIDE, _SIDE), Image.Resampling.LANCZOS)
    levels = np.asarray(small, float)
    inner, coarse = levels[_MARGIN:-_MARGIN, _MARGIN:-_MARGIN], dctn(levels, norm="ortho")[:8, :8]
    if inner.std() < _LEAST_CONTRAST or np.median(np.abs(coarse)) < _LEAST_FREQUENCY:
        return None
    return str(imagehash.phash(small))


def bits_apart(one: str, other: str) -> int:
    return (int(one, 16) ^ int(other, 16)).bit_count()


class Pictures:
    """The hashes of each row's pictures."""

    def __init__(self, lists: Sequence[Sequence[str]]) -> None:
        self._lists, hashes = Ragged.of(lists)
        self._hashes = np.array([int(each, 16) for each in hashes], np.uint64)

    def keys(self) -> Keys:
        rows, codes = self._lists.flat()
        width = -(-64 // _BANDS)
        bands = Keys.of(
            [
                [f"picture {n} {each >> n * width & (1 << width) - 1}" for n in range(_BANDS)]
                for each in self._hashes[codes].tolist()
            ]
        )
        return Keys(rows[bands.rows], bands.hashes)

    def distance(self, left: Codes, right: Codes) -> Scores:
        """Returns the distance of the two most alike pictures, or NaN if either row has none."""
        if not len(self._hashes):
            return np.full(len(left), np.nan, np.float32)
        return 1 - best(self._similarity, self._lists.take(left), self._lists.take(right))

    def _similarity(self, one: Codes, other: Codes) -> Scores:
        differing = (self._hashes[one] ^ self._hashes[other]).view(np.uint8).reshape(-1, 8)
        bits = np.unpackbits(differing, axis=1).sum(axis=1)
        return np.asarray(1 - np.minimum(bits / UNRELATED_BITS, 1), np.float32)
