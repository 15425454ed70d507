"""The words of a title that tell one work from another."""

import re
import unicodedata
from functools import cache, lru_cache
from html import unescape

from anyascii import anyascii

from archipel.converters.standardising.titles import split_title
from archipel.union_catalogue.linkage.model import Rings

Words = tuple[str, ...]

MOST_WORDS = 24
_LONGEST_TITLE = 500
_LONGEST_SYNONYM = 6
_FUNCTION_WORDS = {
    "de": "der die das des dem den ein eine einer eines und von vom fur in im aus zu zur zum mit am"
    " auf bei",
    "en": "the a an and s of in for to on from with by at no nr",
    "es": "el la los las un una y de del en para por con al",
    "fr": "le la les l un une et de du des d en au aux pour par sur dans avec",
    "it": "il lo la gli le un una e di del della dello dei degli delle dell da con nel nella col",
    "nl": "de het een en van met op voor uit bij",
    "pt": "o os as um uma do da dos das em com",
    "sv": "och av ett med pa vid fran",
}
_IDLE = frozenset(" ".join(_FUNCTION_WORDS.values()).split())
_SAINT = ("st", "ste", "saint", "sainte", "san", "sant", "santa", "santo", "sankt", "sint", "hl")
_ROMAN = "i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx"
_SPELT = "one two three four five six seven eight nine ten eleven twelve"
_EQUIVALENTS = dict.fromkeys(_SAINT, "saint") | {
    word: str(value) for row in (_ROMAN, _SPELT) for value, word in enumerate(row.split(), 1)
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
    """The stems of the work's own title, and whether a view of the work followed it.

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
    """Distinct stems in Latin letters, less articles and prepositions unless those are all."""
    if not text.isascii():
        # Ideographs stay, since their homophones would merge.
        text = _FOREIGN.sub(lambda found: _latin(found[0]), text)
    words = _WORD.findall(text.lower())
    stems = [_stem(word) for word in words if word not in _IDLE]
    # A last letter is no article: Composition A.
    if words and len(words[-1]) == 1 and words[-1] in _IDLE and words[-1] != "s":
        stems.append(words[-1])
    return tuple(dict.fromkeys(stems or words))[:MOST_WORDS]


@lru_cache(maxsize=1 << 14)
def _latin(letters: str) -> str:
    latin = anyascii(letters)
    return latin.replace("'", "") if letters.isalpha() else latin


@lru_cache(maxsize=1 << 18)
def _stem(word: str) -> str:
    """Titles seldom say their language, so only endings that many languages share are cut."""
    if word[0].isdigit():
        return word.rstrip("stndrh").lstrip("0") or "0"
    return _EQUIVALENTS.get(word) or _ENDING.sub("", _DIGRAPH.sub("", word))


class Synonyms:
    """Rewords a title in the first labels of the rings whose other labels it contains."""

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
