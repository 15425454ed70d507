"""Writes a stored record in each format that is offered, with its archive's terms of use."""

from msgspec.structs import replace

from archipel.converters import dublin_core
from archipel.converters.vra import writer as vra
from archipel.converters.works import Value, Work, fields_of
from archipel.converters.xmlrecords import Element
from archipel.ontology.corrections import Institution
from archipel.ontology.model import Record, Statement
from archipel.ontology.namespaces import DCTERMS
from archipel.ontology.terms import literal
from archipel.queries.oai.headers import Header, set_spec
from archipel.store.catalogue import Catalogue
from archipel.store.cited import Citations
from archipel.store.corrections import Overlays

FORMATS = {
    "oai_dc": (dublin_core.SCHEMA, dublin_core.NAMESPACE),
    "vra": (vra.SCHEMA, vra.NAMESPACE),
}


class Metadata:
    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._cited = Citations(catalogue).of
        self._institutions = Overlays(catalogue).institutions()

    def institution(self, archive: str) -> Institution:
        return self._institutions.get(archive, Institution())

    def of_set(self, archive: str) -> Element:
        held_by = self.institution(archive)
        values = [Value("publisher", held_by.full_name), Value("web_page", held_by.homepage)]
        values += [Value("rights", text) for text in self._rights(archive)]
        return dublin_core.element(Work(archive, tuple(values)))

    def of_record(self, header: Header, prefix: str) -> Element:
        record = self._catalogue.items([header.node])[header.node]
        assert isinstance(record, Record)
        rights = (Statement(DCTERMS + "rights", literal(t)) for t in self._rights(header.archive))
        record = replace(record, statements=(*record.statements, *rights))
        if prefix == "vra":
            root = vra.wrapper()
            # A list mixes archives, whose ids may be the same.
            root.append(vra.element(record, self._cited, id_prefix=set_spec(header.archive) + "."))
            return root
        work = fields_of(record, self._cited)
        return dublin_core.element(replace(work, values=(*work.values, *self._filed(header.node))))

    def _rights(self, archive: str) -> list[str]:
        held_by = self.institution(archive)
        return [text for text in (held_by.terms, held_by.licence) if text]

    def _filed(self, record: int) -> list[Value]:
        """Returns the headings of the record's concepts, which the record may cite by id alone."""
        rows = self._catalogue.sql(
            "SELECT label, language FROM edge CROSS JOIN node ON id = target"
            " WHERE source = ? AND relation = 'subject' ORDER BY label",
            (record,),
        )
        return [Value("subject", label, language=language) for label, language in rows]
