"""Collects the statements of one VRA record while its elements are read."""

from collections.abc import Iterable, Mapping

from archipel.converters.vra import markup, tables
from archipel.converters.vra.authorities import address_iri, term_iri
from archipel.converters.vra.tables import Field, Form
from archipel.converters.xmlrecords import Element
from archipel.ontology.model import Statement
from archipel.ontology.namespaces import ARCHIPEL, RDF, VRA, XSD
from archipel.ontology.terms import iri, literal

RECORD = ""
"""The subject that stands for the record itself."""

_BOOLEANS = {"true": "true", "1": "true", "false": "false", "0": "false"}


def outside_iri(stated: Mapping[str, str]) -> str:
    """Returns the IRI from `vocab` and `refid`, or else `href`, which may be a mere web page."""
    by_vocabulary = term_iri(stated.get("vocab", ""), stated.get("refid", ""))
    return by_vocabulary or address_iri(stated.get("href", ""))


def has_content(element: Element) -> bool:
    """Returns whether an element has text or a pointer. Templates leave empty ones behind."""
    pointers = {"refid", "href", "relids", "num", "count"}
    return bool(markup.whole_text(element)) or any(
        not pointers.isdisjoint(markup.attributes(inner)) for inner in element.iter()
    )


class Draft:
    """A record's statements so far. It notes the text used, to keep the rest as extensions."""

    def __init__(self) -> None:
        self.notes: dict[tuple[str, str], None] = {}
        self._statements: dict[Statement, None] = {}
        self._nodes = 0
        self._used: set[Element] = set()

    def statements(self) -> tuple[Statement, ...]:
        return tuple(self._statements)

    def add(self, subject: str, predicate: str, value: str) -> None:
        if value:
            self._statements[Statement(predicate, value, subject)] = None

    def say(self, subject: str, predicate: str, text: str) -> None:
        if text:
            self.add(subject, predicate, literal(text))

    def node(self, subject: str, predicate: str, classes: Iterable[str] = (), at: str = "") -> str:
        """Links the subject to the IRI `at`, or else to a new blank node."""
        self._nodes += not at
        node = iri(at) if at else f"_:b{self._nodes}"
        self.add(subject, predicate, node)
        for name in classes:
            self.add(node, RDF + "type", iri(VRA + name))
        return node

    def text(self, element: Element) -> str:
        self._used.update(element.iter())
        return markup.whole_text(element)

    def own_text(self, element: Element) -> str:
        self._used.add(element)
        return markup.own_text(element)

    def language(self, element: Element) -> str:
        stated = markup.stated_language(element)
        tag = markup.standard_language(stated)
        if stated and not tag:
            message = f'"{stated}" is not a language code; the text is kept without a language.'
            self.notes["vra-language", message] = None
        return tag

    def literal(self, element: Element, *, own: bool = False) -> str:
        text = self.own_text(element) if own else self.text(element)
        return literal(text, self.language(element)) if text else ""

    def attributes(self, node: str, stated: Mapping[str, str]) -> None:
        for name, value in stated.items():
            if name == "pref" and value.lower() in _BOOLEANS:
                truth = literal(_BOOLEANS[value.lower()], datatype=XSD + "boolean")
                self.add(node, tables.ATTRIBUTES[name], truth)
            elif name in tables.ATTRIBUTES:
                self.say(node, tables.ATTRIBUTES[name], value)

    def qualification(self, subject: str, predicate: str, value: str) -> str:
        node = self.node(subject, ARCHIPEL + "qualification")
        self.add(node, RDF + "predicate", iri(predicate))
        self.add(node, RDF + "object", value)
        return node

    def qualify(self, subject: str, predicate: str, value: str, stated: Mapping[str, str]) -> None:
        if value and not stated.keys().isdisjoint(tables.ATTRIBUTES):
            self.attributes(self.qualification(subject, predicate, value), stated)

    def term(
        self,
        subject: str,
        predicate: str,
        element: Element,
        classes: Iterable[str],
        stated: dict[str, str],
        at: str = "",
    ) -> str:
        """Links to a named node and returns it. Removes the attributes used from `stated`."""
        at = at or outside_iri(stated)
        node = self.node(subject, predicate, classes, at)
        self.add(node, VRA + "name", self.literal(element))
        if name_class := tables.NAME_CLASSES.get(markup.key(stated.get("type", ""))):
            self.add(node, RDF + "type", iri(name_class))
            if markup.key(stated["type"]) in ("personal", "corporate", "geographic"):
                del stated["type"]
        if at and at == term_iri(stated.get("vocab", ""), stated.get("refid", "")):
            stated.pop("vocab", None)
            del stated["refid"]
        if at and at == address_iri(stated.get("href", "")):
            del stated["href"]
        return node

    def field(self, subject: str, element: Element, field: Field) -> str:
        """Writes an element as its table row says, and returns the value."""
        if not has_content(element):
            return ""
        stated = markup.attributes(element)
        predicate = field.by_type.get(markup.key(stated.get("type", "")), field.predicate)
        if field.form is Form.GROUP:
            node = self.node(subject, predicate, field.classes)
            self.attributes(node, stated)
            self.add(node, field.text, self.literal(element, own=True))
            for child in element:
                if part := field.parts.get(markup.tag(child)):
                    self.field(node, child, part)
            self.extensions(node, element)
            return node
        if field.form is Form.TERM:
            value = self.term(subject, predicate, element, field.classes, stated)
        else:
            # An element may be nothing but a pointer.
            value = self.literal(element) or literal(stated.get("href") or stated.get("refid", ""))
            self.add(subject, predicate, value)
        if predicate != field.predicate:
            stated.pop("type", None)
        self.qualify(subject, predicate, value, stated)
        return value

    def skip(self, element: Element) -> None:
        self._used.update(element.iter())

    def extensions(self, subject: str, element: Element, path: str = "") -> None:
        """Keeps the text that no rule has used, under the path that leads to it."""
        kind = markup.attributes(element).get("type") if path else None
        path += markup.local_name(element) + (f"[{kind}]" if kind else "")
        if element not in self._used and (value := self.literal(element, own=True)):
            node = self.node(subject, ARCHIPEL + "extension")
            self.say(node, ARCHIPEL + "elementName", path)
            self.add(node, RDF + "value", value)
        for child in element:
            if child not in self._used or len(child):
                self.extensions(subject, child, path + "/")
