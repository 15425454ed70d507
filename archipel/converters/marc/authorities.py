"""Reads MARC 21 authority records into concepts, with the conventions of the GND and of LCSH."""

import re
from functools import lru_cache

from archipel.converters.flaws import UnusableRecordError
from archipel.converters.marc.draft import CREATED, NOTE, Draft, Rule, modified, notation, note
from archipel.converters.marc.fields import Field, MarcRecord
from archipel.converters.marc.headings import MARC_21, heading_text, plain
from archipel.converters.marc.identifiers import Target, number_in, split, target_of
from archipel.converters.marc.identity import identify
from archipel.converters.reading import Options
from archipel.converters.vra.markup import standard_language
from archipel.ontology.model import Concept, Link, Relation, Text, Withdrawal
from archipel.ontology.namespaces import ARCHIPEL, DCTERMS, SKOS

_WITHDRAWN = ("d", "o", "s", "x")
_REFERENCE_KINDS = ("b", "c")
_FIRST_YEAR = "68"
"""Field 008 has two digits for the year, and MARC is no older than this."""


def _codes(rows: dict[Relation, str]) -> dict[str, Relation]:
    return {code.strip(): row for row, codes in rows.items() for code in codes.split(",")}


_BY_CONTROL = {"g": Relation.BROADER, "h": Relation.NARROWER}
"""The first character of $w."""

# In lower case: codes in $4, the ends of IRIs in $4, and words in $i.
_SEE_ALSO = _codes(
    {
        Relation.BROADER: """obal, obge, obin, obpa, broader, bt, broader term, oberbegriff,
            broadertermgeneral, broadertermgeneric, broaderterminstantial, broadertermpartitive""",
        Relation.NARROWER: "narrower, nt, narrower term, unterbegriff",
    }
)
_MAPPINGS = _codes(
    {
        Relation.EXACT_MATCH: "=eq, exactmatch, exactequivalence, sameas",
        Relation.CLOSE_MATCH: "eq, ~eq, closematch, equivalence, inexactequivalence",
        Relation.BROAD_MATCH: "bm, broadmatch",
        Relation.NARROW_MATCH: "nm, narrowmatch",
        Relation.RELATED_MATCH: "rm, relatedmatch",
    }
)
_is_compound = re.compile(r"(?i)eq ?[+|]|.*#compound").match
_LANGUAGE = re.compile(r"(?:L:|lang(?:uage)?=)([\w-]+)|([a-z]{3})")


def _language(draft: Draft, field: Field) -> str:
    for code, value in field.subfields:
        if code == "9" and (found := _LANGUAGE.fullmatch(value.strip())):
            return standard_language(found[1] or found[2]) or draft.language
    return draft.language


def _stated(field: Field, relations: dict[str, Relation]) -> Relation | None:
    for text in field.all("4") or field.all("i"):
        if relation := relations.get(text.rpartition("#")[2].rstrip(": ").lower()):
            return relation
    return None


def _entered(draft: Draft, field: Field) -> None:
    digits = field.text.lstrip()[:6]
    draft.dated(CREATED, ("19" if digits >= _FIRST_YEAR else "20") + digits)
    if field.text[:6].isdigit() and field.text[9:10] in _REFERENCE_KINDS and not draft.is_withdrawn:
        raise UnusableRecordError("reference-record", "a reference record defines no heading")


def _kind(field: Field) -> str:
    kind = MARC_21[field.tag[1:]].kind
    return "title" if kind in ("person", "body") and field.first("t") else kind


def _heading(draft: Draft, field: Field) -> None:
    draft.kind = draft.kind or _kind(field)
    draft.prefer(heading_text(field, MARC_21[field.tag[1:]]), _language(draft, field))


def _see_from(draft: Draft, field: Field) -> None:
    text, language = heading_text(field, MARC_21[field.tag[1:]]), _language(draft, field)
    if ("9", "rank=preferred") in field.subfields and language != draft.language:
        draft.prefer(text, language)
    else:
        draft.variants.append(Text(text, language))


def _see_also(draft: Draft, field: Field) -> None:
    link = _tracing(field.tag, tuple(field.subfields), draft.agency, draft.language)
    if draft.is_gnd and link.relation == Relation.RELATED and not (link.iri or link.id):
        # The GND puts dates, degrees and names without a record here.
        predicate = ARCHIPEL + "lifeData" if draft.kind == "person" else NOTE
        draft.say(predicate, ": ".join(filter(None, (field.first("i"), link.label))), link.language)
    elif link.id or link.iri or link.label:
        draft.links.append(link)


