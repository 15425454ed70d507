"""Recognises a LIDO file and yields its records."""

import re

from archipel.converters.lido import tables
from archipel.converters.lido.markup import attribute, filled
from archipel.converters.lido.record import work_of
from archipel.converters.reading import Options, Reading, Source
from archipel.converters.text_encodings import guess_note
from archipel.converters.vra.markup import key, own_text, tag, whole_text
from archipel.converters.works import build_record
from archipel.converters.xmlrecords import Element, records, xml_head
from archipel.errors import InputError
from archipel.ontology.model import Entry, Native, Place, Problem, Severity

_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)
_has_lido = re.compile(r"""<(?:[\w.-]+:)?lido(?:Wrap)?[\s/>]|metadataPrefix=["']lido""").search


def sniff(source: Source) -> bool:
    return bool(_has_lido(_COMMENT.sub("", xml_head(source) or "")))


def read(source: Source, options: Options) -> Reading:
    holders: dict[str, str] = {}
    found = guess_reported = False
    for record in records(source, lambda name: key(name) in ("lido", "header"), options.encoding):
        element, place = record.element, Place(source.name, f"line {record.line}")
        if record.encoding_guessed and not guess_reported:
            guess_reported = True
            yield guess_note(source, "declare")
        if tag(element) == "header":
            if attribute(element, "status") == "deleted":
                name = _text(element, "identifier") or whole_text(element)
                message = f"OAI-PMH lists {name} as deleted, without its LIDO id; not withdrawn."
                yield Problem(place, "oai-deleted", message)
            continue
        found = True
        published, local = _text(element, "lidoRecID"), _text(element, tables.RECORD + "recordID")
        # Some exports give every record the same lidoRecID, so it counts only as a longer recordID.
        record_id = published if published.endswith(local) else local
        if not record_id:
            message = "the record has neither recordID nor lidoRecID; skipped."
            yield Problem(place, "lido-no-id", message, Severity.SKIPPED)
            continue
        prefix = record_id.removesuffix(local) if local else ""
        if holders.setdefault(record_id, published) != published:
            record_id = f"{published}/{local}"
            message = f"another record has the recordID {local}, so this one is {record_id}."
            yield Problem(place, "lido-shared-id", message)
        yield Entry(
            build_record(work_of(element, record_id, prefix), options),
            Place(source.name, f"{place.position} (id {record_id})"),
            Native("lido", record.encoding, record.native_bytes),
        )
    if not found:
        raise InputError(f"{source.name}: holds no LIDO record.")


def _text(element: Element, path: str) -> str:
    return next(map(own_text, filled(element, path)), "")
