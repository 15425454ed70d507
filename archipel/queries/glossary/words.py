"""Compares words of a text with a label by their spelling, case, endings and language."""

import re
from functools import cache
from unicodedata import category, normalize

from archipel.ontology.search_keys import key_of, spelt_out

_JOINS = re.compile(r"[ \t\u00a0]*\r?\n?[ \t\u00a0]*|[-‐‑'’]|\. ?")
_UMLAUT = re.compile(r"[äöü](?=[^äöü ]*$)")
_LEAST_LETTERS = 3
# Each ending of the plural or of a case, with what the plain word has in its place.
_ENDINGS = {
    "en": (("s", ""), ("es", ""), ("ies", "y"), ("ves", "f")),
    "de": (("e", ""), ("en", ""), ("n", ""), ("s", ""), ("es", "")),
    "es": (("s", ""), ("es", "")),
    "fr": (("s", ""), ("x", ""), ("aux", "al")),
    "nl": (("s", ""), ("en", "")),
}
# English adds "es" only after these, so "planes" are no "plan".
_TAKES_ES = ("s", "x", "z", "ch", "sh", "o")


def spans(text: str) -> list[tuple[int, int]]:
    """Returns where each word starts and ends. Accents and soft hyphens are part of their word."""
    kinds = "".join("w" if category(c)[0] in "LNM" or c == "\u00ad" else " " for c in text)
    return [found.span() for found in re.finditer("w+", kinds)]


def joins(gap: str) -> bool:
    """Whether a term can run across what stands between two words."""
    return bool(_JOINS.fullmatch(gap))


def spelling(text: str) -> str:
    """Returns the words folded, but so that "Bär" differs from "Bar", and "toe" from "to"."""
    text = normalize("NFC", text).replace("\u00ad", "")
    return " ".join((spelt_out(text[a:b]) or key_of(text[a:b])) for a, b in spans(text))


def inflections(phrase: str, language: str) -> list[str]:
    """Returns the phrase's possible singulars and plurals. Only its last word changes."""
    last = phrase[spans(phrase)[-1][0] :]
    forms = []
    for ending, plain in _ENDINGS.get(language, ()):
        for old, new in ((ending, plain), (plain, ending)):
            stem = last[: len(last) - len(old)]
            # German headings are singular, so an added ending makes another word.
            if language == "de" and not old:
                continue
            if language == "en" and ending == "es" and not stem.lower().endswith(_TAKES_ES):
                continue
            if last.lower().endswith(old) and len(stem) >= _LEAST_LETTERS:
                forms.append(phrase[: len(phrase) - len(old)] + new)
    if language == "de":
        # Many plurals also take an umlaut, and those in "er" are told by it from agent nouns.
        forms += [phrase[: -len(end)] for end in ("er", "ern") if _is_umlauted(last, end)]
        forms += [_UMLAUT.sub(lambda m: key_of(m[0]), form) for form in forms]
    return list(dict.fromkeys(forms))


def _is_umlauted(word: str, ending: str) -> bool:
    return word.endswith(ending) and bool(_UMLAUT.search(word))


def fits_case(phrase: str, label: str, *, is_name: bool, language: str) -> bool:
    """Whether the phrase has the capitals that an abbreviation, a name or a German noun needs."""
    if label.isupper() and len(label) <= 5:
        return phrase.isupper()
    needs_capital = is_name or (language == "de" and " " not in label)
    return not (needs_capital and label[:1].isupper() and phrase.islower())


def is_common(word: str, languages: tuple[str, ...]) -> bool:
    """Whether a word says too little to be linked when it stands alone."""
    letters = sum(category(c)[0] in "LM" for c in word)
    if letters < (_LEAST_LETTERS if word < "\u2e80" else 2):
        return True
    return any(normalize("NFC", word).lower() in _stop_words(each) for each in languages)


@cache
def _stop_words(language: str) -> frozenset[str]:
    """Returns more than `function_words`: running text also has pronouns and auxiliary verbs."""
    import stop_words

    known = language in stop_words.LANGUAGE_MAPPING
    return frozenset(stop_words.get_stop_words(language) if known else ())
