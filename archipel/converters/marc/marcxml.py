"""Parses MARCXML and MarcXchange, bare or in an OAI-PMH or SRU response."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from lxml import etree

from archipel.converters import xmlrecords
from archipel.converters.flaws import Flaw
from archipel.converters.marc import regular
from archipel.converters.marc.fields import Deletion, Field, MarcRecord
from archipel.converters.reading import Source
from archipel.converters.xmlrecords import Element, XmlRecord
from archipel.errors import InputError
from archipel.ontology.model import Native

_ENVELOPES = (
    "{http://www.openarchives.org/OAI/2.0/}",
    "{http://www.loc.gov/zing/srw/",
    "{http://docs.oasis-open.org/ns/search-ws/",
)
_FIELDS = ("{*}leader", "{*}controlfield", "{*}datafield")
_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)
_SIGNS = re.compile(
    r"""(?:<|&lt;)(?:[\w.-]+:)?(?:controlfield|datafield)\s[^>]*\btag\s*=
    |metadataPrefix\s*=\s*["'](?i:(?:uni)?marc)
    |<(?:[\w.-]+:)?collection\s[^>]*(?:loc\.gov/MARC21/slim|xmlns/marcxchange)""",
    re.VERBOSE,
)
# These may carry a MARC record as an aside.
_OTHER_ROOTS = re.compile(r"<(?:[\w.-]+:)?(?:lido|lidoWrap|vra|fits|html)[\s>]")


def sniff(source: Source) -> bool:
    head = _COMMENT.sub("", xmlrecords.xml_head(source) or "")
    sign = _SIGNS.search(head)
    return sign is not None and not _OTHER_ROOTS.search(head, 0, sign.start())


def records(source: Source, encoding: str) -> Iterator[MarcRecord | Deletion | Flaw]:
    done = 0
    with suppress(regular.IrregularError):
        for record in regular.records(source):
            done += 1
            yield record
        return
    yield from parsed(source, encoding, done)


def parsed(source: Source, encoding: str, skip: int = 0) -> Iterator[MarcRecord | Deletion | Flaw]:
    """Yields the records that the XML parser finds, after the first `skip`."""
    has_doubted = False
    for found in islice(xmlrecords.records(source, _is_wanted, encoding), skip, None):
        if found.encoding_guessed and not has_doubted:
            has_doubted = True
            doubt = f"not UTF-8, so read as {found.encoding}; name the encoding if that is wrong."
            yield Flaw("uncertain-encoding", doubt)
        element = found.element
        if not str(element.tag).endswith("record"):
            raise InputError(f"line {found.line}: the server reports an error: {_words(element)}.")
        if len(element) and _name(element[0]) in ("leader", "controlfield", "datafield"):
            yield _record(element, _native(found))
        else:
            yield from _unwrapped(found)


def reread(native: Native) -> MarcRecord:
    # A record cut out of its file may use prefixes that were declared further up.
    parser = etree.XMLParser(recover=True, resolve_entities=False, remove_comments=True)
    root = etree.fromstring(native.content.decode(native.encoding).encode(), parser)
    return _record(root, native)


def _is_wanted(tag: str) -> bool:
    name = tag.rpartition("}")[2]
    return name == "record" or (name in ("error", "diagnostic") and tag.startswith(_ENVELOPES))


def _unwrapped(outer: XmlRecord) -> Iterator[MarcRecord | Deletion | Flaw]:
    """Yields the records or the deletion in an OAI-PMH or SRU `record` element."""
    header = outer.element.find("{*}header")
    is_deleted = header is not None and header.get("status") == "deleted"
    identifier = (outer.element.findtext("{*}header/{*}identifier") or "").strip()
    inner = [
        _record(found.element, _native(found))
        for found in xmlrecords.inner_records(outer, _has_fields)
    ]
    if _has_fields(outer.element):
        inner = [_record(outer.element, _native(outer))]
    for record in inner:
        if is_deleted:
            record.leader = f"{record.leader:5.5}d{record.leader[6:]}"
        yield record
    if inner:
        return
    if is_deleted:
        yield Deletion(identifier, _native(outer))
    elif "<" in (outer.element.findtext("{*}recordData") or ""):
        cause = "the record is packed as a string; ask the server for recordPacking=xml"
        yield Flaw("broken-record", f"{cause}; skipped.", fatal=True)
    else:
        yield Flaw("broken-record", "no MARC fields; skipped.", fatal=True, id=identifier)


def _has_fields(element: Element) -> bool:
    return next(element.iterchildren(*_FIELDS), None) is not None


def _native(found: XmlRecord) -> Native:
    return Native(regular.FORMAT, found.encoding, found.native_bytes)


def _record(element: Element, native: Native) -> MarcRecord:
    leader = ""
    fields = []
    for child in element[:]:
        tag = child.get("tag")
        if tag is None or tag in ("LDR", "000"):
            if tag or _name(child) == "leader":
                leader = _leader(child.text or "")
        elif len(child):
            subfields = []
            # A slice costs a fraction of what lxml's iterator does.
            for part in child[:]:
                text = _words(part) if len(part) else part.text or ""
                subfields.append((part.get("code") or "a", text))
            indicators = (child.get("ind1") or " ") + (child.get("ind2") or " ")
            fields.append(Field(tag, indicators, subfields))
        else:
            fields.append(Field(tag, "", [], child.text or ""))
    if not leader and element.get("type") == "Authority":
        leader = "00000nz"
    return MarcRecord(leader, fields, native)


def _leader(text: str) -> str:
    """Returns the leader without indentation, and restores a blank length that was trimmed."""
    if len(text) == 24 and text[5] != " " and text[6].isalpha():
        return text
    text = text.strip()
    return "00000" + text if text[:2].isalpha() else text


def _words(element: Element) -> str:
    return " ".join("".join(map(str, element.itertext())).split()) or element.get("code", "")


def _name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2].rpartition(":")[2]
