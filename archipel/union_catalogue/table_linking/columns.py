"""Recognises which columns hold an agent's or a work's fields, by English and German headers."""

from collections.abc import Mapping, Sequence

from archipel.converters.tables import headers
from archipel.converters.tables.layout import column_key
from archipel.errors import UsageError
from archipel.union_catalogue.linkage.model import EntityKind

Columns = dict[str, tuple[str, ...]]
"""For each field, the columns that hold it."""

REGISTERS = ("ulan", "gnd", "viaf", "wikidata", "wiki q", "isni", "orcid", "lccn", "doi", "isbn")
"""Their numbers mean the same in every table."""
_REGISTER_OF = {
    column_key(register + ending): register.replace("wiki q", "wikidata")
    for register in REGISTERS
    for ending in ("", "id", "uri", "url", "number", "nummer", "nr", "qid")
}

_HEADERS = {
    EntityKind.AGENT: {
        "id": "id, identifier, record id, agent id, artist id, person id, constituent id, "
        "author id, uri, iri, Kennung, Nr, Nummer, Personen-ID, Künstler-ID",
        "name": "name, names, display name, full name, preferred name, preferred display name, "
        "label, heading, artist, artist name, creator, author, maker, agent, person, "
        "organisation, organization, Künstler, Künstlerin, Künstlername, Urheber, Autor, "
        "Körperschaft, Ansetzung, alternative name, alternative names, alternate name, "
        "other names, variant names, alias, pseudonym, Namensvarianten, Verweisung",
        "surname": "surname, last name, family name, Nachname, Familienname, Zuname",
        "forename": "forename, forenames, first name, given name, given names, middle name, "
        "Vorname, Vornamen",
        "date": "date, dates, display date, life dates, life, lifespan, years, artist bio, "
        "Lebensdaten, Lebenszeit, Daten, Datierung",
        "begin": "begin, begin date, begin year, start, from, born, birth, birth date, birth year, "
        "year of birth, date of birth, geboren, geb, Geburt, Geburtsjahr, Geburtsdatum, Beginn",
        "end": "end, end date, end year, to, died, death, death date, death year, year of death, "
        "date of death, gestorben, gest, Tod, Todesjahr, Sterbejahr, Sterbedatum, Todesdatum, Ende",
        "nationality": "nationality, country, Nationalität, Staatsangehörigkeit, Land",
        "identifier": "",
    },
    EntityKind.WORK: {
        "id": "id, identifier, object id, record id, work id, item id, uri, iri, Kennung, "
        "Nr, Objekt-ID, Datensatz-ID",
        "title": "",
        "creator": "",
        "date": "",
        "begin": "begin, start, Beginn",
        "end": "end, Ende",
        "type": "art type, Art",
        "place": "current location",
        "material": "",
        "dimensions": "",
        "accession": "",
        "repository": "",
        "identifier": "",
    },
}
_AS_IN_RECORDS = {
    "title": "title",
    "alternative_title": "title",
    "creator": "creator",
    "date": "date",
    "work_type": "type",
    "location": "place",
    "material": "material",
    "measurements": "dimensions",
    "accession_number": "accession",
    "repository": "repository",
}
"""The fields of a work that are known by the same headers as when records are loaded."""
_SEVERAL = {"name", "forename", "title", "creator", "identifier"}


_FIELD_OF = {
    kind: {
        headers.plain_key(name): field
        for field, names in table.items()
        for name in names.split(", ")
        if name
    }
    for kind, table in _HEADERS.items()
}


def is_known(column: str) -> bool:
    return headers.is_known(column) or any(
        headers.plain_key(column) in keys for keys in _FIELD_OF.values()
    )


def register_of(column: str) -> str | None:
    return _REGISTER_OF.get(column_key(column))


def check_fields(named: Mapping[str, object], kind: EntityKind) -> None:
    if wrong := [field for field in named if field not in _HEADERS[kind]]:
        known = ", ".join(_HEADERS[kind])
        raise UsageError(f"{wrong[0]!r} is no field of the kind {kind}. Its fields are {known}.")


def recognise(
    columns: Sequence[str], kind: EntityKind, named: Mapping[str, Sequence[str]]
) -> Columns:
    """Maps fields to columns. `named` overrides the headers; an empty name drops the field."""
    by_key = {column_key(column): column for column in columns}
    chosen = {
        field: tuple(by_key[key] for name in names if (key := column_key(name)) in by_key)
        for field, names in named.items()
    }
    chosen = {field: found for field, found in chosen.items() if found or "" in named[field]}
    free = [column for column in columns if not any(column in c for c in chosen.values())]
    found = _guess(free, kind) | chosen
    return {field: found[field] for field in _HEADERS[kind] if found.get(field)}


def _guess(columns: Sequence[str], kind: EntityKind) -> Columns:
    found: dict[str, list[str]] = {}
    if kind == EntityKind.WORK:
        rules = headers.record_rules(columns)
        for theirs, field in _AS_IN_RECORDS.items():
            found.setdefault(field, []).extend(r.column for r in rules.get(theirs, ()) if r.column)
        for rule in rules.get("date", ()):
            for detail, field in (("earliest", "begin"), ("latest", "end")):
                if detail in rule.details:
                    found[field] = [rule.details[detail].column]
        found["title"] = found["title"] or [
            c for c in columns if headers.plain_key(c) in {"name", "bezeichnung"}
        ]
    for column in columns:
        if register_of(column):
            found.setdefault("identifier", []).append(column)
        elif own := _FIELD_OF[kind].get(headers.plain_key(column)):
            found.setdefault(own, []).append(column)
    if not found.get("id"):
        found["id"] = found.get("accession", [])
    return {field: tuple(its if field in _SEVERAL else its[:1]) for field, its in found.items()}
