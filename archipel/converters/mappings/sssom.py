"""Reads SSSOM/TSV, with its metadata embedded or in a YAML file beside it."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from textwrap import dedent
from typing import IO
from unicodedata import normalize

from archipel.converters import text_encodings
from archipel.converters.containers import HEAD_SIZE, cause
from archipel.converters.mappings import curies, sheet, slots
from archipel.converters.mappings.values import (
    BrokenRowError,
    ForeignRowError,
    Skips,
    confidence,
    number,
)
from archipel.converters.reading import Mapped, Options, Reading, Source
from archipel.errors import InputError
from archipel.ontology.model import Place, Problem
from archipel.ontology.review import Correspondence, Outcome

_REQUIRED = ("subject_id", "predicate_id", "object_id")
_NO_TERM = (slots.SSSOM + "NoTermFound", slots.SSSOM + "NoMapping")
_LINE_END = re.compile(r"\r\n?|\n")
_has_curie_map = re.compile(r'(?m)^"?# *curie_map:').search
_has_content = re.compile(r'(?m)^"?[^#"\s]').search


@dataclass(frozen=True, slots=True)
class _Metadata:
    prefixes: Mapping[str, str]
    inherited: Mapping[str, str]


def sniff(source: Source) -> bool:
    head = text_encodings.head_text(source)
    if sheet.find_header(_LINE_END.split(head)):
        return True
    # A long prefix map pushes the header out of sight.
    return bool(_has_curie_map(head)) and not _has_content(head)


def read(source: Source, options: Options) -> Reading:
    lines, notes = _lines(source, options)
    yield from notes
    header = _header(lines)
    embedded = _yaml(sheet.metadata_lines(lines, header))
    metadata = _metadata(
        embedded if "curie_map" in embedded else _beside(source, options) | embedded
    )
    skips = Skips()
    for line, cells in sheet.rows(lines, header):
        place = Place(source.name, f"line {line}")
        try:
            yield Mapped(_row(_fields(header, cells, line == len(lines)), metadata), place)
        except (BrokenRowError, ForeignRowError) as error:
            yield from skips.add(place, error)
    yield from skips.totals()


def _lines(source: Source, options: Options) -> tuple[list[str], list[Problem]]:
    """Returns the lines, with a note if their encoding is a guess."""
    encoding, notes = text_encodings.text_encoding(source, options.encoding)
    return b"".join(text_encodings.chunks(source, encoding)).decode().split("\n"), notes


def _header(lines: list[str]) -> sheet.Header:
    header = sheet.find_header(lines)
    if header is None:
        raise InputError(
            "no table with subject_id, predicate_id and object_id follows the metadata."
        )
    where = f"line {header.index + 1}"
    for column in _REQUIRED:
        # A set that maps only literals needs no column for their ids.
        if column not in header.columns and column.replace("_id", "_type") not in header.columns:
            raise InputError(f"{where}: the SSSOM table has no column {column}.")
    for column in slots.CORE:
        if header.columns.count(column) > 1:
            raise InputError(f"{where}: the SSSOM table has the column {column} twice.")
    return header


def _yaml(lines: list[str]) -> dict[str, object]:
    import yaml

    try:
        # This loader makes only text, lists and maps, so a prefix NO or a version 1.10 survives.
        found = yaml.load(dedent("\n".join(lines)), yaml.BaseLoader)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        raise InputError(f"line {line}: the metadata is not valid YAML: {error.problem}.") from None
    except (yaml.YAMLError, ValueError, OverflowError):
        raise InputError("the metadata holds a character that YAML does not allow.") from None
    except RecursionError:
        raise InputError("the metadata is nested too deeply.") from None
    return found if isinstance(found, dict) else {}


def _beside(source: Source, options: Options) -> dict[str, object]:
    """Reads the metadata in `NAME.yml` beside `NAME.tsv`, if there is such a file on disk."""
    stem = re.sub(r"(?i)(\.(tsv|csv|txt))?(\.(gz|bz2|xz))?$", "", source.name, count=1)
    for path in (Path(stem + ".yml"), Path(stem + ".yaml")):
        try:
            if path.is_file():
                with path.open("rb") as stream:
                    head = stream.read(HEAD_SIZE)
                return _yaml(_lines(Source(path.name, head, partial(_open, path)), options)[0])
        except (InputError, OSError) as error:
            raise InputError(f"its metadata file {path.name}: {cause(error)}") from None
    return {}


def _open(path: Path) -> IO[bytes]:
    return path.open("rb")


def _metadata(stated: Mapping[str, object]) -> _Metadata:
    declared = stated.get("curie_map") or {}
    if not isinstance(declared, dict) or not all(isinstance(v, str) for v in declared.values()):
        raise InputError("the curie_map must give one IRI for each prefix, as `prefix: IRI`.")
    inherited = {}
    for slot in slots.INHERITED:
        value = stated.get(slot)
        if isinstance(value, list):
            value = "|".join(part.replace("|", r"\|") for part in value if isinstance(part, str))
        if value and isinstance(value, str):
            inherited[slot] = value.strip()
    return _Metadata(declared | slots.BUILT_IN, inherited)


def _fields(header: sheet.Header, cells: list[str], unterminated: bool) -> dict[str, str]:
    columns = header.columns
    if any(cells[len(columns) :]):
        raise BrokenRowError(f"the row has {len(cells)} cells, and the header {len(columns)}")
    if unterminated and len(cells) < len(columns) and columns[len(cells) - 1] in _REQUIRED:
        raise BrokenRowError("the file breaks off in this row")
    pairs = zip(columns, cells, strict=False)
    return {column: sheet.unguarded(cell) for column, cell in pairs if column and cell}


def _row(fields: dict[str, str], metadata: _Metadata) -> Correspondence:
    fields = {**metadata.inherited, **fields}
    if "rdfs literal" in (fields.get("subject_type"), fields.get("object_type")):
        raise ForeignRowError("a literal in place of a concept")
    source, predicate, target = (_iri(fields, slot, metadata) for slot in _REQUIRED)
    if source in _NO_TERM or target in _NO_TERM:
        raise ForeignRowError("sssom:NoTermFound in place of a concept")
    provenance = tuple(
        (slot, _value(slot, text, metadata))
        for slot, text in sorted(fields.items())
        if slot not in slots.CORE and text != slots.UNSPECIFIED_LICENSE
    )
    return Correspondence(
        source,
        _outcome(predicate, fields),
        target,
        normalize("NFC", fields.get("subject_label", "")),
        normalize("NFC", fields.get("object_label", "")),
        confidence(fields.get("confidence", ""), "confidence"),
        provenance,
    )


def _iri(fields: Mapping[str, str], slot: str, metadata: _Metadata) -> str:
    if slot not in fields:
        raise BrokenRowError(f"{slot} is empty")
    try:
        return curies.expand(fields[slot], metadata.prefixes)
    except BrokenRowError as error:
        raise BrokenRowError(f"in {slot}, {error}") from None


def _outcome(predicate: str, fields: Mapping[str, str]) -> Outcome:
    outcome = slots.MEANINGS.get(predicate)
    if outcome is None:
        raise ForeignRowError(
            f"the predicate {fields['predicate_id']}, which Archipel does not use"
        )
    modifier = fields.get("predicate_modifier")
    if not modifier:
        return outcome
    if modifier.lower() != "not":
        raise BrokenRowError(f"predicate_modifier is {modifier!r}, and may only be Not")
    if outcome != Outcome.SAME:
        raise ForeignRowError(f"Not on {fields['predicate_id']}, which is no equivalence")
    return Outcome.DISTINCT


def _value(slot: str, text: str, metadata: _Metadata) -> str:
    """Normalises a provenance value, so that it can be read without the file's prefixes."""
    if slot in slots.REFERENCES:
        return "|".join(_reference(part.strip(), metadata) for part in text.split("|"))
    if slot in slots.NUMBERS and (value := number(text)) is not None:
        return str(value)
    return normalize("NFC", text)


def _reference(text: str, metadata: _Metadata) -> str:
    # A mapping is worth keeping even if its author's prefix is undeclared.
    with suppress(BrokenRowError):
        if not curies.is_built_in(text):
            return curies.expand(text, metadata.prefixes)
    return text
