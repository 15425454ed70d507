"""Defines what sources claim about objects, and the rules that settle their conflicts."""

import re
from functools import lru_cache

from msgspec import Struct

from archipel.ontology.model import Place

IDENTIFYING = ("format", "format_version", "mimetype")
"""An object counts as conflicted if its sources disagree on one of these."""

ANY = ""
"""In a rule, the value or source that fits all. No source ever claims an empty value."""

_VERSIONED = re.compile(r"(.*?)(?:\s*:\s*v?|\s+v\.?\s*|\s+)(\d[^\s:]*)", re.IGNORECASE).fullmatch


class Claim(Struct, frozen=True, gc=False, order=True):
    """One source's value for one property. The source is a tool as `Name:version`, or an archive.

    Properties have C3PO's names, such as format, format_version, mimetype, puid and size.
    """

    property: str
    value: str
    source: str = ""


class Characterised(Struct, frozen=True, gc=False):
    """All that one report says of one object, which is mostly named by its path."""

    object: str
    claims: tuple[Claim, ...]
    place: Place


class ConflictRule(Struct, frozen=True, gc=False):
    """Removes the `targets`, or maps them to `canonical`, if original claims hold all `trigger`."""

    name: str
    trigger: tuple[Claim, ...]
    targets: tuple[Claim, ...]
    canonical: str | None = None


@lru_cache(maxsize=4096)
def source_key(source: str) -> tuple[str, str]:
    """Returns the tool and its version, however they are spelled.

    >>> source_key("Droid 3.0") == source_key("DROID:3.0") == ("droid", "3.0")
    True
    """
    plain = " ".join(source.casefold().split())
    return (found[1], found[2]) if (found := _VERSIONED(plain)) else (plain, "")


def fits(pattern: Claim, claim: Claim) -> bool:
    """Returns whether a rule's `pattern` matches the claim. No version means every version."""
    if pattern.property != claim.property or pattern.value not in (ANY, claim.value):
        return False
    wanted, (tool, version) = source_key(pattern.source), source_key(claim.source)
    return wanted in ((ANY, ""), (tool, ""), (tool, version))
