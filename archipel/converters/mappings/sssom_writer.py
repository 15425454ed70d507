"""Writes SSSOM/TSV with embedded metadata."""

import re
from collections.abc import Iterable, Mapping
from datetime import datetime
from hashlib import blake2b
from typing import IO

import yaml

from archipel.converters.mappings import slots
from archipel.converters.mappings.curies import CurieMap, expand
from archipel.converters.mappings.sheet import guarded
from archipel.converters.mappings.skos import RELATIONS
from archipel.converters.mappings.values import BrokenRowError, number, writable
from archipel.errors import UsageError
from archipel.ontology.iris import ROOT
from archipel.ontology.model import PREDICATES
from archipel.ontology.review import Correspondence, Outcome
from archipel.ontology.terms import is_iri

_ALWAYS = ("subject_id", "predicate_id", "object_id", "mapping_justification")
_COLUMNS = (*slots.CORE[:-1], "mapping_justification", "confidence", *slots.OF_ROW[1:])
_UNREVIEWED = tuple(slot for slot in slots.OF_ROW if slot not in slots.NEED_REVIEWER)
_PREFIXES = slots.BUILT_IN | {"orcid": "https://orcid.org/"}
_BETWEEN_VALUES = re.compile(r"(?<!\\)\|")
_needs_quotes = re.compile(r'["\t\r\n]').search


def write(rows: Iterable[Correspondence], output: IO[bytes], metadata: Mapping[str, str]) -> int:
    curies = CurieMap()
    table = [_cells(row, curies) for row in rows]
    filled = set(_ALWAYS).union(*table)
    columns = [column for column in _COLUMNS if column in filled]
    lines = [columns, *([_quoted(cells.get(name, "")) for name in columns] for cells in table)]
    body = "".join("\t".join(line) + "\n" for line in lines).encode(errors="replace")

    stated = _set_slots(metadata, curies)
    digest = blake2b(repr(curies.used).encode() + body, digest_size=8).hexdigest()
    head = {
        "curie_map": dict(sorted(({"skos": _PREFIXES["skos"]} | curies.used).items())),
        "mapping_set_id": f"{ROOT}mappings/{digest}",
        "license": slots.UNSPECIFIED_LICENSE,
    } | stated
    text = yaml.safe_dump(head, sort_keys=False, width=1 << 30)
    output.write("".join(f"#{line}\n" for line in text.splitlines()).encode() + body)
    return 0


def _cells(row: Correspondence, curies: CurieMap) -> dict[str, str]:
    negated = row.relation == Outcome.DISTINCT
    relation = RELATIONS[Outcome.SAME if negated else row.relation]
    cells = {
        "subject_id": curies.shorten(writable(row.source)),
        "subject_label": guarded(row.source_label),
        "predicate_id": curies.shorten(PREDICATES[relation]),
        "predicate_modifier": "Not" if negated else "",
        "object_id": curies.shorten(writable(row.target)),
        "object_label": guarded(row.target_label),
        "mapping_justification": _spelled(
            "mapping_justification", slots.UNSPECIFIED_JUSTIFICATION, curies
        ),
        "confidence": "" if row.confidence is None else str(float(row.confidence)),
    }
    provenance = _provenance(row)
    fitted = _fitted(provenance, slots.OF_ROW, curies)
    has_reviewer = "reviewer_id" in fitted or "reviewer_label" in fitted
    if fitted.keys() & slots.NEED_REVIEWER and not has_reviewer:
        fitted = _fitted(provenance, _UNREVIEWED, curies)
    for slot, text in fitted.items():
        cells[slot] = text if slot in slots.NUMBERS else guarded(text)
    return {slot: text for slot, text in cells.items() if text}


def _provenance(row: Correspondence) -> list[tuple[str, str]]:
    """Returns a row's provenance, with the set that it came from as its mapping_source."""
    if any(slot == "mapping_source" for slot, _ in row.provenance):
        return list(row.provenance)
    return [("mapping_source" if s == "mapping_set_id" else s, text) for s, text in row.provenance]


def _set_slots(metadata: Mapping[str, str], curies: CurieMap) -> dict[str, object]:
    for slot in ("mapping_set_id", "license"):
        if metadata.get(slot) and not is_iri(metadata[slot]):
            raise UsageError(f"The {slot} must be an IRI, and {metadata[slot]!r} is none.")
    stated: dict[str, object] = {}
    for slot, text in _fitted(metadata.items(), slots.OF_SET, curies).items():
        if slot in slots.LISTS:
            stated[slot] = [part.replace(r"\|", "|") for part in _BETWEEN_VALUES.split(text)]
        else:
            stated[slot] = float(text) if slot in slots.NUMBERS else text
    return stated


def _fitted(
    pairs: Iterable[tuple[str, str]], allowed: tuple[str, ...], curies: CurieMap
) -> dict[str, str]:
    """Returns the values by slot. What fits no slot goes into `other`, as slot=value."""
    fitted: dict[str, list[str]] = {}
    for slot, text in pairs:
        if not text:
            continue
        has_room = slot in allowed and (slot not in fitted or slot in (*slots.LISTS, "other"))
        if has_room and (spelled := _spelled(slot, text, curies)):
            fitted.setdefault(slot, []).append(spelled)
        else:
            fitted.setdefault("other", []).append(f"{slot}={text}")
    return {slot: "|".join(texts) for slot, texts in fitted.items()}


def _spelled(slot: str, text: str, curies: CurieMap) -> str:
    """Returns the value in the form that the slot requires, or an empty text if it has none."""
    parts = text.split("|") if slot in slots.LISTS else [text]
    if slot in slots.CHOICES and text not in slots.CHOICES[slot]:
        return ""
    try:
        if slot in slots.REFERENCES:
            return "|".join(curies.shorten(expand(part, _PREFIXES)) for part in parts)
        if slot in slots.DATES:
            return datetime.fromisoformat(text).date().isoformat()
    except (BrokenRowError, ValueError):
        return ""
    if slot in slots.NUMBERS:
        value = number(text)
        return str(value) if value is not None and slots.NUMBERS[slot] <= value <= 1 else ""
    return text if slot not in slots.ADDRESSES or all(map(is_iri, parts)) else ""


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"' if _needs_quotes(text) else text
