"""Cleans the text, language tags and details that an editor typed, or refuses them."""

import re
from collections.abc import Sequence

from archipel.errors import UsageError
from archipel.ontology.terms import clean, language_tag

MOST_CHARACTERS = 20_000
_unprintable = re.compile("[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]").search


def typed_text(text: str, what: str, most: int = MOST_CHARACTERS) -> str:
    text = clean(text)
    if len(text) > most:
        raise UsageError(f"The {what} has {len(text):,} characters; {most:,} is the most.")
    if found := _unprintable(text):
        raise UsageError(f"The {what} holds the unprintable character {found[0]!a}.")
    return text


def typed_language(text: str) -> str:
    if text and not language_tag(text):
        raise UsageError(f"{text!r} is no language tag. Use one such as en or de-AT.")
    return language_tag(text) or ""


def detail_pairs(typed: Sequence[str]) -> dict[str, str]:
    """
    >>> detail_pairs(["role=painter"])
    {'role': 'painter'}
    """
    if wrong := [each for each in typed if "=" not in each]:
        raise UsageError(f"{wrong[0]!r} is no detail. Give NAME=TEXT, such as role=painter.")
    return {name.strip(): text for name, _, text in (each.partition("=") for each in typed)}
