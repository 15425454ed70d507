"""The articles, conjunctions and prepositions of each language, which comparisons pass over.

The stored keys of labels, terms and titles are made without these words, so a change here is a
change of the data format. For that reason, terms and titles each state a few exceptions.
"""

from functools import cache

from archipel.ontology.search_keys import key_of

ARTICLES, CONJUNCTIONS, PREPOSITIONS = range(3)
BY_LANGUAGE = {
    "de": (
        "der die das des dem den ein eine einer",
        "und oder",
        "von vom für in im aus zu zur zum mit an am auf bei",
    ),
    "en": ("the a an s", "and or", "of in for to on from with by at"),
    "es": ("el la los las un una", "y o", "de del en para por con a al"),
    "fr": ("le la les l un une", "et ou", "de du des d en à au aux pour par sur"),
    "it": ("il lo la i gli le l un una", "e o", "di del della dei delle dell d da in a per con"),
    "nl": ("de het een", "en of", "van in voor met op uit"),
}


@cache
def function_words(language: str, kind: int | None = None) -> frozenset[str]:
    """Returns a language's function words of one kind, or of all three."""
    rows = BY_LANGUAGE.get(language, ("", "", ""))
    return frozenset((" ".join(rows) if kind is None else rows[kind]).split())


def in_any_language(kind: int | None = None) -> frozenset[str]:
    """Returns those of all languages, without accents, for text whose language is not known."""
    return frozenset(key_of(word) for each in BY_LANGUAGE for word in function_words(each, kind))
