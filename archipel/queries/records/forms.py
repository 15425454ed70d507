"""Builds record queries from the lines of a form, or from the text of the search box."""

import re
from enum import StrEnum

from archipel.ontology.search_keys import WORD, field_key
from archipel.queries.records.syntax import quoted

_PLAIN = re.compile(r"(?:[^\W_]|[*?])+")


class Test(StrEnum):
    WORDS = "words"
    PHRASE = "phrase"
    EQUAL = "equal"
    WITHOUT = "without"
    AT_LEAST = "at-least"
    AT_MOST = "at-most"
    HAS = "has"
    LACKS = "lacks"


_SIGNS = {Test.PHRASE: ":", Test.EQUAL: "=", Test.AT_LEAST: ">=", Test.AT_MOST: "<="}


def condition(field: str, test: Test, value: str) -> str:
    """Returns the query for one line of a form, or "" if it is blank. Only wildcards are syntax.

    >>> condition("creator", Test.WORDS, "Arp, Jean"), condition("date", Test.AT_MOST, "1900")
    ('creator:(Arp Jean)', 'date<=1900')
    """
    field = field_key(field) or "text"
    if test in (Test.HAS, Test.LACKS):
        return f"{test}:{field}" if field not in ("text", "concept") else ""
    if test in _SIGNS:
        sign = ":" if field in ("text", "concept") else _SIGNS[test]
        return f"{field}{sign}{quoted(value)}" if value else ""
    if field == "concept":
        found = f"concept:{quoted(value)}" if value else ""
    elif words := [quoted(w) if WORD.fullmatch(w) else w for w in _PLAIN.findall(value)]:
        found = words[0] if len(words) == 1 else f"({' '.join(words)})"
        found = found if field == "text" else f"{field}:{found}"
    else:
        found = ""
    return f"NOT {found}" if found and test == Test.WITHOUT else found


def word_query(text: str) -> str:
    """Returns a query for the words of any text, with none of it taken as syntax.

    >>> word_query("oak (NOT pine"), word_query("(")
    ('oak "NOT" pine', '"("')
    """
    return " ".join(map(quoted, WORD.findall(text)[:20])) or quoted(text)


def title_query(text: str) -> str:
    """Returns a query for titles with these words, taking the longer ones as prefixes.

    >>> title_query("St Paul's cath")
    'title:(St Paul* s cath*)'
    """
    words = [w if len(w) < 3 and w.isascii() else f"{w}*" for w in WORD.findall(text)[:20]]
    return condition("title", Test.WORDS, " ".join(words))
