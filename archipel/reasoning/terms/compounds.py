"""Splits a compound value, such as "satin with cut velvet", into its terms."""

import re

MOST_PARTS = 16
"""The most parts kept of one value. A text with more is a description, whose start says most."""

_JOINING_WORDS = (
    "and or with on over in mounted_on laid_on laid_down_on "
    "und oder mit auf über et ou avec sur con su y sobre met op och med på"
)
_JOINERS = "|".join(sorted(_JOINING_WORDS.replace("_", r"\s").split(), key=len, reverse=True))
_SUBDIVISION = r"\s*(?:--+|—|[;|>\n]|\s[-–/]\s)\s*"
_HEADING = re.compile(_SUBDIVISION)
_LIST = re.compile(
    rf"{_SUBDIVISION}|[,:](?!\d)|\s[&+]\s|(?<=[^\W\d]{{3}})/(?=[^\W\d]{{3}})"
    rf"|(?<![^\s,;])(?:{_JOINERS})(?=\s)"
    # A hyphen subdivides in "Sculpture-Asian", but not in "Still-Life" or "Anglo-Saxon".
    r"|(?:(?<=[a-z]{5})|(?<=[a-z]{2}[^s\W]s))-(?=[A-Z][a-z])"
)
_BRACKETS = re.compile(r"\([^()]*\)|\[[^\[\]]*\]|<[^<>]*>")
_COUNT = re.compile(r"^\d{1,3}\s+(?=[^\W\d])")
_LETTER = re.compile(r"[^\W\d_]")
_REGISTERED_ID = re.compile(r"\w+:\s?[\w-]*\d[\w-]*")


def parts(text: str, field: str, language: str = "") -> list[str]:
    """Returns the terms of a compound value as they are written, or none for a single term.

    A subject, culture or period is split only at subdivisions, since its commas and
    conjunctions belong to names and inverted headings. Brackets are never split.

    >>> parts("Graphite and watercolour on paper", "material")
    ['Graphite', 'watercolour', 'paper']
    >>> parts("Architecture--France", "subject"), parts("Thatcher, Margaret", "subject")
    (['Architecture', 'France'], [])
    """
    if "://" in text or _REGISTERED_ID.fullmatch(text):
        return []
    separators = _HEADING if field in ("subject", "culture", "style_period") else _LIST
    masked = _BRACKETS.sub(lambda found: "_" * len(found[0]), text)
    cuts = [edge for found in separators.finditer(masked) for edge in found.span()]
    if not cuts:
        return []
    edges = [0, *cuts, len(text)]
    found: dict[str, str] = {}
    for start, end in zip(edges[::2], edges[1::2], strict=True):
        part = text[start:end].strip().rstrip(".").strip()
        if separators is _LIST:
            part = _COUNT.sub("", part)
        if _LETTER.search(part):
            found.setdefault(part.casefold(), part)
    return list(found.values())[:MOST_PARTS]
