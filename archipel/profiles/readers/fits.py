"""Reads FITS reports of any version, alone or inside METS, PREMIS or any other XML."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator

from archipel.converters import xmlrecords
from archipel.converters.reading import Source
from archipel.converters.text_encodings import guess_note
from archipel.converters.vra.markup import local_name
from archipel.converters.xmlrecords import Element
from archipel.converters.xmltext import XmlText
from archipel.ontology.model import Place, Problem, Severity
from archipel.ontology.observations import IDENTIFYING, Characterised, Claim
from archipel.profiles.readers.properties import claims, is_missing, property_name, tool

_PREFIX = r"<(?:[\w.-]+:)?"
_START = re.compile(
    rf"{_PREFIX}fits(?:\s[^<>]*fits_output|(?:\s[^<>]*)?>\s*(?:<!--.*?-->\s*)?"
    rf"{_PREFIX}(?:identification|fileinfo)\b)",
    re.DOTALL,
)
_OVERLAP = 4096
_SECTIONS = ("identification", "fileinfo", "filestatus", "metadata")
_EMPTY = "this FITS report says nothing of a file; skipped. Run FITS on the file again."


def recognises(source: Source) -> bool:
    """Searches a whole XML file for a FITS report, as a wrapper may hold it anywhere."""
    if xmlrecords.xml_head(source) is None:
        return False
    with source.open() as stream:
        text = ""
        try:
            for chunk in XmlText(stream):
                text = text[-_OVERLAP:] + chunk
                if "fits" in text and _START.search(text):
                    return True
        except UnicodeDecodeError:
            return bool(_START.search(stream.read(1 << 20).decode("latin-1")))
    return False


def read(source: Source, encoding: str) -> Iterator[Characterised | Problem]:
    records = xmlrecords.records(source, lambda tag: tag.rpartition("}")[2] == "fits", encoding)
    alike: Counter[str] = Counter()
    for number, record in enumerate(records, 1):
        place = Place(source.name, f"line {record.line}")
        if record.encoding_guessed and number == 1:
            yield guess_note(source)
        found = tuple(_claims(record.element))
        if not found and record.element.find("{*}identification") is None:
            yield Problem(place, "fits-empty", _EMPTY, Severity.SKIPPED)
            continue
        first = {claim.property: claim.value for claim in reversed(found)}
        if not (name := first.get("file_path") or first.get("file_name")):
            checksum = first.get("checksum_md5", "").lower()
            name = f"md5:{checksum}" if checksum else _by_content(record.element, found, alike)
            note = f"the report names no file, so its object is called {name}."
            yield Problem(place, "fits-nameless", note)
        yield Characterised(name, found, place)


def _by_content(report: Element, found: tuple[Claim, ...], alike: Counter[str]) -> str:
    """Names an object by its report's digest. Equal reports in one file are numbered apart."""
    said = sorted(f"{claim.property}\0{claim.value}\0{claim.source}" for claim in found)
    text = "\0".join([report.get("timestamp", ""), *said])
    name = f"report:{hashlib.sha256(text.encode()).hexdigest()[:16]}"
    alike[name] += 1
    return name if alike[name] == 1 else f"{name}-{alike[name]}"


def _tool(element: Element, otherwise: str) -> str:
    name = element.get("toolname", "")
    return tool(name, element.get("toolversion", "")) if name.strip() else otherwise


def _claims(report: Element) -> Iterator[Claim]:
    fits = tool("FITS", report.get("version", ""))
    for identity in report.iterfind("*/{*}identity"):
        yield from _identity(identity, _tool(identity, fits))
    lists: dict[tuple[str, str], dict[str, None]] = {}
    for section in report:
        if local_name(section) not in _SECTIONS[1:]:
            continue
        for name, element, source, is_list in _leaves(section, fits):
            for claim in claims(source, [(name, element.text or "")]):
                if is_list:
                    lists.setdefault((name, source), {})[claim.value] = None
                else:
                    yield claim
    # A tool that gives several messages, fonts or tracks does not contradict itself.
    for (name, source), values in lists.items():
        yield Claim(name, "; ".join(values), source)


def _identity(identity: Element, fits: str) -> Iterator[Claim]:
    format, mimetype = identity.get("format", ""), identity.get("mimetype", "")
    if is_missing(format) and mimetype.strip() == "application/octet-stream":
        mimetype = ""  # Together they are how FITS says that it does not know.
    for source in [_tool(element, fits) for element in identity.iterfind("{*}tool")] or [fits]:
        yield from claims(source, [("format", format), ("mimetype", mimetype)])
    for element in identity.iterchildren("{*}version", "{*}externalIdentifier"):
        kind = element.get("type") or "externalIdentifier"
        name = "format_version" if local_name(element) == "version" else property_name(kind)
        yield from claims(_tool(element, fits), [(name, element.text or "")])


def _leaves(section: Element, fits: str) -> Iterator[tuple[str, Element, str, bool]]:
    """Yields each value's property, element and source, and whether it is an item of a list."""
    if local_name(section) != "metadata":
        for element in section.iterdescendants():
            name = property_name(local_name(element))
            yield name, element, _tool(element, fits), name == "message"
        return
    for kind in section:
        for element in kind:
            name, source = property_name(local_name(element)), _tool(element, fits)
            if name == "standard":  # The same values again, as MIX, EBUCore or the like.
                continue
            if name in (*IDENTIFYING, "size"):  # Of the content, as a video's "format" is.
                name = f"{local_name(kind)}_{name}"
            yield name, element, source, False
            part = "_".join(filter(None, (name, property_name(element.get("type", "")))))
            for inner in element.iterdescendants():
                inner_name = property_name(local_name(inner)).removeprefix(name) or name
                yield f"{part}_{inner_name}", inner, _tool(inner, source), True
