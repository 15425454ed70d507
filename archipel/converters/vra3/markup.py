"""Recognises the XML and SGML forms by their tags, and reads their trees of elements."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count

from archipel.converters.vra.markup import key
from archipel.converters.vra3 import tables
from archipel.converters.vra3.record import RawRecord, Tagged
from archipel.ontology.model import Native
from archipel.ontology.terms import clean

_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)
_START = re.compile(r"<(?:[\w.-]++:)?([^\W\d][\w./-]*+)([^<>]*+)>\s*+(?=(</|<!\[CDATA|<|))")
_is_other_format = re.compile(
    r"(?i)<(?:[\w.-]+:)?(?:html|rdf|rss|svg|(?:title|agent|worktype)set)[\s>]|vracore4"
).search
_CORE_3_ONLY = ("recordtype", "recordnativeid", "recorducaiid", "idnumber")


@dataclass(slots=True)
class Node:
    """An element. One that may be a record has its line and its bytes."""

    name: str
    attributes: dict[str, str]
    content: "list[str | Node]" = field(default_factory=list)
    line: int = 0
    native: Native | None = None


class Outline:
    """The tags at the start of a file."""

    def __init__(self, head: str) -> None:
        self._head = _COMMENT.sub("", head)
        self._tags = [] if _is_other_format(self._head) else _START.findall(self._head)
        self.names = {key(name) for name, _, _ in self._tags}

    def is_xml(self) -> bool:
        return self._head.lstrip().startswith("<?xml") or "xmlns" in self._head

    def is_core_3(self) -> bool:
        """Returns whether it has a name that neither Dublin Core nor VRA Core 4 has."""
        return any(
            key(name).startswith(_CORE_3_ONLY) or ("." in name and key(name) in tables.NAMES)
            for name, _, _ in self._tags
        ) or ("creator" in self.names and any(name.startswith("vra") for name in self.names))

    def record_tags(self) -> set[str]:
        """Returns the tags that open a record, or none if the file is a bare run of fields."""
        holders: list[str] = []
        usual: list[str] = []
        for name, rest, following in self._tags:
            if key(name) in tables.NAMES:
                if usual:
                    break
                holders.append("")
            elif following == "<" and not rest.endswith("/"):
                holders.append(key(name))
                if key(name) in tables.RECORD_TAGS:
                    usual.append(key(name))
        if usual:
            # A wrapper may have a record's name too, but it stands only once.
            counts = Counter(key(name) for name, _, _ in self._tags)
            tag = next((name for name in usual if counts[name] > 1), usual[0])
            return {"work", "image", "surrogate"} if tag in tables.KINDS else {tag}
        return set(holders[: holders.index("")][-1:]) if "" in holders else set()


def may_be_record(name: str) -> bool:
    return key(name) in ("work", "image", "surrogate")


def raw_records(node: Node, outer: str = "") -> Iterator[RawRecord]:
    """Yields the record, if it has any text, and those nested in it."""
    assert node.native
    tree = _Tree()
    kind = node.name
    for name, value in node.attributes.items():
        if name == "type" and key(value) in tables.KINDS:
            kind = value
        elif name != "schemalocation" and name != "lang":
            tree.texts.append(Tagged(name, value))
    tree.read(node, "", 0, node.attributes.get("lang", ""))
    raw = RawRecord(tree.texts, node.line, node.native, kind, outer)
    if tree.texts:
        yield raw
    for inner in tree.records:
        yield from raw_records(inner, raw.id if tree.texts else outer)


class _Tree:
    def __init__(self) -> None:
        self.texts: list[Tagged] = []
        self.records: list[Node] = []
        self._groups = count(1)

    def read(self, node: Node, path: str, group: int, language: str) -> None:
        if text := clean(_text(node)):
            vocabulary = node.attributes.get("vocab", "")
            self.texts.append(Tagged(path or "Text", text, group, language, vocabulary))
        for child in node.content:
            if isinstance(child, str) or key(child.name) in tables.INLINE:
                continue
            parts = [part for part in child.content if _is_element(part)]
            if child.native and parts and not _is_field(path):
                self.records.append(child)
                continue
            stated = dict(child.attributes)
            name = _joined(path, child.name)
            for attribute in ("qualifier", "type"):
                qualified = f"{name}.{stated.get(attribute)}"
                is_known = key(qualified) in tables.NAMES or key(name) in tables.OPEN_ENDED
                if attribute in stated and is_known:
                    name = qualified
                    del stated[attribute]
            inner = group or (next(self._groups) if parts or stated else 0)
            self.read(child, name, inner, stated.pop("lang", language))
            stated.pop("vocab", None)
            self.texts += [_attribute(name, *pair, inner) for pair in stated.items()]


def _attribute(element: str, name: str, value: str, group: int) -> Tagged:
    detail = f"{element.partition('.')[0]}.{name}"
    # The @ keeps it from being read as one more title or date.
    return Tagged(
        detail if key(detail) in tables.DETAILS else f"@{name} of {element}", value, group
    )


def _is_element(part: str | Node) -> bool:
    return isinstance(part, Node) and key(part.name) not in tables.INLINE


def _is_field(path: str) -> bool:
    return key(path.partition(".")[0]) in tables.NAMES


def _joined(path: str, name: str) -> str:
    """Returns a child's dotted name, without a repeated parent or a mere wrapper."""
    if not path or key(name).startswith(key(path)):
        return name
    if key(f"{path}.{name}") not in tables.NAMES and key(name) in tables.NAMES:
        is_wrapper = key(path).removesuffix("s") == key(name) or not _is_field(path)
        if is_wrapper or key(name) in tables.DETAILS:
            return name
    return f"{path}.{name}"


def _text(node: Node) -> str:
    pieces = []
    for part in node.content:
        if isinstance(part, str):
            pieces.append(part)
        elif (edge := tables.INLINE.get(key(part.name))) is None:
            pieces.append(" ")
        else:
            pieces += [edge, _whole_text(part), edge]
    return "".join(pieces)


def _whole_text(node: Node) -> str:
    return "".join(part if isinstance(part, str) else _whole_text(part) for part in node.content)
