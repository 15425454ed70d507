"""Reads Siegfried's YAML one document at a time, so that only a broken entry is skipped."""

import re
from collections.abc import Iterable, Iterator

import yaml

from archipel.converters.reading import Source
from archipel.converters.tables.delimited import MAX_LINE, text_lines
from archipel.converters.text_encodings import head_text, text_encoding
from archipel.errors import InputError
from archipel.ontology.model import Place, Problem
from archipel.ontology.observations import Characterised
from archipel.profiles.readers import siegfried

_START = re.compile(r"^(?:siegfried *: *['\"]?\d|filename *:.*\s+filesize *:)", re.MULTILINE).search
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_MAX_DEPTH = 8


def recognises(source: Source) -> bool:
    head = head_text(source)[:4096].replace("\r", "\n")
    found = _START(head)
    # A manual that merely quotes a report must not count as one.
    return bool(found) and bool(re.match(r"(?:\s|#.*\n|```.*\n)*+(?:---|siegfried|filename)", head))


def read(source: Source, encoding: str) -> Iterator[Characterised | Problem]:
    encoding, notes = text_encoding(source, encoding)
    yield from notes
    version = ""
    for number, text in _documents(text_lines(source, encoding)):
        place = Place(source.name, f"line {number}")
        try:
            file, matches = _fields(text)
        except yaml.YAMLError as error:
            fault = getattr(error, "problem", None) or getattr(error, "reason", None) or error
            yield siegfried.broken(place, f"this entry is not YAML ({fault})")
            continue
        if "siegfried" in file:
            version = file["siegfried"]
        elif not file and not matches and not re.sub(r"(?m)#.*|^\.\.\.", "", text).strip():
            continue
        elif "warning" not in matches[-1] if matches else not file.get("errors"):
            yield siegfried.broken(place, "this entry is incomplete, as if cut off")
        else:
            yield siegfried.characterised(file, matches, version, place)


def _documents(lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    start, size = 1, 0
    document: list[str] = []
    for number, line in enumerate(lines, 1):
        if line.rstrip() == "---":
            yield start, "".join(document)
            start, size, document = number + 1, 0, []
        elif not line.startswith("```"):
            document.append(line)
            if (size := size + len(line)) > MAX_LINE:
                raise InputError(f"line {start}: an entry is longer than {MAX_LINE:,} characters.")
    yield start, "".join(document)


def _fields(text: str) -> tuple[dict[str, str], list[dict[str, str]]]:
    """Parses an entry's fields and matches as strings, so that `1.10` stays as written."""
    file: dict[str, str] = {}
    matches: list[dict[str, str]] = []
    depth, key = 0, None
    for event in yaml.parse(text, _LOADER):
        if isinstance(event, yaml.CollectionStartEvent):
            depth, key = depth + 1, None
            if depth == 3:
                matches.append({})
            elif depth > _MAX_DEPTH:
                raise yaml.YAMLError("it nests too deep")
        elif isinstance(event, yaml.CollectionEndEvent):
            depth, key = depth - 1, None
        elif isinstance(event, yaml.AliasEvent):
            raise yaml.YAMLError("Siegfried writes no aliases")
        elif isinstance(event, yaml.ScalarEvent) and depth in (1, 3):
            if key is None:
                key = event.value
            else:
                (file if depth == 1 else matches[-1])[key], key = event.value, None
    return file, matches
