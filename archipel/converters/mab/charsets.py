"""Finds a MAB record's encoding from its bytes, because field 030 is too often wrong.

Valid UTF-8 is UTF-8. Otherwise each candidate decodes the words that are not ASCII, and the one
whose words look most like Latin script wins. General detectors do not know ISO 5426.
"""

import codecs
import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple
from unicodedata import category, normalize

from archipel.converters.mab.iso5426 import ISO_5426, MIXED
from archipel.converters.text_encodings import is_mostly_utf8
from archipel.errors import UsageError

# The first wins a tie. The mixture can imitate two of the others, so it starts behind.
_HANDICAPS = {ISO_5426: 0, "cp1252": 0, "cp850": 0, "cp437": 0, MIXED: 2}
_CLEAR_LEAD = 2
_SAMPLE_WORDS = 2000
_IMPOSSIBLE = -4
_WEIGHTS = {
    # Some systems write their fill character as the byte that is a dollar sign in ISO 5426.
    "¤": 0,
    **dict.fromkeys("„“”‚‘’«»–—…§°·©®£€¡¿†ʻʼʹʺ", 1),
    **dict.fromkeys("áàâãåæçéèêëíìîïñóòôøœúùûčćłńřśšžÁÀÅÇÉØČŁŠŽ‡¬\x88\x89", 2),
    **dict.fromkeys("äöüßÄÖÜ", 3),
}
_WORD = re.compile(rb"[A-Za-z]{0,12}[\x80-\xff][A-Za-z\x80-\xff]{0,12}")
_CODES = re.compile(rb"[\x1e\r\n]\d\d\d[A-Za-z]|(?:\x1f|\$\$)[a-z]")
_ASCII = bytes(range(0x80))


class Guess(NamedTuple):
    encoding: str
    doubt: str = ""
    """Set where another encoding reads the same bytes differently and about as well."""


def codec_name(encoding: str) -> str:
    try:
        b"a".decode(encoding, "ignore")
        return codecs.lookup(encoding).name
    except (LookupError, ValueError):
        raise UsageError(
            f"{encoding!r} is not an encoding; try utf-8, iso5426, cp850 or cp1252."
        ) from None


def wide_encoding(head: bytes) -> str:
    """Returns the UTF-16 or UTF-32 that a file starts in, with or without a byte-order mark."""
    for encoding in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"):
        start = head[:16].decode(encoding, "replace")
        if start.startswith("\ufeff") or (
            len(start) >= 4 and start.isascii() and "\0" not in start
        ):
            return encoding
    return ""


class Detector:
    """Decodes the records of one file that are not UTF-8.

    The file's words decide together, since one record says little. A record that clearly
    disagrees is read its own way, as in a file joined from several deliveries.
    """

    def __init__(self) -> None:
        self._sample: dict[bytes, None] = {}
        self._encoding = self._doubt = ""
        self._has_doubted = False
        self._agreed = _ASCII

    def study(self, records: Iterable[bytes]) -> None:
        """Guesses the file's encoding from a sample of the words in the coming records."""
        if len(self._sample) > _SAMPLE_WORDS or (self._encoding and not self._doubt):
            return
        for record in records:
            if not is_mostly_utf8(record):
                self._sample.update(dict.fromkeys(_words(record)))
                if len(self._sample) > _SAMPLE_WORDS:
                    break
        if self._sample:
            self._encoding, self._doubt = _guess(list(self._sample))
            self._agreed = _ASCII

    def decode(self, record: bytes) -> tuple[str, str, str]:
        """Returns the text, its encoding, and any doubt that has not been raised before."""
        encoding = self._encoding
        if new_bytes := record.translate(None, self._agreed):
            if is_mostly_utf8(record):
                return record.decode("utf-8", "replace"), "utf-8", ""
            words = _words(record)
            scores = _scores(words)
            if max(scores.values()) - scores[encoding] > 2 * _CLEAR_LEAD:
                encoding, doubt = _guess(words)
                return record.decode(encoding, "replace"), encoding, doubt
            self._agreed += bytes(set(new_bytes))
        doubt = "" if self._has_doubted else self._doubt
        self._has_doubted = self._has_doubted or bool(doubt)
        return record.decode(encoding, "replace"), encoding, doubt


def _words(record: bytes) -> list[bytes]:
    """Returns the words that are not ASCII, without an adjoining indicator or subfield code."""
    return _WORD.findall(_CODES.sub(b" ", record))


def _guess(words: list[bytes]) -> Guess:
    scores = _scores(words)
    best, *others = sorted(scores, key=lambda encoding: -scores[encoding])
    for rival in others:
        if scores[best] - scores[rival] >= _CLEAR_LEAD:
            break
        for word in words:
            if (ours := _spelling(word, best)) != (theirs := _spelling(word, rival)):
                return Guess(
                    best,
                    f"the encoding is uncertain: read as {best} ({ours!r}), but {rival} "
                    f"({theirs!r}) also fits; name the encoding if that is wrong.",
                )
    return Guess(best)


def _scores(words: list[bytes]) -> dict[str, int]:
    return {
        encoding: sum(_plausibility(word, encoding) for word in words) - handicap
        for encoding, handicap in _HANDICAPS.items()
    }


def _spelling(word: bytes, encoding: str) -> str:
    text = normalize("NFC", word.decode(encoding, "replace"))
    # Latin-1 files keep the non-sorting marks where Windows-1252 has these two signs.
    return text.replace("ˆ", "\x88").replace("‰", "\x89")


@lru_cache(maxsize=1 << 14)
def _plausibility(word: bytes, encoding: str) -> int:
    text = _spelling(word, encoding)
    score = sum(_weight(char) for char in text if not char.isascii())
    for left, right in pairwise(text):
        if left.islower() and right.isupper() and not (left + right).isascii():
            score -= 3
        elif right == "ß" and left.lower() not in "aeiouyäöü":
            score -= 2
    for left, char, right in zip(text, text[1:], text[2:], strict=False):
        # Inside a word, a sign or a capital is out of place.
        if left.isalpha() and right.islower() and not (char.islower() or _may_join(char)):
            score -= 2
    return score


def _may_join(char: str) -> bool:
    return char.isascii() or char in "’ʼʹ‡¬\x88\x89"


def _weight(char: str) -> int:
    if char in _WEIGHTS:
        return _WEIGHTS[char]
    if char.isalpha() and ("À" <= char <= "ž" or "Ḁ" <= char <= "ỹ"):
        return 1
    if char.isalpha() or category(char) in ("Mn", "No", "Sc", "Sm", "Sk", "Zs"):
        return -2
    return _IMPOSSIBLE
