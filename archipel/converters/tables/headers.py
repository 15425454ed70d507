"""Recognises English and German column names, so that a table needs no column map.

Names are matched without regard to case, spaces, punctuation or a number at the end.
"""

import re
from collections.abc import Sequence
from dataclasses import replace

from archipel.converters.tables.column_map import CONCEPTS, FieldMap, Rule
from archipel.converters.tables.layout import column_key
from archipel.ontology.alphabets import UMLAUTS

_AGENT = "artist, creator, maker, author, Künstler, Urheber"


def _each(firsts: str, seconds: str) -> str:
    return ", ".join(f"{a} {b}" for a in firsts.split(", ") for b in seconds.split(", "))


_RECORDS = {
    "id": "id, identifier, object id, record id, work id, item id, Objekt-ID, Datensatz-ID",
    "accession_number": "accession number, accession no, acc no, inventory number, inventory no, "
    "inv no, object number, shelfmark, call number, reference code, Inventarnummer, Inventar-Nr, "
    "Inv-Nr, Objektnummer",
    "title": "title, object title, work title, Titel, Objekttitel, Werktitel, Bildtitel",
    "alternative_title": _each("alternative, alternate, other, original, foreign", "title")
    + ", subtitle, Alternativtitel, Originaltitel, Untertitel",
    "creator": f"{_AGENT}, artists, creators, authors, photographer, architect, painter, "
    "Künstlerin, Künstler/in, Hersteller, Autor, Verfasser, Fotograf, Architekt, Maler, "
    + _each(_AGENT, "name, full name, display name"),
    "creator.role": "role, Rolle, " + _each(_AGENT, "role"),
    "creator.nationality": "nationality, Nationalität, " + _each(_AGENT, "nationality"),
    "creator.born": "born, Geburtsjahr, " + _each(_AGENT, "birth date, birth year"),
    "creator.died": "died, Todesjahr, Sterbejahr, " + _each(_AGENT, "death date, death year"),
    "creator.life": "life dates, Lebensdaten, " + _each(_AGENT, "dates"),
    "date": "date, dated, year, date created, creation date, object date, display date, date text, "
    "time frame, Datum, Datierung, Jahr, Entstehungszeit, Entstehungsjahr",
    "date.earliest": "earliest date, date earliest, start date, start year, begin date, "
    "begin year, date from, Datierung von, Jahr von",
    "date.latest": "latest date, date latest, end date, end year, date to, Datierung bis, Jahr bis",
    "work_type": "type, work type, object type, object name, classification, genre, Typ, "
    "Objekttyp, Objektart, Objektbezeichnung, Gattung",
    "material": "material, materials, medium, Materialien, Material/Technik, Material und Technik",
    "technique": "technique, techniques, Technik",
    "style_period": "style, period, school, movement, Stil, Epoche, Schule",
    "culture": "culture, cultural context, Kultur",
    "measurements": "measurements, dimensions, size, Maße, Abmessungen, Größe",
    "height": "height, Höhe",
    "width": "width, Breite",
    "depth": "depth, Tiefe",
    "repository": "repository, museum, institution, Aufbewahrungsort",
    "location": "location, place, Ort, Standort",
    "site": "site",
    "place_of_creation": "place of creation, place made, Entstehungsort, Herstellungsort",
    "place_of_discovery": "findspot, place of discovery, Fundort",
    "subject": "subject, subjects, keyword, keywords, tag, tags, topic, topics, Schlagwort, "
    "Schlagwörter, Schlagworte, Stichwörter, Thema, Themen, Motiv",
    "subject.id": _each("subject, subjects, tag, tags, concept, Schlagwort", "id, ids"),
    "subject.iri": _each("subject, concept, Schlagwort", "uri, iri"),
    "description": "description, abstract, note, notes, Beschreibung, Anmerkung, Bemerkung",
    "inscription": "inscription, inscriptions, Inschrift, Beschriftung",
    "rights": "rights, copyright, licence, license, Rechte, Lizenz",
    "credit": "credit, credit line, Bildnachweis",
    "source": "source, Quelle",
    "reference": "bibliography, literature, Literatur",
    "web_page": "url, link, permalink, web page, website, Webseite, "
    + _each("web, object, record", "url, link"),
    "image_url": _each("image, picture, photo, thumbnail, jpg, Bild, Foto", "url, link"),
}
_CONCEPTS = {
    "id": "id, identifier, uri, iri, concept id, term id, Kennung",
    "label": "label, pref label, preferred label, preferred term, term, concept, heading, tag, "
    "tags, descriptor, Begriff, Benennung, Vorzugsbenennung, Schlagwort, Deskriptor",
    "broader": "broader, broader term, broader concept, broader label, BT, parent, parent label, "
    "parent name, Oberbegriff, Oberbegriffe, übergeordnet, broader terms, parent term, "
    "parent concept, übergeordneter Begriff, übergeordnete Begriffe",
    "broader_id": "broader id, parent id, broader uri, parent uri, Oberbegriff-ID",
    "narrower": "narrower, narrower term, narrower terms, narrower concept, NT, Unterbegriff, "
    "Unterbegriffe, untergeordneter Begriff, untergeordnete Begriffe",
    "synonym": "synonym, synonyms, alt label, alt labels, alternative label, alternative labels, "
    "UF, used for, Synonyme",
    "related": "related, related term, related terms, RT, verwandter Begriff, verwandte Begriffe",
    "exact_match": "exact match",
    "note": "note, notes, scope note, comment, Anmerkung, Bemerkung, Hinweis",
    "definition": "definition, description, Beschreibung",
    "notation": "notation, code",
    "levels": "",
}
CONCEPT_FIELDS = tuple(_CONCEPTS)

