"""Reduces a title to the stems that tell works apart. Stored keys depend on them."""

import re
import unicodedata
from functools import cache, lru_cache
from html import unescape

from anyascii import anyascii

from archipel.converters.standardising.titles import split_title
from archipel.ontology.alphabets import ROMAN, latin
from archipel.ontology.function_words import in_any_language
from archipel.union_catalogue.linkage.model import Rings

Words = tuple[str, ...]

MOST_WORDS = 24
_LONGEST_TITLE = 500
_LONGEST_SYNONYM = 6
_ALSO_IDLE = (
    "eines no nr dans avec dello degli nel nella col bij os as um uma do dos em com "
    "och av ett med pa vid fran"
)
_IDLE = in_any_language().union(_ALSO_IDLE.split()) - {"i", "oder", "or", "ou", "per"}
_SAINT = ("st", "ste", "saint", "sainte", "san", "sant", "santa", "santo", "sankt", "sint", "hl")
_SPELT = "one two three four five six seven eight nine ten eleven twelve"
_EQUIVALENTS = dict.fromkeys(_SAINT, "saint") | {
    word: str(value) for row in (ROMAN[:20], _SPELT.split()) for value, word in enumerate(row, 1)
}
_NO_TITLE = (
    *("untitled", "no title", "title not known", "title unknown", "unknown", "ohne titel"),
    *("sans titre", "senza titolo", "sin titulo", "zonder titel", "utan titel"),
)
UNTITLED = ("untitled",)
_IDEOGRAPHS = "\u3400-\u9fff"
_WORD = re.compile(
    rf"[{_IDEOGRAPHS}]|\d+(?:(?:st|nd|rd|th)\b)?|[^\s\d{_IDEOGRAPHS}!-/:-@\[-`{{-~]+"
)
_FOREIGN = re.compile(rf"[^\x00-\x7f{_IDEOGRAPHS}]+")
_ENDING = re.compile(r"(?<=\w{3})(?:ings?|ies|e[ns]|[aeiouy]s?|(?<!s)s)$")
_DIGRAPH = re.compile(r"(?<=[aou])e(?=.)")
_may_name_view = re.compile(r"[/:;,(\[]|\.\s+\D|\s[-–]|view").search


def read_title(title: str) -> tuple[Words, bool]:
    """Returns the stems of the work's own title, and whether a view of the work followed it.

    >>> read_title("The Burghers of Calais /det. hands")
    (('burgher', 'cala'), True)
    """
    title = title[:_LONGEST_TITLE]
    if "&" in title:
        title = unescape(title)
    if not title.isascii():
        title = unicodedata.normalize("NFC", title)
    parts = split_title(title, liberal=True) if _may_name_view(title) else None
    words = words_of(parts.work if parts else title)
    return UNTITLED if words in _placeholders() else words, parts is not None


@cache
def _placeholders() -> frozenset[Words]:
    return frozenset(map(words_of, _NO_TITLE))


def words_of(text: str) -> Words:
    """Returns the distinct stems in Latin letters, less function words unless those are all."""
    if not text.isascii():
        # Ideographs stay, since their homophones would merge.
        text = _FOREIGN.sub(
            lambda run: latin(run[0]) if run[0].isalpha() else anyascii(run[0]), text
        )
    words = _WORD.findall(text.lower())
    stems = [_stem(word) for word in words if word not in _IDLE]
    # A last letter is no article: Composition A.
    if words and len(words[-1]) == 1 and words[-1] in _IDLE and words[-1] != "s":
        stems.append(words[-1])
    return tuple(dict.fromkeys(stems or words))[:MOST_WORDS]


@lru_cache(maxsize=1 << 18)
def _stem(word: str) -> str:
    """Cuts only the endings that many languages share, since titles seldom state their language."""
    if word[0].isdigit():
        return word.rstrip("stndrh").lstrip("0") or "0"
    return _EQUIVALENTS.get(word) or _ENDING.sub("", _DIGRAPH.sub("", word))


class Synonyms:
    """Replaces each synonym in a title with the first label of its synonym ring."""

    def __init__(self, rings: Rings) -> None:
        meanings: dict[Words, set[Words]] = {}
        for ring in rings:
            labels = [words for label in ring if (words := words_of(label))]
            for label in labels:
                meanings.setdefault(label, set()).add(labels[0])
        # A label of two different things says nothing.
        self._preferred = {label: min(m) for label, m in meanings.items() if len(m) == 1}
        self._openings = {label[0] for label in self._preferred}

    def reworded(self, words: Words) -> Words:
        if self._openings.isdisjoint(words):
            return words
        if words in self._preferred:
            return self._preferred[words]
        found: list[str] = []
        while words:
            phrases = (words[:length] for length in range(_LONGEST_SYNONYM, 0, -1))
            phrase = next((p for p in phrases if p in self._preferred), words[:1])
            found += self._preferred.get(phrase, phrase)
            words = words[len(phrase) :]
        return tuple(dict.fromkeys(found))[:MOST_WORDS]
