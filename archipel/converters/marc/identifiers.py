"""Turns the control numbers and addresses in a MARC record into IRIs and ids."""

import re
from typing import NamedTuple

from archipel.converters.vra.authorities import address_iri

GND = "https://d-nb.info/gnd/"
GND_AGENCY = "DE-588"
_LOC = "http://id.loc.gov/"

_LC_NUMBERS = (
    (r"sh\d+", _LOC + "authorities/subjects/"),
    (r"n[bors]?\d+", _LOC + "authorities/names/"),
    (r"gf\d+", _LOC + "authorities/genreForms/"),
    (r"sj\d+", _LOC + "authorities/childrensSubjects/"),
    (r"dg\d+", _LOC + "authorities/demographicTerms/"),
    (r"mp\d+", _LOC + "authorities/performanceMediums/"),
    (r"tgm\d+", _LOC + "vocabulary/graphicMaterials/"),
)
_REGISTERS = {
    **dict.fromkeys(("dlc", "lccn", "lcsh", "lcgft", "lctgm", "naf", "lcnaf"), _LC_NUMBERS),
    **dict.fromkeys(("de-588", "gnd"), ((r"\d+-?[\dX]", GND),)),
    "isni": ((r"\d{15}[\dX]", "https://isni.org/isni/"),),
    "orcid": ((r"(\d{4}-){3}\d{3}[\dX]", "https://orcid.org/"),),
    "viaf": ((r"\d+", "http://viaf.org/viaf/"),),
    "wikidata": ((r"Q\d+", "http://www.wikidata.org/entity/"),),
    "aat": ((r"\d+", "http://vocab.getty.edu/aat/"),),
}
"""For an agency or a source code: the forms of its numbers, each with the start of its IRIs."""

_NUMBERED_IRI = re.compile(r"https?://(?:d-nb\.info/gnd|id\.loc\.gov/authorities/\w+)/([\w-]+)")
_is_plain_iri = re.compile(r"https?://[a-z][a-z0-9.-]*/[A-Za-z0-9_./-]*").fullmatch
is_hub = re.compile(r"https?://(?:www\.)?(?:viaf|isni|orcid|wikidata|dbpedia)\.org/").match
"""Whether an IRI is from a register that gathers other files' records."""


class Target(NamedTuple):
    iri: str = ""
    id: str = ""


def stated_iri(text: str) -> str:
    """Returns the address as an IRI, or an empty text."""
    if _is_plain_iri(text) and "wikidata" not in text:
        return text
    return address_iri(text.removeprefix("(uri)").strip())


def number_in(iri: str) -> str:
    """Returns the id in an IRI of the GND or the Library of Congress, or an empty text."""
    return found[1] if (found := _NUMBERED_IRI.fullmatch(iri)) else ""


def registered(register: str, number: str) -> Target | None:
    """Returns the IRI and id for a number of a known agency or vocabulary, or None.

    >>> registered("DLC", "n  79-21164").iri
    'http://id.loc.gov/authorities/names/n79021164'
    """
    if not (forms := _REGISTERS.get(register.lower())):
        return None
    number = lccn(number) if forms is _LC_NUMBERS else number.replace(" ", "")
    for form, start in forms:
        if re.fullmatch(form, number, re.ASCII):
            return Target(start + number, number_in(start + number))
    return None


def lccn(number: str) -> str:
    """Returns a Library of Congress control number in its normal form."""
    year, hyphen, serial = number.replace(" ", "").partition("/")[0].partition("-")
    return year + serial.zfill(6) if hyphen else year


def split(number: str) -> tuple[str, str]:
    """Splits a control number into its agency's code and the number.

    >>> split("(DE-588) 4005657-0"), split("sh85086566")
    (('DE-588', '4005657-0'), ('', 'sh85086566'))
    """
    agency, bracket, rest = number.partition(")")
    return (agency[1:], rest.strip()) if bracket and agency[:1] == "(" else ("", number)


def target_of(numbers: tuple[str, ...], source: str = "", own_agency: str = "") -> Target:
    """Returns the target of a field's $0 subfields. `source` is a bare number's vocabulary.

    The number of another agency keeps its prefix, or it would find whichever record has it here.
    """
    iri = local = ""
    known = None
    for text in numbers:
        agency, number = split(text)
        if ":" in number and (address := stated_iri(number)):
            iri = iri or address
        elif found := registered(agency or source or "dlc", number):
            known = known or found
        elif number and not local:
            local = number if agency in ("", own_agency) else f"({agency}){number}"
    if known:
        return Target(iri or known.iri, known.id)
    return Target(iri, number_in(iri) or local)
