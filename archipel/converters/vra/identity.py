"""Tells which elements are records, what their ids are, and which record a relation means."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from hashlib import sha256
from urllib.parse import unquote

from archipel.converters.reading import Options, Source
from archipel.converters.vra.markup import attributes, key, own_text, tag
from archipel.converters.vra.tables import ELEMENTS, KINDS
from archipel.converters.xmlrecords import Element, XmlRecord, inner_records, records
from archipel.errors import InputError

_is_conventional_id = re.compile(r"[wic]_[^\s./]+").fullmatch


def element_name(element: Element) -> str:
    """Returns the name of the VRA element that this is, or is a set of; else an empty text."""
    return ELEMENTS.get(tag(element).removesuffix("set"), "")


def is_record(element: Element) -> bool:
    """Returns whether a work, image or collection is a record, and not a wrapper or extension."""
    if tag(element) not in KINDS:
        return False
    outer = list(element.iterancestors())
    if outer and element_name(outer[0]) and any(tag(holder) in KINDS for holder in outer):
        return False
    if any(map(element_name, element)):
        return True
    return is_vra(element) and not {"id", "refid"}.isdisjoint(attributes(element))


def is_vra(element: Element) -> bool:
    namespace = str(element.tag).rpartition("}")[0]
    return "vracore" in namespace.lower() or any(
        tag(outer) == "vra" and str(outer.tag).rpartition("}")[0] == namespace
        for outer in element.iterancestors()
    )


def candidates(source: Source, options: Options) -> Iterator[XmlRecord]:
    """Yields every element named work, image or collection, nested ones too."""
    for outer in records(source, lambda name: key(name) in KINDS, options.encoding):
        yield outer
        yield from inner_records(outer, lambda element: tag(element) in KINDS)


def cited_collection(record: Element) -> str:
    """Returns the collection's id if the record's `refid` holds it, as with some tools."""
    stated = attributes(record)
    refid = stated.get("refid", "")
    own = stated.get("id", refid if tag(record) == "collection" else "")
    return refid if refid.startswith("c_") and refid != own else ""


def _content_id(record: Element) -> str:
    """Derives an id from a record's content, however the file is encoded or indented."""
    content = [(tag(e), sorted(attributes(e).items()), own_text(e)) for e in record.iter()]
    return f"{tag(record)}-{sha256(ascii(content).encode()).hexdigest()[:20]}"


class Directory:
    """The records of one file. It reads the file again only if ids alone do not suffice."""

    def __init__(self, source: Source, options: Options) -> None:
        self._source = source
        self._options = options

    def id_of(self, record: Element) -> str:
        stated = attributes(record)
        if "id" in stated:
            return stated["id"]
        by_refid = _refid_id(record)
        if by_refid and len(self._index["unnamed", by_refid]) == 1:
            return by_refid
        return _content_id(record)

    def targets(self, stated: dict[str, str], citing: str) -> list[str]:
        """Returns the ids of the records that a relation means, in this file or another."""
        if relids := re.findall(r"[^\s,;#]+", stated.get("relids", "")):
            whole = stated["relids"]
            # Ids should hold no spaces or commas, but some do.
            return [whole] if relids != [whole] and self._index["id", whole] else relids
        refid, href = stated.get("refid", ""), stated.get("href", "")
        local = "" if "://" in href else unquote(href.rpartition("#")[2])
        source = stated.get("source", "").casefold()
        clues = [("refid", refid, source), ("id", refid), ("id", local), ("href", href)]
        if not source and "vocab" not in stated:
            clues.append(("refid", refid))
        for clue in (clue for clue in clues if clue[1]):
            found = self._index[clue]
            ids = {self._settled(*record) for record in found} - {citing}
            if len(ids) == 1:
                return list(ids)
        if local and ("#" in href or _is_conventional_id(local)):
            return [local]
        return [refid] if _is_conventional_id(refid) else []

    def _settled(self, fallback: str, by_refid: str) -> str:
        return by_refid if by_refid and len(self._index["unnamed", by_refid]) == 1 else fallback

    @cached_property
    def _index(self) -> defaultdict[tuple[str, ...], set[tuple[str, str]]]:
        index: defaultdict[tuple[str, ...], set[tuple[str, str]]] = defaultdict(set)
        # The main pass reports a fault, once it has yielded the records before it.
        with suppress(InputError):
            for candidate in candidates(self._source, self._options):
                if is_record(record := candidate.element):
                    stated = attributes(record)
                    by_refid = "" if "id" in stated else _refid_id(record)
                    refid = "" if cited_collection(record) else stated.get("refid", "")
                    names = (stated.get("id") or _content_id(record), by_refid)
                    for clue in (
                        ("id", stated.get("id", "")),
                        ("href", stated.get("href", "")),
                        ("refid", refid),
                        ("refid", refid, stated.get("source", "").casefold()),
                        ("unnamed", by_refid),
                    ):
                        if clue[1]:
                            index[clue].add(names)
        return index


def _refid_id(record: Element) -> str:
    stated = attributes(record)
    refid = stated.get("refid", "")
    if not refid or cited_collection(record):
        return ""
    if _is_conventional_id(refid):
        return refid
    return "-".join(filter(None, (tag(record), stated.get("source"), refid)))
