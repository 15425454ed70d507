"""Recognises VRA Core 3.0 as XML or as lines, and yields its records."""

from collections.abc import Iterator

from archipel.converters.reading import Options, Reading, Source
from archipel.converters.text_encodings import guess_note
from archipel.converters.vra.markup import attributes, key, local_name, tag, whole_text
from archipel.converters.vra3 import lines
from archipel.converters.vra3.entries import entries
from archipel.converters.vra3.markup import Node, Outline, may_be_record, raw_records
from archipel.converters.vra3.record import RawRecord
from archipel.converters.xmlrecords import Element, XmlRecord, inner_records, records, xml_head
from archipel.ontology.model import Native, Place, Problem


def sniff(source: Source) -> bool:
    """Recognises VRA Core 3. Markup that is not XML is left to the reader of tagged files."""
    head = xml_head(source)
    if head is None:
        return lines.sniff(source)
    outline = Outline(head)
    return outline.is_xml() and outline.is_core_3()


def read(source: Source, options: Options) -> Reading:
    return entries(source, options, lines.parse if xml_head(source) is None else _parse)


def _parse(source: Source, options: Options) -> Iterator[RawRecord | Problem]:
    tags = Outline(xml_head(source) or "").record_tags()
    guess_reported = False
    # A title outside any record shows that a record has an unexpected tag.
    for record in records(source, lambda name: key(name) in {*tags, "title"}, options.encoding):
        if record.encoding_guessed and not guess_reported:
            guess_reported = True
            yield guess_note(source, "declare")
        if tag(record.element) not in tags:
            title = whole_text(record.element)[:60]
            message = f'the title "{title}" stands outside any record; passed over with its fields.'
            yield Problem(Place(source.name, f"line {record.line}"), "stray-text", message)
            continue
        inner = inner_records(record, lambda element: may_be_record(local_name(element)))
        found = {each.element: each for each in (record, *inner)}
        yield from raw_records(_node(record.element, found))


def _node(element: Element, found: dict[Element, XmlRecord]) -> Node:
    node = Node(local_name(element), attributes(element), [element.text or ""])
    for child in element:
        if isinstance(child.tag, str):
            node.content.append(_node(child, found))
        node.content.append(child.tail or "")
    if record := found.get(element):
        node.line, node.native = record.line, Native("vra3", record.encoding, record.native_bytes)
    return node
