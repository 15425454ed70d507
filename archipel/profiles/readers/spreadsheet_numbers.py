"""Repairs numbers that a spreadsheet has reformatted where that is safe, and detects the rest."""

import re
from decimal import Decimal
from unicodedata import normalize

from archipel.ontology.observations import Claim

RETYPED = (
    "a size or version looks rewritten by a spreadsheet, and is kept as written; "
    "load the report as the tool wrote it."
)

_WHOLE = re.compile(r"(\d+|[1-9]\d{0,2}([,. '])\d{3}(?:\2\d{3})*)(?:[.,]00?)?", re.ASCII).fullmatch
_EXPONENT = re.compile(r"\d(?:[.,](\d{1,20}))?[Ee]\+(\d\d)", re.ASCII).fullmatch
_DECIMAL_COMMA = re.compile(r"\d,\d\d?").fullmatch


def size(written: str) -> str:
    """Returns a size as plain digits. An exponent is expanded only if no digit was rounded away.

    >>> size("48,213"), size("48213.0"), size("4.8213E+04"), size("4.82E+04")
    ('48213', '48213', '48213', '4.82E+04')
    """
    text = normalize("NFKC", written)
    if found := _WHOLE(text):
        return found[1].replace(found[2], "") if found[2] else found[1]
    if (found := _EXPONENT(text)) and len(found[1] or "") >= int(found[2]):
        number = Decimal(text.replace(",", "."))
        if number == int(number):
            return str(int(number))
    return written


def is_retyped(claim: Claim) -> bool:
    if claim.property not in ("size", "format_version"):
        return False
    return bool(_EXPONENT(claim.value) or _DECIMAL_COMMA(claim.value))
