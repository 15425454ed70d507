"""Removes folders from the paths in public RDF, as they can name people, donors and servers."""

import re
from collections.abc import Sequence

from archipel.ontology.observations import Claim

_PATHS = frozenset({"file_path", "file_name", "location"})
# To the last slash, as a folder's name may hold spaces and punctuation.
_WITHIN_TEXT = re.compile(
    r"""(?:(?<![^\s`'"(\[=])(?:~?/(?![\s/>])|[A-Za-z]:(?=[\\/])|\\\\|\.\.?(?=[\\/]))|file:(?=/))"""
    r".*[\\/]"
)


def file_name(path: str) -> str:
    r"""
    >>> file_name("/scans/all.zip#2019/a.tif"), file_name("scans\\a.tif")
    ('a.tif', 'a.tif')
    """
    return path.replace("\\", "/").rstrip("/").rpartition("/")[2]


def without_folders(path: str, claims: Sequence[Claim]) -> list[Claim]:
    """Removes folders from claims, also from quoted paths, as in "link to /home/a.tif"."""
    name = file_name(path)

    def bare(claim: Claim) -> Claim:
        if "/" not in claim.value and "\\" not in claim.value:
            return claim
        if claim.property in _PATHS:
            value = file_name(claim.value)
        else:
            value = _WITHIN_TEXT.sub("", claim.value)
            value = value.replace(path, name).replace(path.replace("/", "\\"), name)
        return Claim(claim.property, value, claim.source)

    return [bare(claim) for claim in claims]
