"""Folds the endings of number and case, so that "churches" meets "church".

A stemmer also folds derivation, and would take "painting" for "paints". Words come in as
`search_keys.key_of` spells them. Stored label keys depend on these tables.
"""

import re
from dataclasses import dataclass, field
from functools import lru_cache


@dataclass(frozen=True)
class _Grammar:
    endings: tuple[tuple[str, str], ...]
    """A pattern for the end of a word, and what replaces it. The first that fits is used."""
    suffixes: str
    """What may follow a base form, once up to three of its last letters are dropped."""
    irregular: dict[str, str] = field(default_factory=dict)


def _pairs(text: str) -> dict[str, str]:
    return {plural: one for one, _, plural in (pair.partition("/") for pair in text.split())}


_ENGLISH_IRREGULAR = _pairs(
    "foot/feet tooth/teeth goose/geese mouse/mice louse/lice ox/oxen child/children life/lives "
    "cactus/cacti fungus/fungi sarcophagus/sarcophagi papyrus/papyri tumulus/tumuli "
    "amphora/amphorae stela/stelae fibula/fibulae larva/larvae codex/codices index/indices "
    "matrix/matrices oasis/oases crisis/crises thesis/theses analysis/analyses putto/putti "
    "aquarium/aquaria mausoleum/mausolea tableau/tableaux chateau/chateaux bureau/bureaux "
    "menu/menus emu/emus guru/gurus ski/skis taxi/taxis rabbi/rabbis sari/saris quiz/quizzes"
)
_ENGLISH_SINGULAR_IN_S = "canvas|atlas|^gas|^lens|^bias|^alias|^iris|trellis|^ibis|ceros|christmas"
_GERMAN_PLURAL_IN_ER = (
    "amt|bad|band|bild|blatt|brett|buch|dach|denkmal|dorf|fach|fass|feld|geist|glas|gott|grab|gut|"
    "haus|holz|horn|huhn|kalb|kind|kleid|kraut|lamm|land|licht|lied|mann|rad|rind|schild|"
    "schloss|schwert|tal|tuch|tum|volk|wald|weib|wort"
)
_GRAMMARS = {
    "en": _Grammar(
        (
            (rf"({_ENGLISH_SINGULAR_IN_S})(?:es)?", r"\1"),
            (
                r"(ss|(?<!ea)us|is|^news|series|species|^omen|^amen|specimen|abdomen|bitumen|dolmen)",
                r"\1",
            ),
            (r"(^ax|^fus|^mus|^abus|^us|^.i)es?", r"\1e"),
            (r"(sho|cano|^to|^ho|^fo|^ro|^do|obo|^alo|^slo|^flo)es", r"\1e"),
            # Singulars fold too, as "gouaches" ends like "churches" and "movies" like "cities".
            (r"(ss|ch|sh)es?", r"\1"),
            (r"(x|zz|tz|[^aeo]us|o)es", r"\1"),
            (r"ies?", "y"),
            (r"(kni|wi)ves", r"\1fe"),
            (r"(lea|loa|shea|thie|hoo|[ae]l|wol|[hwc]ar)(?<!val)ves", r"\1f"),
            (r"(?<!^ye)men", "man"),
            (r"(?<=[a-z]{3})s", ""),
        ),
        "s es ies ves en",
        _ENGLISH_IRREGULAR,
    ),
    "de": _Grammar(
        (
            (rf"({_GERMAN_PLURAL_IN_ER})(?:ern|er|es|en|e|s)?", r"\1"),
            (r"(?<=...)(in)nen", r"\1"),
            (r"(nis)(?:sen|ses|se)?", r"\1"),
            (r"(?<=..)(e[lr])[ns]", r"\1"),
            (r"(?<=...)(?:ens|en|es|e)", ""),
            (r"(?<=..[^sieu])s", ""),
        ),
        "e en n s es er ern nen se sen ses",
        _pairs("museum/museen album/alben see/seen thema/themen villa/villen fresko/fresken"),
    ),
    "fr": _Grammar(
        (
            (r"(eau|eu|ou|yau)x", r"\1"),
            (r"(vitr|trav|^em|^cor)aux", r"\1ail"),
            (r"(?<=..)aux", "al"),
            (r"(?<=..[^s])s", ""),
        ),
        "s x ux aux",
        _pairs("oeil/yeux ciel/cieux"),
    ),
    "it": _Grammar(
        ((r"(?<=..)([cg])h[ei]", r"\1"), (r"(?<=...)(?:io|[aeio])", "")), "a e i o he hi io"
    ),
    "es": _Grammar(
        (
            (r"(?<=..)ces", "z"),
            (r"(?<=.[aeiou])([dljnry])es?", r"\1"),
            (r"(?<=..[aeiou])s", ""),
        ),
        "s es ces e",
    ),
    "nl": _Grammar(
        (
            (r"([bdfgklmnprst])\1en", r"\1"),
            (r"(?<=..)ven", "f"),
            (r"(?<=..)zen", "s"),
            (r"(?<=...)(?:en|e)", ""),
            (r"(?<=..)(e[lmr])s", r"\1"),
            (r"(?<=...)(?:ens|es)", ""),
            (r"([aeou])\1([^aeiou])", r"\1\2"),
        ),
        "s en e es ven zen ben den fen gen ken len men nen pen ren sen ten",
        _pairs("kind/kinderen stad/steden schip/schepen museum/musea"),
    ),
    "sv": _Grammar(
        ((r"(?<=...)(?:[aeo]rna|[aeo]r|[ae]n|et|[ae])s?", ""),),
        "a e ar er or an en et arna erna orna",
    ),
}
_RULES = {
    language: [(re.compile(f"(?:{end})$"), instead) for end, instead in grammar.endings]
    for language, grammar in _GRAMMARS.items()
}
LANGUAGES = tuple(_GRAMMARS)


@lru_cache(maxsize=256)
def grammar_of(language: str) -> str:
    """Returns the language whose endings apply to a text with this tag.

    >>> grammar_of("de-AT"), grammar_of(""), grammar_of("fi")
    ('de', 'en', 'en')
    """
    primary = language.partition("-")[0].lower()
    return primary if primary in _GRAMMARS else "en"


@lru_cache(maxsize=1 << 17)
def base_form(word: str, language: str) -> str:
    """Returns what the word's singular and plural share. It need not be a word itself.

    >>> base_form("churches", "en"), base_form("paintings", ""), base_form("kirchen", "de")
    ('church', 'painting', 'kirch')
    """
    language = grammar_of(language)
    word = _GRAMMARS[language].irregular.get(word, word)
    for ending, instead in _RULES[language]:
        if found := ending.search(word):
            return word[: found.start()] + found.expand(instead)
    return word


def forms(word: str, language: str) -> tuple[str, ...]:
    """Returns the word, and other spellings with its base form. Not all of them need exist.

    >>> forms("city", "en")
    ('city', 'cities', 'citys')
    """
    grammar = _GRAMMARS[grammar_of(language)]
    base = base_form(word, language)
    stems = {text[: len(text) - cut] for text in (base, word) for cut in range(4)}
    guesses = {stem + suffix for stem in stems for suffix in ("", *grammar.suffixes.split())}
    guesses.update(grammar.irregular, grammar.irregular.values())
    others = (each for each in guesses if each != word and base_form(each, language) == base)
    return (word, *sorted(others))
