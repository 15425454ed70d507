"""Reads the text and language of a literal in N-Triples spelling."""

from archipel.ontology.model import Text
from archipel.ontology.terms import clean, language_of, unescaped, value_of

NO_TEXT = Text("")
_CONTROLS = dict.fromkeys(range(32), " ")


def text_of(term: str) -> Text:
    """Returns a literal's cleaned text, its tag with any direction; empty for other terms."""
    if term[:1] != '"':
        return NO_TEXT
    end = term.rindex('"')
    value = term[1:end]
    if "\\" in value:
        value = unescaped(value)
    return Text(clean(value), term[end + 2 :] if term[end + 1 : end + 2] == "@" else "")


def nonblank_text(term: str) -> Text | None:
    """Returns a literal's cleaned text as the indexes hold it; None if blank or no literal."""
    if term[0] != '"':
        return None
    value = clean(value_of(term.translate(_CONTROLS) if "\\" in term else term))
    return Text(value, language_of(term)) if value else None


def verbatim_text(term: str) -> Text:
    """Returns a literal's text with its white space, for display, or any other term as it is."""
    if term[:1] != '"':
        return Text(term)
    return Text(value_of(term), language_of(term).lower())
