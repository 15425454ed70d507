"""Reads a MARC 21 authority record's ids, IRI, vocabulary and language."""

from functools import lru_cache

from archipel.converters.marc.draft import Draft
from archipel.converters.marc.fields import Field
from archipel.converters.marc.identifiers import (
    GND,
    GND_AGENCY,
    Target,
    is_hub,
    lccn,
    number_in,
    registered,
    split,
    stated_iri,
)
from archipel.converters.vra.markup import standard_language
from archipel.ontology.iris import Namespace, encode
from archipel.ontology.model import Relation
from archipel.ontology.terms import clean

_TAGS = frozenset(("003", "010", "016", "024", "035", "040"))
_GERMAN_NATIONAL_LIBRARY = "DE-101"
# The GND's forerunners: PND, GKD and SWD. MAB records have their bare numbers.
_GND_AGENCIES = (GND_AGENCY, "DE-588a", "DE-588b", "DE-588c")


def identify(draft: Draft, fields: list[Field]) -> None:
    """Sets the draft's ids, IRI, vocabulary and language, on which the other fields depend."""
    own: Target | None = None
    standard: list[Field] = []
    for field in fields:
        if field.tag not in _TAGS:
            continue
        if field.tag == "003":
            draft.agency = clean(field.text)
        elif field.tag == "040":
            language, draft.vocabulary = _conventions(tuple(field.subfields))
            draft.language = language or draft.language
        elif field.tag == "024":
            standard.append(field)
        elif field.tag == "010":
            own = _lc_numbers(draft, field) or own
        else:
            gnd = _system_numbers(draft, field)
            own = own or gnd
    own = own or _own_by_agency(draft, standard)
    stated = [target for field in standard for target in _standard_numbers(draft, field, own)]
    _choose_iri(draft, own, stated)
    if draft.agency:
        # This is how other agencies' records cite it.
        draft.ids.append(f"({draft.agency}){draft.ids[0]}")


def harvested_iri(identifier: str, record_id: str, namespace: Namespace) -> str:
    """Returns the most probable IRI of the record behind an OAI-PMH identifier."""
    if identifier.startswith("oai:dnb.de/authorities/"):
        return "http://d-nb.info/gnd/" + encode(record_id)
    known = None if _has_base_uri(namespace) else registered("dlc", record_id)
    return known.iri if known else namespace.concept(record_id)


@lru_cache(maxsize=1 << 10)
def _conventions(subfields: tuple[tuple[str, str], ...]) -> tuple[str, str]:
    """Returns the language of cataloguing and the vocabulary's code, from field 040."""
    field = Field("040", "", list(subfields))
    return standard_language(field.first("b")), field.first("f")


def _has_base_uri(namespace: Namespace) -> bool:
    return namespace.concepts == namespace.records


def _lc_numbers(draft: Draft, field: Field) -> Target | None:
    number = lccn(field.first("a"))
    if lccn(draft.ids[0]) == number != "":
        draft.ids[0] = number
    draft.ids.append(number)
    draft.former_ids += filter(None, map(lccn, field.all("z")))
    return registered("dlc", number)


def _system_numbers(draft: Draft, field: Field) -> Target | None:
    own = None
    for code, ids in (("a", draft.ids), ("z", draft.former_ids)):
        for agency, number in map(split, field.all(code)):
            agency = agency or field.first("2")
            is_bare = agency in ("", draft.agency, *_GND_AGENCIES)
            if number:
                ids.append(number if is_bare else f"({agency}){number}")
            if code == "a" and agency == GND_AGENCY:
                own = own or registered(agency, number)
    return own


def _own_by_agency(draft: Draft, standard: list[Field]) -> Target | None:
    if draft.agency == _GERMAN_NATIONAL_LIBRARY:
        numbers = [field.first("a") for field in standard if field.first("2") == "gnd"]
        return registered("gnd", numbers[0]) if numbers else None
    return registered(draft.agency, draft.ids[0])


def _standard_numbers(draft: Draft, field: Field, own: Target | None) -> list[str]:
    """Returns the IRIs in field 024 that may be the record's own. The others become matches."""
    source, number = field.first("2"), field.first("a")
    if source == "uri" and not own and not is_hub(number) and (address := stated_iri(number)):
        return [address]
    addresses = [at for text in field.all("a01") if ":" in text and (at := stated_iri(text))]
    known = registered(source, number)
    if not addresses and not known:
        if number:
            draft.ids.append(f"({source}){number}" if source else number)
        return []
    candidates = [
        at for at in addresses if (number_in(at) == own.id if own else not (known or is_hub(at)))
    ]
    if not candidates and not (known and known == own):
        target = Target(addresses[0], number_in(addresses[0])) if addresses else known
        draft.match(Relation.EXACT_MATCH, target or Target())
    return candidates[:1]


def _choose_iri(draft: Draft, own: Target | None, stated: list[str]) -> None:
    if stated:
        draft.iri = stated[0]
    elif own and not _has_base_uri(draft.options.namespace):
        draft.iri = own.iri
    elif own:
        draft.match(Relation.EXACT_MATCH, Target(own.iri))
    for other in stated[1:]:
        draft.match(Relation.EXACT_MATCH, Target(other))
    if own:
        draft.ids.append(own.id)
        draft.is_gnd = own.iri.startswith(GND)
        if draft.iri:
            draft.scheme = GND if draft.is_gnd else own.iri.rpartition("/")[0]
