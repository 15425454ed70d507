"""Turns one work, image or collection element into a record."""

import re
from collections.abc import Callable

from archipel.converters.reading import Options
from archipel.converters.vra import elements, tables
from archipel.converters.vra.authorities import address_iri, is_foreign_id, term_iri
from archipel.converters.vra.draft import RECORD, Draft, has_content, outside_iri
from archipel.converters.vra.elements import parts, type_of
from archipel.converters.vra.identity import Directory, cited_collection, element_name, is_record
from archipel.converters.vra.markup import attributes, key, own_text, tag, whole_text
from archipel.converters.xmlrecords import Element
from archipel.ontology.model import Link, Record, Relation, Text
from archipel.ontology.namespaces import ARCHIPEL, DCTERMS, RDFS, VRA
from archipel.ontology.terms import iri, literal

_is_file_size = re.compile(r"(?i)[\d.,]+ ?([kmgt]i?b|bytes)").fullmatch

_WRITERS: dict[str, Callable[[Draft, Element], None]] = {
    "agent": elements.agent,
    "date": elements.date,
    "description": elements.description,
    "location": elements.location,
    "measurements": elements.measurements,
    "worktype": elements.worktype,
}


class RecordReader:
    """Reads one element. `draft.notes` then holds the code and message of each doubt."""

    def __init__(self, element: Element, directory: Directory, options: Options) -> None:
        self.draft = Draft()
        self.element = element
        self._directory = directory
        self._options = options
        self.id = directory.id_of(element)
        self._titles: list[tuple[int, Text]] = []
        self._links: list[Link] = []

    def read(self, outer: "RecordReader | None") -> Record:
        """Returns the record. `outer` is the reader of the record that it is nested in."""
        stated = attributes(self.element)
        if collection := cited_collection(self.element):
            self.draft.add(RECORD, VRA + "partOf", self._term(collection))
            del stated["refid"]
        ids = [stated.pop(name) for name in ("id", "refid") if name in stated]
        self.draft.attributes(RECORD, stated)
        self._contents(self.element)
        if outer is not None:
            of_work = (tag(outer.element), tag(self.element)) == ("work", "image")
            predicate = VRA + ("imageOf" if of_work else "partOf")
            self.draft.add(RECORD, predicate, self._term(outer.id))
        self.draft.extensions(RECORD, self.element)
        titles = [title for _, title in sorted(self._titles, key=lambda ranked: ranked[0])]
        return Record(
            self._options.namespace.record(self.id),
            tables.KINDS[tag(self.element)],
            titles=tuple(dict.fromkeys(titles)),
            ids=tuple(dict.fromkeys(ids)),
            links=tuple(dict.fromkeys(self._links)),
            statements=self.draft.statements(),
        )

    def _term(self, record_id: str) -> str:
        return iri(self._options.namespace.record(record_id))

    def _contents(self, holder: Element) -> None:
        """Reads the sets inside any wrapper, and the single elements directly in the record."""
        for child in holder:
            name = element_name(child)
            if is_record(child):
                self.draft.skip(child)
                has_image = (tag(self.element), tag(child)) == ("work", "image")
                predicate = VRA + ("hasImage" if has_image else "largerContextFor")
                self.draft.add(RECORD, predicate, self._term(self._directory.id_of(child)))
            elif name and tag(child).endswith("set"):
                self._set(name, child)
            elif name and holder is self.element:
                self._value(name, child)
            else:
                self._contents(child)

    def _set(self, name: str, element: Element) -> None:
        draft = self.draft
        displays, notes = (
            [part for part in parts(element, label) if whole_text(part)]
            for label in ("display", "notes")
        )
        stated = attributes(element)
        if displays or notes or not stated.keys().isdisjoint(tables.ATTRIBUTES):
            node = draft.node(RECORD, ARCHIPEL + "elementSet")
            draft.say(node, ARCHIPEL + "elementName", name)
            draft.attributes(node, stated)
            for display in displays:
                draft.field(node, display, tables.Field(ARCHIPEL + "display"))
            for note in notes:
                draft.field(node, note, tables.Field(ARCHIPEL + "notes"))
        values = [child for child in element if element_name(child) == name and has_content(child)]
        if name == "location" and len(values) == 1:
            wording = (draft.literal(texts[0]) if texts else "" for texts in (displays, notes))
            elements.location(draft, values[0], *wording)
        else:
            for value in values:
                self._value(name, value)
        for display in displays:
            if name == "date":
                draft.add(RECORD, VRA + "dateCreated", draft.literal(display))
            elif not values:
                self._display_as_value(name, display)

    def _display_as_value(self, name: str, display: Element) -> None:
        """Reads a set's display text as its value, since many sets have no indexed one."""
        text = whole_text(display)
        if name == "measurements":
            if _is_file_size(text):
                self.draft.say(RECORD, VRA + "contentSize", text)
        elif name == "subject":
            for label in filter(None, map(str.strip, text.split(";"))):
                language = self._label_language(display)
                self._links.append(Link(Relation.SUBJECT, label=label, language=language))
        elif name != "relation":
            self._value(name, display)

    def _value(self, name: str, element: Element) -> None:
        if not has_content(element):
            return
        if name == "title":
            self._title(element)
        elif name == "subject":
            self._subject(element)
        elif name == "relation":
            self._relation(element)
        elif name in _WRITERS:
            _WRITERS[name](self.draft, element)
        else:
            self.draft.field(RECORD, element, tables.FIELDS[name])

    def _label_language(self, element: Element) -> str:
        return self.draft.language(element) or self._options.language

    def _title(self, element: Element) -> None:
        if text := self.draft.text(element):
            stated = attributes(element)
            title = Text(text, self._label_language(element))
            rank = {"true": 0, "1": 0, "false": 2, "0": 2}.get(key(stated.get("pref", "")), 1)
            self._titles.append((rank, title))
            self.draft.qualify(RECORD, DCTERMS + "title", literal(text, title.language), stated)

    def _subject(self, element: Element) -> None:
        terms = parts(element, "term")
        if not terms and (own_text(element) or not whole_text(element)):
            terms = [element]
        for term in terms:
            stated = attributes(element)
            if len(terms) > 1 or "refid" in attributes(term):
                stated.pop("refid", None)
            stated |= attributes(term)
            at = address_iri(stated.get("href", "")) or outside_iri(stated)
            label, refid = whole_text(term), stated.get("refid", "")
            if refid and is_foreign_id(stated.get("vocab", ""), at):
                # Without its vocabulary, the id would find any record here with that number.
                refid = "" if at or label else f"{stated['vocab']} {refid}"
            if at or label or refid:
                kind = tables.HEADING_KINDS.get(type_of(term), "")
                language = self._label_language(term) if label else ""
                self._links.append(Link(Relation.SUBJECT, at, refid, label, language, kind))
            about = self.draft.term(RECORD, VRA + "about", term, (), stated, at)
            self.draft.qualify(RECORD, VRA + "about", about, stated)

    def _relation(self, element: Element) -> None:
        draft, stated = self.draft, attributes(element)
        predicate = tables.RELATIONS.get(type_of(element), tables.OTHER_RELATION)
        if type_of(element) in tables.RELATIONS:
            del stated["type"]
        elif "type" in stated:
            message = f'"{stated["type"]}" is not a VRA relation type; read as relatedTo.'
            draft.notes["vra-relation-type", message] = None
        targets = self._directory.targets(stated, self.id)
        for target in map(self._term, targets):
            draft.add(RECORD, predicate, target)
            label = draft.literal(element)
            if label or not stated.keys().isdisjoint(tables.ATTRIBUTES):
                node = draft.qualification(RECORD, predicate, target)
                draft.add(node, RDFS + "label", label)
                draft.attributes(node, stated)
        if not targets:
            refid = stated.get("refid", "")
            at = term_iri(stated.get("vocab") or stated.get("source", ""), refid)
            target = draft.term(RECORD, predicate, element, (), stated, at)
            draft.qualify(RECORD, predicate, target, stated)
            if refid and target.startswith("_:"):
                message = (
                    f'no single record in this file has the refid "{refid}" of a relation; '
                    "kept as text. Give the record's id in relids to link it."
                )
                draft.notes["vra-relation-target", message] = None
