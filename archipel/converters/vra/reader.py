"""Recognises a VRA Core 4 file and yields its records."""

import re

from archipel.converters.reading import Options, Reading, Source
from archipel.converters.text_encodings import guess_note
from archipel.converters.vra.identity import Directory, candidates, is_record, is_vra
from archipel.converters.vra.markup import attributes, local_name
from archipel.converters.vra.record import RecordReader
from archipel.converters.vra.tables import ELEMENTS
from archipel.converters.xmlrecords import xml_head
from archipel.errors import InputError
from archipel.ontology.model import Entry, Native, Place, Problem, Severity

_OPEN = r"<(?:[\w.-]+:)?"
_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)
_has_rdf_root = re.compile(rf"(?:<[?!][^>]*>|\s)*+{_OPEN}RDF\b").match
_has_wrapper = re.compile(rf"(?i){_OPEN}vra[\s/>]").search
_has_record = re.compile(rf"(?i){_OPEN}(?:work|image|collection)[\s/>]").search
_has_vra_content = re.compile(
    rf"""(?i){_OPEN}(?:{"|".join(ELEMENTS)})Set[\s/>]|xmlns(?::[\w.-]+)?\s*=\s*["'][^"']*vracore"""
).search


def sniff(source: Source) -> bool:
    head = _COMMENT.sub("", xml_head(source) or "")
    if _has_rdf_root(head):
        return False
    return bool(_has_wrapper(head) or (_has_record(head) and _has_vra_content(head)))


def read(source: Source, options: Options) -> Reading:
    directory = Directory(source, options)
    found = guess_reported = False
    enclosing: list[RecordReader] = []
    for candidate in candidates(source, options):
        element = candidate.element
        stated_id = attributes(element).get("id")
        position = f"line {candidate.line}" + (f" (id {stated_id})" if stated_id else "")
        place = Place(source.name, position)
        if candidate.encoding_guessed and not guess_reported:
            guess_reported = True
            yield guess_note(source, "declare")
        while enclosing and enclosing[-1].element not in element.iterancestors():
            enclosing.pop()
        if not is_record(element):
            # Inside a record, its text has been kept as an extension.
            if not enclosing and is_vra(element) and not any(map(is_record, element.iter())):
                message = f"the {local_name(element)} has no id and no VRA element; skipped."
                yield Problem(place, "vra-empty-record", message, Severity.SKIPPED)
            continue
        found = True
        reader = RecordReader(element, directory, options)
        record = reader.read(enclosing[-1] if enclosing else None)
        enclosing.append(reader)
        yield Entry(record, place, Native("vra", candidate.encoding, candidate.native_bytes))
        if not record.ids:
            message = "no id, so the IRI comes from the content; add one to correct it later."
            yield Problem(place, "vra-no-id", message)
        for code, message in reader.draft.notes:
            yield Problem(place, code, message)
    if not found:
        raise InputError(f"{source.name}: holds no VRA Core 4 work, image or collection.")