_LINKS = {"broader", "broader_id", "narrower", "related", "exact_match"}
_LISTS = {"creator", "subject", "synonym", *_LINKS}
_NAMES = ("name", "bezeichnung")
"""A concept's label or a work's title, as the other columns decide."""
_CAPTIONS = ("caption", "bildunterschrift")
_FILES = ("file", "filename", "datei", "dateiname")
_OF_EITHER = {"id", "subject", "subject.id", "subject.iri", "description", "source", "web_page"}
_OF_EITHER |= {"work_type", "reference"}
"""The fields of a record whose columns a list of keywords may have too."""
_is_broader_term = re.compile("broader|oberbegriff|bt$|.*(begriffe?|term|concept)$").match
"""Unlike a mere parent, which a part of a work has too."""
_OF_WORKS = {"creator", "date", "material", "technique", "measurements", "accession_number"}
_level = re.compile(r"(?:level|ebene|stufe|tier)(\d{1,2})").fullmatch


def plain_key(name: str) -> str:
    """Returns a column's key, with umlauts spelt out and without a number at its end."""
    return column_key(name).translate(UMLAUTS).rstrip("0123456789")


_RECORD_KEYS, _CONCEPT_KEYS = (
    {plain_key(name): field for field, names in table.items() for name in names.split(", ") if name}
    for table in (_RECORDS, _CONCEPTS)
)


def is_known(column: str) -> bool:
    key = plain_key(column)
    return key in _RECORD_KEYS or key in _CONCEPT_KEYS or key in _NAMES or _is_level(column)


def _is_level(column: str) -> bool:
    return bool(_level(column_key(column)))


def guess(columns: Sequence[str], *, concepts: bool = False) -> FieldMap | None:
    """Returns the column map that the names imply, if they show a title or a label."""
    of_records, of_concepts = (_found(columns, keys) for keys in (_RECORD_KEYS, _CONCEPT_KEYS))
    names = [column for column in columns if plain_key(column) in _NAMES][:1]
    levels = sorted(filter(_is_level, columns), key=lambda c: int(re.sub(r"\D", "", column_key(c))))
    if "title" in of_records:
        parents = of_concepts.get("broader", []) + of_concepts.get("broader_id", [])
        is_thesaurus = any(_is_broader_term(plain_key(column)) for column in parents)
        if not is_thesaurus or of_records.keys() - (_OF_EITHER - {"subject"}) - {"title"}:
            return FieldMap("works", _rules(of_records))
        of_concepts.setdefault("label", of_records["title"][:1])
    if names and len(_OF_WORKS & of_records.keys()) > 1:
        return FieldMap("works", _rules({"title": names} | of_records))
    if names and (concepts or of_concepts.keys() & {"broader", "broader_id"}):
        of_concepts.setdefault("label", names)
    if len(levels) > 1:
        of_concepts["levels"] = levels
    is_hierarchy = bool(of_concepts.keys() & {"broader", "broader_id", "levels"})
    if not (is_hierarchy or concepts) and _has_only_keywords(of_records, of_concepts):
        if titles := names or [column for column in columns if plain_key(column) in _CAPTIONS][:1]:
            return FieldMap("works", _rules({"title": titles} | of_records))
        if of_records.keys() - _OF_EITHER or any(plain_key(column) in _FILES for column in columns):
            return None
    if of_concepts.keys() & {"label", "levels"} and (
        is_hierarchy or concepts or not _OF_WORKS & of_records.keys()
    ):
        return FieldMap(CONCEPTS, _rules(of_concepts))
    return None


def _has_only_keywords(of_records: dict[str, list[str]], of_concepts: dict[str, list[str]]) -> bool:
    """Whether all that speaks for concepts is a column that may as well hold a work's subjects."""
    labels = set(of_concepts.get("label", ()))
    is_thesaurus = of_concepts.keys() & {"synonym", *_LINKS}
    return bool(labels) and labels <= set(of_records.get("subject", ())) and not is_thesaurus


def record_rules(columns: Sequence[str]) -> dict[str, tuple[Rule, ...]]:
    """Returns the rules for the known columns of a table of records, even if it has no title."""
    return _rules(_found(columns, _RECORD_KEYS))


def _found(columns: Sequence[str], keys: dict[str, str]) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for column in columns:
        # The path of an XML element may end in a known name.
        if field := keys.get(plain_key(column)) or keys.get(plain_key(_last_step(column))):
            found.setdefault(field, []).append(column)
    return found


def _last_step(column: str) -> str:
    holder, _, name = column.rpartition("/")
    return name if plain_key(holder) == plain_key(name) + "s" else ""


def _rules(found: dict[str, list[str]]) -> dict[str, tuple[Rule, ...]]:
    ids = found.get("id") or found.get("accession_number", [])
    rules: dict[str, tuple[Rule, ...]] = {"id": (Rule(ids[0]),)} if ids else {}
    for field in dict.fromkeys(name.partition(".")[0] for name in found if name != "id"):
        split = ("|", ";") if field in _LISTS else ()
        own = [Rule(column, split=split) for column in found.get(field, ())]
        details = {
            name.partition(".")[2]: [Rule(column, split=split) for column in columns]
            for name, columns in found.items()
            if name.startswith(f"{field}.")
        }
        if field == "subject":
            own += [Rule(split=split, details={n: r}) for n, rs in details.items() for r in rs]
        elif own or field == "date":
            # "Role 2" goes with "Artist 2" only where each artist has one.
            own = [
                replace(
                    rule,
                    details={n: rs[at] for n, rs in details.items() if len(rs) == len(own or [0])},
                )
                for at, rule in enumerate(own or [Rule()])
            ]
        if own:
            rules[field] = tuple(own)
    return rules
