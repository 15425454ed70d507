"""Writes and reads RDF terms in N-Triples spelling, the form in which the model carries them."""

import re
from unicodedata import normalize

_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r"})
_needs_escape = re.compile(r'["\\\n\r]').search
_ESCAPE = re.compile(r"\\(u.{4}|U.{8}|.)")
_ESCAPED = {"t": "\t", "b": "\b", "n": "\n", "r": "\r", "f": "\f"}
_LANGUAGE = re.compile(r"[a-z]{2,3}(-[a-z0-9]{1,8})*")


def iri(value: str) -> str:
    return f"<{value}>"


def is_iri(text: str) -> bool:
    from pyoxigraph import NamedNode

    try:
        NamedNode(text)
    except ValueError:
        return False
    return True


def is_iri_term(term: str) -> bool:
    return term.startswith("<") and not term.startswith("<<")


def literal(value: str, language: str = "", datatype: str = "") -> str:
    r"""Returns a literal in N-Triples spelling.

    >>> print(literal('the "Dom"', "en"))
    "the \"Dom\""@en
    """
    if _needs_escape(value):
        value = value.translate(_ESCAPES)
    if language:
        return f'"{value}"@{language}'
    return f'"{value}"^^<{datatype}>' if datatype else f'"{value}"'


def value_of(term: str) -> str:
    r"""Returns a literal's value, exactly as stated.

    >>> value_of(r'"the  \"Dom\"\u0021"@en')
    'the  "Dom"!'
    """
    return unescaped(term[1 : term.rindex('"')])


def language_of(term: str) -> str:
    """Returns a literal's language tag, without any direction.

    >>> language_of('"Dom"@de--ltr'), language_of('"Dom"')
    ('de', '')
    """
    suffix = term[term.rindex('"') + 1 :]
    return suffix[1:].partition("--")[0] if suffix[:1] == "@" else ""


def unescaped(text: str) -> str:
    """Resolves the backslash escapes in the text of a literal."""
    return _ESCAPE.sub(_character, text) if "\\" in text else text


def _character(escape: re.Match[str]) -> str:
    code = escape[1]
    return chr(int(code[1:], 16)) if len(code) > 1 else _ESCAPED.get(code, code)


def clean(text: str) -> str:
    """Returns text as a label holds it: NFC, trimmed, with each run of white space as one space."""
    return normalize("NFC", " ".join(text.split()))


def fold(label: str) -> str:
    """Returns the look-up key of a cleaned label. Keys are stored, so this may not change."""
    return label.casefold()


def language_tag(text: str) -> str | None:
    """Returns the tag in its stored spelling, or None where it is not a language tag.

    >>> language_tag("de_AT"), language_tag("German")
    ('de-at', None)
    """
    tag = text.strip().lower().replace("_", "-")
    return tag if _LANGUAGE.fullmatch(tag) else None
