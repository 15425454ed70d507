"""The text and language of a literal in N-Triples spelling."""

import re

from msgspec.json import decode

from archipel.ontology.model import Text
from archipel.ontology.terms import clean

NO_TEXT = Text("")
_CONTROL = re.compile(r"[\x00-\x1f]")


def text_of(term: str) -> Text:
    """A literal's text, and an empty one for any other term."""
    if term[:1] != '"':
        return NO_TEXT
    end = term.rindex('"')
    value = term[1:end]
    if "\\" in value:
        value = decode(_CONTROL.sub(lambda found: f"\\u{ord(found[0]):04x}", term[: end + 1]))
    return Text(clean(value), term[end + 2 :] if term[end + 1 : end + 2] == "@" else "")
