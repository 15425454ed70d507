"""Reads MARC 21 bibliographic records into catalogue records, with pictures chiefly in mind."""

import re
from collections.abc import Callable, Iterator

from archipel.converters.flaws import UnusableRecordError
from archipel.converters.marc.fields import Field, MarcRecord
from archipel.converters.marc.headings import (
    MARC_21,
    SUBDIVISION,
    heading_text,
    plain,
    unpunctuated,
)
from archipel.converters.marc.identifiers import Target, target_of
from archipel.converters.reading import Options
from archipel.converters.works import Value, Work, build_record
from archipel.ontology.model import Record

_Rule = Callable[[Field], Iterator[Value]]

_THESAURI = {"0": "lcsh", "1": "lcshac", "2": "mesh", "3": "nal", "5": "cash", "6": "rvm"}
"""The second indicator of a subject."""
_NAME_TYPES = {"00": "personal", "10": "corporate", "11": "corporate"}
_SUBJECT_TYPES = {"00": "personalName", "10": "corporateName", "11": "corporateName"} | {
    "50": "otherTopic",
    "51": "geographicPlace",
}
_LIFE = re.compile(r"(\d{3,4})?-(\d{3,4})?")
_is_picture = re.compile(r"(?i)\.(?:jpe?g|png|gif|tiff?|jp2|webp)$").search
_RANGES = ("i", "k", "m", "q")
"""The types of date in field 008 whose second year ends a range."""


def _phrase(name: str, codes: str, kind: str = "") -> _Rule:
    def values(field: Field) -> Iterator[Value]:
        yield Value(name, unpunctuated(plain(field.joined(codes))), type=kind)

    return values


def _each(name: str, codes: str) -> _Rule:
    return lambda field: (Value(name, unpunctuated(plain(text))) for text in field.all(codes))


def _note(name: str, codes: str = "3a") -> _Rule:
    return lambda field: iter([Value(name, plain(field.joined(codes)))])


def _all(*rules: _Rule) -> _Rule:
    return lambda field: (value for rule in rules for value in rule(field))


def _title(name: str) -> _Rule:
    def values(field: Field) -> Iterator[Value]:
        text = ""
        for code, value in field.subfields:
            value = plain(value)
            if code == "h":
                # The medium is no part of the title, but the punctuation after it is.
                text += value.rpartition("]")[2] if "]" in value else ""
            elif code in "abfgknps" and value:
                needs_colon = code == "b" and text and text[-1] not in ":;=.,"
                text += f" : {value}" if needs_colon else f" {value}"
        language = field.first("y") if field.tag == "242" else ""
        yield Value(name, unpunctuated(text.strip()), language=language)

    return values


def _target(field: Field, vocabulary: str = "") -> Target:
    return target_of(tuple(field.all("0") or field.all("1")), vocabulary)


def _agent(name: str) -> _Rule:
    def values(field: Field) -> Iterator[Value]:
        ending = field.tag[1:]
        if field.first("t"):
            yield Value("related_to", unpunctuated(heading_text(field, MARC_21[ending])))
            return
        life = unpunctuated(field.first("d")) if ending == "00" else ""
        parts = [part for part in field.subfields if not (life and part[0] == "d")]
        text = unpunctuated(heading_text(Field(field.tag, "", parts), MARC_21[ending]))
        roles = field.all("j" if ending == "11" else "e") or field.all("4")
        years = _LIFE.fullmatch(life)
        target = _target(field)
        yield Value(
            name,
            text,
            iri=target.iri,
            id="" if target.iri else target.id,
            type=_NAME_TYPES[ending],
            role="; ".join(map(unpunctuated, roles)),
            born=years[1] or "" if years else "",
            died=years[2] or "" if years else "",
            life="" if years else life,
        )

    return values


def _term(name: str) -> _Rule:
    def values(field: Field) -> Iterator[Value]:
        ending = field.tag[1:]
        text = unpunctuated(heading_text(field, MARC_21.get(ending, MARC_21["50"])))
        vocabulary = field.first("2") or _THESAURI.get(field.indicators[1:], "")
        kind = _SUBJECT_TYPES.get(ending, "")
        target = _target(field, vocabulary)
        yield Value(name, text, target.iri, target.id, vocabulary, type=kind)
        main, subdivided, _ = text.partition(SUBDIVISION.format(""))
        if subdivided and name == "subject":
            # Most subdivided headings have no authority record, but their main heading has.
            yield Value(name, main, vocabulary=vocabulary, type=kind)

    return values


