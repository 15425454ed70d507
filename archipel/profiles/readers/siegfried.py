"""Turns Siegfried's entry for one file into claims, whichever syntax it came in."""

import re
from collections.abc import Mapping, Sequence

from archipel.ontology.model import Place, Problem, Severity
from archipel.ontology.observations import Characterised
from archipel.profiles.readers.properties import CHECKSUMS, claims, property_name, tool

Fields = Mapping[str, object]

_OF_FILE = {"filesize": "size", "modified": "lastmodified_fs", "errors": "message"} | {
    name: f"checksum_{name}" for name in CHECKSUMS
}
_OF_MATCH = {"format": "format", "version": "format_version", "mime": "mimetype"}
_is_puid = re.compile(r"(?:[\w-]+-)?fmt/\d+").fullmatch


def _text(fields: Fields, *keys: str) -> str:
    value = next((fields[key] for key in keys if key in fields), "")
    # JSON can spell half a character, which no file or database takes.
    return value.encode(errors="backslashreplace").decode() if isinstance(value, str) else ""


def characterised(
    file: Fields, matches: Sequence[Fields], version: str, place: Place
) -> Characterised | Problem:
    """Converts one entry. Each identifier but PRONOM is its own source, as in `Siegfried tika`."""
    if not (path := _text(file, "filename").strip()):
        return broken(place, "no filename names the file")
    values = [(name, _text(file, key)) for key, name in _OF_FILE.items()]
    found = claims(tool("Siegfried", version), values)
    for match in matches:
        values = [(name, _text(match, key)) for key, name in _OF_MATCH.items()]
        identifier, key = _text(match, "ns", "namespace").strip(), _text(match, "id").strip()
        if "puid" in match:  # Before version 1.5, `id` was the identifier's name.
            identifier, key = key, _text(match, "puid").strip()
        if _is_puid(key):
            values.append(("puid", key))
        elif "/" not in key:  # Tika and freedesktop.org use the MIME type as the key.
            values.append((f"{property_name(identifier) or 'format'}_id", key))
        name = "Siegfried" if identifier.lower() in ("pronom", "") else f"Siegfried {identifier}"
        found += claims(tool(name, version), values)
    return Characterised(path, tuple(found), place)


def broken(place: Place, fault: str) -> Problem:
    message = f"{fault}; skipped. Run Siegfried on the file again."
    return Problem(place, "siegfried-entry", message, Severity.SKIPPED)
