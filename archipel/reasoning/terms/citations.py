"""Recognises the usual spellings of the IRI or id by which a file cites a concept."""

import re

from archipel.converters.marc.identifiers import GND, GND_AGENCY, number_in, registered
from archipel.converters.vra.authorities import address_iri, term_iri

_REGISTERED = re.compile(r"\(([\w-]+)\) ?(\S.*)|([A-Za-z]+):(?!//) ?(\S+)")
_GETTY_PAGE = re.compile(r"https?://www\.getty\.edu/vow/(AAT|TGN|ULAN)\w+\?.*\bsubjectid=(\d+).*")
_GND_PAGE = re.compile(r"^https?://(?:lobid\.org|explore\.gnd\.network|d-nb\.info)/gnd/")
_DOCUMENT = re.compile(r"(?:\.html|\.rdf|\.json|/about(?:/\w+)?|/)$")
_WEB = re.compile(r"https?://(?:www\.)?")
_FILES_OF_NAMES = re.compile(
    r"vocab\.getty\.edu/(?:ulan|tgn|ia|cona)/|viaf\.org/|id\.loc\.gov/authorities/names/"
    r"|sws\.geonames\.org/|isni\.org/|orcid\.org/"
)
_VOCABULARIES_OF_NAMES = ("ulan", "tgn", "viaf", "lcnaf", "naf", "geonames", "pnd", "gkd")


def cited_iri(cited: str, vocabulary: str = "") -> str:
    """Returns the IRI that an address or id stands for, or an empty text.

    >>> cited_iri("(DE-588)4009104-1"), cited_iri("300033618", "AAT"), cited_iri("12")
    ('https://d-nb.info/gnd/4009104-1', 'http://vocab.getty.edu/aat/300033618', '')
    """
    cited = cited.strip().removeprefix("(uri)").strip("<> ")
    if page := _GETTY_PAGE.fullmatch(cited):
        return term_iri(page[1], page[2])
    if address := address_iri(_GND_PAGE.sub(GND, cited)):
        return address
    if found := _REGISTERED.fullmatch(cited):
        vocabulary, cited = found[1] or found[3], found[2] or found[4]
    target = registered(vocabulary, cited)
    return target.iri if target else term_iri(vocabulary, cited)


def citation_key(iri: str) -> str:
    """Returns what all spellings of an IRI have in common.

    >>> citation_key("https://www.example.org/terms/7.html")
    'example.org/terms/7'
    """
    return _DOCUMENT.sub("", iri[found.end() :]) if (found := _WEB.match(iri)) else iri


def iri_spellings(iri: str) -> list[str]:
    """Returns the IRIs that a vocabulary may have given the cited concept, the cited one first."""
    if not _WEB.match(iri):
        return [iri]
    key = citation_key(iri)
    starts = ("http://", "https://", "http://www.", "https://www.")
    return list(dict.fromkeys([iri, *(start + key + end for end in ("", "/") for start in starts)]))


def id_spellings(iri: str) -> list[str]:
    """Returns the ids under which an authority file's record for the IRI may have been loaded."""
    if not (number := number_in("https://" + citation_key(iri))):
        return []
    return [number, f"({GND_AGENCY if iri.startswith(GND) else 'DLC'}){number}"]


def namespace_of(iri: str) -> str:
    """Returns the part of an IRI that the concepts of its vocabulary share."""
    key = citation_key(iri)
    return key.rpartition("#" if "#" in key else "/")[0]


def cites_a_name(iris: tuple[str, ...], vocabulary: str) -> bool:
    """Returns whether the cited vocabulary holds only people, places, figures or single works."""
    is_named = vocabulary.lower() in _VOCABULARIES_OF_NAMES
    return is_named or any(_FILES_OF_NAMES.match(citation_key(iri)) for iri in iris)