def _chain_link(field: Field) -> Iterator[Value]:
    """Yields the subject in a 689 field of a German subject chain. The last field has none."""
    if text := heading_text(field, MARC_21["00" if field.first("D") == "p" else "50"]):
        target = _target(field)
        yield Value("subject", text, target.iri, target.id)


def _imprint(field: Field) -> Iterator[Value]:
    is_made = field.tag == "264" and field.indicators[1:] in ("0", "3")
    is_copyright = field.tag == "264" and field.indicators[1:] == "4"
    for code, value in field.subfields:
        text = _unbracketed(unpunctuated(plain(value)))
        if code == "a":
            yield Value("place_of_creation" if is_made else "place_of_publication", text)
        elif code == "b" and text:
            yield Value("contributor", text, role="producer" if is_made else "publisher")
        elif code == "c":
            yield Value("date", text, type="copyright" if is_copyright else "")


def _unbracketed(text: str) -> str:
    """Strips an unpaired bracket, since one may open in a subfield and close in another."""
    return text if text.count("[") == text.count("]") else text.strip("[]")


def _place(field: Field) -> Iterator[Value]:
    yield Value("location", "--".join(map(unpunctuated, field.all("abcdfgh"))))


def _address(field: Field) -> Iterator[Value]:
    for address in field.all("u"):
        yield Value("image_url" if _is_picture(address) else "web_page", address)


_RULES: dict[str, _Rule] = {
    **dict.fromkeys(("010", "020", "022", "024", "035", "037"), _each("identifier", "a")),
    **dict.fromkeys(("100", "110", "111"), _agent("creator")),
    **dict.fromkeys(("130", "240", "242", "246", "247", "740"), _title("alternative_title")),
    "245": _all(_title("title"), _phrase("description", "c", "responsibility")),
    "250": _phrase("state_edition", "ab"),
    **dict.fromkeys(("260", "264"), _imprint),
    "300": _all(_phrase("description", "abef", "physical"), _each("measurements", "c")),
    "340": _all(_each("material", "ace"), _each("measurements", "b"), _each("technique", "d")),
    **dict.fromkeys(("440", "490", "830"), _phrase("part_of", "anp")),
    **dict.fromkeys(("500", "505", "508", "511", "518", "530"), _note("description", "3agrt")),
    **dict.fromkeys(("520", "545", "546", "561", "580", "585"), _note("description", "3ab")),
    **dict.fromkeys(("506", "540"), _note("rights", "3abcdfu")),
    **dict.fromkeys(("510", "581"), _note("reference", "abc")),
    "562": _note("inscription"),
    **dict.fromkeys(("600", "610", "611", "630", "647", "648", "650", "651"), _term("subject")),
    "653": _each("subject", "a"),
    "654": _each("subject", "a"),
    "655": _term("work_type"),
    "662": _each("subject", "abcdfgh"),
    "689": _chain_link,
    **dict.fromkeys(("690", "691"), _term("subject")),
    **dict.fromkeys(("700", "710", "711"), _agent("contributor")),
    "720": _each("contributor", "a"),
    "752": _place,
    "773": _phrase("part_of", "at"),
    "852": _all(_phrase("repository", "a"), _phrase("accession_number", "hij")),
    "856": _address,
}


def catalogue_record(record: MarcRecord, record_id: str, options: Options) -> Record:
    values = [value for field in record.fields for value in _values(field)]
    if not any(value.text for value in values if value.field.endswith("title")):
        raise UnusableRecordError("no-title", "no title in field 245")
    if not any(value.field == "date" and value.text for value in values):
        values += _coded_date(record.control("008"))
    kind = "Collection" if record.leader[7:8] == "c" else "Work"
    return build_record(Work(record_id, tuple(dict.fromkeys(values)), kind), options)


def _values(field: Field) -> Iterator[Value]:
    if field.tag == "880" and field.first("6").startswith(("245", "246")):
        return _RULES["246"](field)
    return rule(field) if (rule := _RULES.get(field.tag)) else iter(())


def _coded_date(coded: str) -> list[Value]:
    kind, first, last = coded[6:7], coded[7:11], coded[11:15]
    if not (first.isdigit() and len(first) == 4):
        return []
    is_range = kind in _RANGES and last.isdigit() and first < last < "9999"
    return [Value("date", f"{first}-{last}" if is_range else first)]