@lru_cache(maxsize=1 << 14)
def _tracing(tag: str, subfields: tuple[tuple[str, str], ...], agency: str, language: str) -> Link:
    """Returns the link of a 5XX field. It is cached, as many records cite the same heading."""
    field = Field(tag, "", list(subfields))
    relation = _BY_CONTROL.get(field.first("w")[:1]) or _stated(field, _SEE_ALSO)
    at, number = target_of(tuple(field.all("0")), "", agency)
    text = heading_text(field, MARC_21[tag[1:]])
    return Link(relation or Relation.RELATED, at, number, text, language, _kind(field), True)


def _equivalent(draft: Draft, field: Field) -> None:
    """Reads a 7XX field: a heading of another vocabulary, language or script."""
    relation = _stated(field, _MAPPINGS) or Relation.CLOSE_MATCH
    if any(map(_is_compound, field.all("4"))):
        relation = Relation.RELATED_MATCH
    numbers, source = field.all("01"), field.first("2")
    iris = [target_of((number,), source).iri for number in numbers]
    # An address and a control number of one record are one target.
    targets = {number_in(at) or at: Target(at, number_in(at)) for at in iris if at}
    for target in targets.values():
        draft.match(relation, target)
    if targets:
        return
    text, language = heading_text(field, MARC_21[field.tag[1:]]), _language(draft, field)
    if relation not in (Relation.EXACT_MATCH, Relation.CLOSE_MATCH):
        draft.say(NOTE, " ".join(filter(None, (f"{relation}:", text, *numbers))))
    elif numbers or source or field.indicators[1:] not in ("4", " "):
        draft.hidden.append(Text(text, "" if language == draft.language else language))
    elif language != draft.language:
        draft.prefer(text, language)
    else:
        draft.variants.append(Text(text, language))


def _replaced(draft: Draft, field: Field) -> None:
    """Reads the successors in field 682. The GND marks redirects here, whatever the leader says."""
    if field.first("i").lower() in ("umlenkung", "loeschung", "löschung"):
        draft.is_withdrawn = True
    draft.say(SKOS + "changeNote", plain(field.joined("ia")), draft.language)
    numbers, headings = field.all("0"), field.all("a")
    agencies = [split(number)[0] for number in numbers if "://" not in number]
    if len(headings) > 1 or len(set(agencies)) < len(agencies):
        successors = [(target_of((number,), "", draft.agency), "") for number in numbers]
        successors = successors or [(Target(), heading) for heading in headings]
    else:
        successors = [(target_of(tuple(numbers), "", draft.agency), field.first("a"))]
    for target, heading in successors:
        draft.cite(Relation.REPLACED_BY, target, plain(heading))


def _block(digit: str, rule: Rule) -> dict[str, Rule]:
    return {digit + ending: rule for ending in MARC_21}


_RULES: dict[str, Rule] = {
    "005": modified,
    "008": _entered,
    **dict.fromkeys(("050", "053", "055", "060", "065", "070", "072"), notation),
    **dict.fromkeys(("080", "082", "083", "084", "089"), notation),
    **_block("1", _heading),
    "260": note(NOTE, "ia"),
    "360": note(NOTE, "ia"),
    **_block("4", _see_from),
    **_block("5", _see_also),
    **dict.fromkeys(("663", "664", "666"), note(NOTE, "abt")),
    "665": note(SKOS + "historyNote", "a"),
    "667": note(SKOS + "editorialNote", "a"),
    "670": note(DCTERMS + "source", "abu"),
    "675": note(SKOS + "editorialNote", "a"),
    "677": note(SKOS + "definition", "a"),
    "678": note(NOTE, "abu"),
    "679": note(SKOS + "definition", "a"),
    "680": note(SKOS + "scopeNote", "ia"),
    "681": note(SKOS + "example", "ia"),
    "682": _replaced,
    "688": note(SKOS + "historyNote", "a"),
    **_block("7", _equivalent),
}


def item(record: MarcRecord, record_id: str, options: Options) -> Concept | Withdrawal:
    draft = Draft(record_id, options)
    draft.is_withdrawn = record.status in _WITHDRAWN
    identify(draft, record.fields)
    for field in record.fields:
        if rule := _RULES.get(field.tag):
            rule(draft, field)
    return draft.item("1XX")
