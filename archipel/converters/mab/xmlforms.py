"""Splits MABxml and Aleph XML into records, bare or in an SRU or OAI-PMH envelope."""

import re
from collections.abc import Iterator

from lxml import etree

from archipel.converters import xmlrecords
from archipel.converters.flaws import Flaw
from archipel.converters.mab.fields import FIELD_END, PART, SUBFIELD, MabRecord, split_fields
from archipel.converters.reading import Source
from archipel.converters.xmlrecords import Element
from archipel.ontology.model import Native

MABXML = "mabxml"
ALEPH = "mab2-aleph-xml"

_OAI = "{http://www.openarchives.org/OAI/2.0/}"
_ENVELOPES = (_OAI, "{http://www.loc.gov/zing/srw/", "{http://docs.oasis-open.org/ns/search-ws/")
# MARCXML has the same elements as Aleph XML, but another leader, and 001 as a control field.
_SIGNS = re.compile(
    r"""<(?:\w+:)?(?:datensatz\s[^>]*\b(?:typ|mabVersion)\s*=|feld\s[^>]*\bnr\s*=
    |leader>[^<]*(?:M2\.0|[ |-][a-z]\s*<)|controlfield\s[^>]*>[^<]{6}M2\.0)
    |xmlns(?::\w+)?\s*=\s*["'][^"']*/mabxml/""",
    re.VERBOSE,
)
_LAYOUT = re.compile(r"[ \t]*\n[ \t\r\n]*")
_INHERITED = "2"


def sniff(source: Source) -> bool:
    head = xmlrecords.xml_head(source)
    return head is not None and _SIGNS.search(head) is not None


def records(source: Source, encoding: str) -> Iterator[MabRecord | Flaw]:
    deleted = None
    has_doubted = False
    for found in xmlrecords.records(source, _is_wanted, encoding):
        if found.encoding_guessed and not has_doubted:
            has_doubted = True
            doubt = f"not UTF-8, so read as {found.encoding}; name the encoding if that is wrong."
            yield Flaw("uncertain-encoding", doubt)
        if found.element.tag == _OAI + "header":
            if deleted is not None:
                yield _unnamed_deletion(deleted)
            is_deleted = found.element.get("status") == "deleted"
            deleted = found.element.findtext(_OAI + "identifier", "") if is_deleted else None
            continue
        for element in _records_in(found.element):
            form = MABXML if _name(element) == "datensatz" else ALEPH
            leader, fields = _parse(element)
            is_deleted = deleted is not None or any(field.startswith("DEL") for field in fields)
            yield MabRecord(
                "d" if is_deleted else leader[5:6],
                leader[-1:].lower(),
                split_fields(FIELD_END.join(fields)),
                Native(form, found.encoding, found.native_bytes),
            )
            deleted = None
    if deleted is not None:
        yield _unnamed_deletion(deleted)


def lines_of(native: Native) -> list[str]:
    """Returns the leader and then the fields, as in the diskette form."""
    # A record cut out of its file may use prefixes that were declared further up.
    parser = etree.XMLParser(recover=True, resolve_entities=False, no_network=True)
    text = native.content.decode(native.encoding, "replace")
    root = etree.fromstring(f"<native>{text}</native>".encode(), parser)
    lines = []
    for element in _records_in(root):
        leader, fields = _parse(element, keep_inherited=True)
        lines += [f"### {leader}", *fields]
    return lines or text.splitlines()


def _unnamed_deletion(identifier: str) -> Flaw:
    cause = "an OAI-PMH deletion without the record's id (field 001); skipped."
    return Flaw("no-id", cause, fatal=True, id=identifier.strip())


def _is_wanted(tag: str) -> bool:
    if tag.startswith(_ENVELOPES) and not tag.endswith("}datensatz"):
        return tag == _OAI + "header"
    return tag.rpartition("}")[2] in ("datensatz", "record")


def _name(element: Element) -> str:
    tag = element.tag
    return tag.rpartition("}")[2].rpartition(":")[2] if isinstance(tag, str) else ""


def _records_in(element: Element) -> list[Element]:
    """Returns the element, or the records in it if it is an envelope without its namespace."""
    if _name(element) == "datensatz":
        return [element]
    return list(element.iterdescendants("{*}datensatz", "{*}record")) or [element]


def _parse(element: Element, keep_inherited: bool = False) -> tuple[str, list[str]]:
    if _name(element) != "datensatz":
        return _parse_aleph(element, keep_inherited)
    status, version = element.get("status") or "n", element.get("mabVersion", "M2.0")
    leader = f"-----{status}{version:<17}{element.get('typ', '').strip() or '?'}"
    return leader, [
        _label(field.get("nr"), field.get("ind")) + _content(field)
        for field in element
        if _name(field) == "feld"
    ]


def _parse_aleph(element: Element, keep_inherited: bool) -> tuple[str, list[str]]:
    leader = ""
    fields: list[tuple[str, bool]] = []
    for child in element:
        name, tag = _name(child), child.get("tag")
        if name == "leader" or tag == "LDR":
            leader = leader or (child.text or "").strip()
        elif name in ("controlfield", "datafield"):
            field = _label(tag, child.get("ind1")) + _content(child)
            fields.append((field, child.get("ind2") == _INHERITED and not keep_inherited))
    if not leader[-1:].isalpha():
        # Aleph's own format code, such as MH, ends in the record type.
        leader += next((field[-1] for field, _ in fields if field.startswith("FMT")), "?")
    # Aleph copies a set's fields into its volumes, where they may only fill gaps.
    own = {field[:3] for field, is_inherited in fields if not is_inherited} | {"001"}
    return leader, [
        field for field, is_inherited in fields if not (is_inherited and field[:3] in own)
    ]


def _label(tag: str | None, indicator: str | None) -> str:
    return f"{tag or '':0>3.3}{(indicator or '').strip('-_#'):1.1}"


def _content(element: Element) -> str:
    parts = [element.text or ""]
    for child in element:
        name = _name(child)
        if name in ("uf", "subfield"):
            parts.append(f"{SUBFIELD}{child.get('code') or 'a'}{_content(child)}")
        elif name:
            parts.append(PART if name == "tf" else _content(child))
        parts.append(child.tail or "")
    text = "".join(parts)
    return _LAYOUT.sub(" ", text).strip(" ") if "\n" in text else text
