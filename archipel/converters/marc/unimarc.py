"""Reads UNIMARC authority records, such as those of RAMEAU, into concepts."""

import re

from archipel.converters.flaws import UnusableRecordError
from archipel.converters.marc.draft import CREATED, NOTE, Draft, Rule, modified, notation, note
from archipel.converters.marc.fields import Field, MarcRecord
from archipel.converters.marc.headings import UNIMARC, heading_text, plain
from archipel.converters.marc.identifiers import Target, number_in, registered, stated_iri
from archipel.converters.reading import Options
from archipel.converters.vra.markup import standard_language
from archipel.ontology.model import Concept, Relation, Text, Withdrawal
from archipel.ontology.namespaces import DCTERMS, SKOS

_BY_CONTROL = {"g": Relation.BROADER, "h": Relation.NARROWER}
"""The first character of $5."""

_is_coded_data = re.compile(r"\d{8}[a-z |]").match
# The BnF cites a record by the eight digits in its id.
_BNF_ID = re.compile(r"FRBNF(\d{8})[\dX]?")


def is_unimarc(record: MarcRecord) -> bool:
    """Tells UNIMARC from MARC 21, where types x and y are holdings and field 100 is a name."""
    if record.type in ("x", "y"):
        return not any(field.tag in ("004", "852") for field in record.fields)
    return bool(_is_coded_data(record.control("100")))


def _language(draft: Draft, field: Field) -> str:
    """Returns the heading's language from $8, or else the language of cataloguing."""
    codes = field.first("8")
    return standard_language(codes[3:6]) or standard_language(codes[:3]) or draft.language


def _heading(draft: Draft, field: Field) -> None:
    heading = UNIMARC[field.tag[1:]]
    draft.kind = draft.kind or heading.kind
    draft.prefer(heading_text(field, heading), _language(draft, field))


def _see_from(draft: Draft, field: Field) -> None:
    draft.variants.append(
        Text(heading_text(field, UNIMARC[field.tag[1:]]), _language(draft, field))
    )


def _target(field: Field) -> Target:
    number = field.first("3")
    return Target(at) if (at := stated_iri(number)) else Target("", number)


def _see_also(draft: Draft, field: Field) -> None:
    heading = UNIMARC[field.tag[1:]]
    relation = _BY_CONTROL.get(field.first("5")[:1], Relation.RELATED)
    draft.cite(relation, _target(field), heading_text(field, heading), heading.kind)


def _isni(draft: Draft, field: Field) -> None:
    draft.match(Relation.EXACT_MATCH, registered("isni", field.first("a")) or Target())


def _other_address(draft: Draft, field: Field) -> None:
    draft.match(Relation.EXACT_MATCH, Target(stated_iri(field.first("a"))))


def _other_numbers(draft: Draft, field: Field) -> None:
    draft.ids += field.all("a")
    draft.former_ids += field.all("z")


def _equivalent(draft: Draft, field: Field) -> None:
    if at := stated_iri(field.first("u")):
        draft.match(Relation.CLOSE_MATCH, Target(at, number_in(at)))
    else:
        draft.hidden.append(Text(plain(field.first("a"))))


def _replaced(draft: Draft, field: Field) -> None:
    draft.say(SKOS + "changeNote", plain(field.joined("ab")), draft.language)
    headings = field.all("b")
    for heading in headings or [""]:
        draft.cite(Relation.REPLACED_BY, Target() if headings[1:] else _target(field), heading)


def _block(digit: str, rule: Rule) -> dict[str, Rule]:
    return {digit + ending: rule for ending in UNIMARC}


_RULES: dict[str, Rule] = {
    "005": modified,
    "010": _isni,
    "033": _other_address,
    "035": _other_numbers,
    **_block("2", _heading),
    **dict.fromkeys(("300", "305", "310", "320", "340", "356"), note(NOTE, "ab")),
    "330": note(SKOS + "scopeNote", "a"),
    **_block("4", _see_from),
    **_block("5", _see_also),
    **dict.fromkeys(("675", "676", "680", "686"), notation),
    **_block("7", _heading),
    "810": note(DCTERMS + "source", "ab"),
    **dict.fromkeys(("815", "820", "830"), note(SKOS + "editorialNote", "a")),
    "822": _equivalent,
    "825": note(SKOS + "example", "a"),
    "835": _replaced,
}


def item(record: MarcRecord, record_id: str, options: Options) -> Concept | Withdrawal:
    draft = Draft(record_id, options)
    draft.is_withdrawn = record.status == "d"
    if record.type != "x" and not draft.is_withdrawn:
        raise UnusableRecordError("reference-record", "a reference record defines no heading")
    draft.iri = stated_iri(record.control("003").strip())
    if cited_as := _BNF_ID.fullmatch(record_id):
        draft.ids.append(cited_as[1])
    coded = record.control("100")
    draft.dated(CREATED, coded[:8])
    draft.language = standard_language(coded[9:12]) or draft.language
    for field in record.fields:
        if field.tag == "152":
            draft.vocabulary = field.first("b")
        elif rule := _RULES.get(field.tag):
            rule(draft, field)
    return draft.item("2XX")
