"""Derives the IRIs of terms in outside vocabularies from a `vocab` and `refid`, or an address."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from urllib.parse import quote

from pyoxigraph import NamedNode

from archipel.converters.vra.markup import key
from archipel.ontology.iris import encode


def _unspaced(refid: str) -> str:
    return refid.replace(" ", "")


def _iconclass(notation: str) -> str:
    """Capitalises the letters in an Iconclass notation. A bracketed name keeps its spaces."""
    return re.sub(r"^\d\d[a-z]{1,2}", lambda start: start[0].upper(), notation)


@dataclass(frozen=True, slots=True)
class Authority:
    """An outside vocabulary. `ids` is the pattern of its ids; any other refid gets no IRI."""

    names: str
    prefix: str
    ids: str = r"\d+"
    spell: Callable[[str], str] = _unspaced


_GETTY = "http://vocab.getty.edu/"
_GND = "https://d-nb.info/gnd/"
_LOC = "http://id.loc.gov/"

AUTHORITIES = (
    Authority("aat gettyaat", _GETTY + "aat/"),
    Authority("tgn gettytgn", _GETTY + "tgn/"),
    Authority("ulan gettyulan", _GETTY + "ulan/"),
    Authority("cona", _GETTY + "cona/", r"7\d+"),
    Authority("cona conaia ia", _GETTY + "ia/", r"9\d+"),
    # Cataloguers mix up the Library of Congress's files, but the id tells them apart.
    Authority("lcsh lcsaf lcnaf lcna naf lc", _LOC + "authorities/subjects/", r"sh\d+"),
    Authority("lcsh lcsaf lcnaf lcna naf lc", _LOC + "authorities/names/", r"n[a-z]?\d+"),
    Authority("lcgft", _LOC + "authorities/genreForms/", r"gf\d+"),
    Authority("tgm lctgm", _LOC + "vocabulary/graphicMaterials/", r"tgm\d+"),
    Authority("gnd", _GND, r"\d+-?[\dX]"),
    Authority("viaf", "http://viaf.org/viaf/"),
    Authority("iconclass", "https://iconclass.org/", r"\d.*", _iconclass),
    Authority("wikidata", "http://www.wikidata.org/entity/", r"Q\d+"),
    Authority("geonames", "https://sws.geonames.org/{}/"),
    Authority("gbif", "https://www.gbif.org/species/"),
)

_WITHOUT_IRIS = ("ddc", "fast", "icon", "lcc", "marcrelator", "mesh", "rameau", "udc")
"""Vocabularies that are known to number their own terms."""

_ADDRESS = re.compile(r"(?i)[a-z][a-z0-9+.-]*://|(urn|tag|info|ark|doi):")
_WEB_PAGES = (
    (re.compile(r"^https?://vocab\.getty\.edu/(?:page/)?(?=\w+/\d+$)"), _GETTY),
    (re.compile(r"^https?://www\.wikidata\.org/wiki/(?=Q\d+$)"), "http://www.wikidata.org/entity/"),
)


def term_iri(vocabulary: str, refid: str) -> str:
    """Returns the IRI for a known vocabulary's id or for an address, or an empty text.

    >>> term_iri("LCSH", "sh 85130480")
    'http://id.loc.gov/authorities/subjects/sh85130480'
    """
    for authority in _BY_NAME.get(key(vocabulary), ()):
        spelled = authority.spell(refid)
        if re.fullmatch(authority.ids, spelled, re.ASCII):
            template = authority.prefix if "{}" in authority.prefix else authority.prefix + "{}"
            return template.format(encode(spelled))
    return address_iri(refid)


def is_foreign_id(vocabulary: str, iri: str) -> bool:
    """Returns whether an id is an outside vocabulary's. The GND's are not: MAB records use them.

    >>> is_foreign_id("AAT", ""), is_foreign_id("SWD", ""), is_foreign_id("GND", _GND + "4-1")
    (True, False, False)
    """
    name = key(vocabulary)
    if name in ("gnd", "swd", "pnd", "gkd") or iri.startswith(_GND):
        return False
    return name in _BY_NAME or name in _WITHOUT_IRIS or iri.startswith(_PREFIXES)


def address_iri(address: str) -> str:
    """Returns an absolute address as a valid IRI, or an empty text. A term's page gives its IRI."""
    if not _ADDRESS.match(address):
        return ""
    for page, term in _WEB_PAGES:
        address = page.sub(term, address)
    escaped = quote(re.sub(r"%(?![0-9A-Fa-f]{2})", "%25", address), safe="%:/?#@!$&'()*+,;=")
    for spelling in (address, escaped):
        try:
            return NamedNode(spelling).value
        except ValueError:
            continue
    return ""


_PREFIXES = tuple(authority.prefix.partition("{")[0] for authority in AUTHORITIES)
_BY_NAME = {
    name: [other for other in AUTHORITIES if name in other.names.split()]
    for authority in AUTHORITIES
    for name in authority.names.split()
}
