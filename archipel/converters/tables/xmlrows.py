"""Reads any XML as rows: one for each record element, with XPaths in the place of columns.

Namespaces are taken off first, so that a path needs no prefixes.
"""

import re
from collections import Counter
from collections.abc import Iterator
from copy import deepcopy
from dataclasses import replace
from unicodedata import normalize

from lxml import etree

from archipel.converters.reading import Source
from archipel.converters.vra.markup import local_name, own_text, whole_text
from archipel.converters.xmlrecords import Element, XmlRecord, records, xml_head
from archipel.errors import InputError

_PREFIX = re.compile(r"""("[^"]*"|'[^']*')|(?<![\w.:-])[^\W\d][\w.-]*:(?!:)""")


def compiled(path: str) -> etree.XPath:
    return etree.XPath(_PREFIX.sub(lambda found: found[1] or "", path), regexp=False)


def xpath_fault(path: str) -> str:
    try:
        compiled(path)(etree.Element("record"))
    except (etree.XPathError, ValueError) as error:
        return f"not a usable XPath ({error})."
    return ""


def elements(source: Source, path: str, encoding: str) -> Iterator[XmlRecord]:
    """Yields the elements at the end of a path of names, such as `objects/object`."""
    *outer, name = [step.rpartition(":")[2] for step in path.split("/") if step] or [""]
    for record in records(source, lambda tag: tag.rpartition("}")[2] == name, encoding):
        ancestors = [local_name(holder) for holder in record.element.iterancestors()]
        if ancestors[: len(outer)] == outer[::-1]:
            yield replace(record, element=_without_namespaces(record.element))


def _without_namespaces(record: Element) -> Element:
    copy = deepcopy(record)
    copy.tail = None
    for element in copy.iter(etree.Element):
        element.tag = local_name(element).rpartition(":")[2]
        for name in [name for name in element.attrib if "}" in name]:
            element.set(name.rpartition("}")[2], element.attrib.pop(name))
    return copy


Used = set[tuple[Element, str]]
"""Elements whose text has been taken, with an empty name, and attributes with theirs."""


def select(record: Element, path: etree.XPath, used: Used) -> list[str]:
    try:
        found = path(record)
    except etree.XPathError as error:
        raise InputError(f'the mapping\'s XPath "{path.path}" fails: {error}.') from None
    values = []
    for node in found if isinstance(found, list) else [found]:
        if isinstance(node, Element):
            used.update((inner, "") for inner in node.iter())
            values.append(whole_text(node))
        elif isinstance(node, str):
            if (holder := getattr(node, "getparent", lambda: None)()) is not None:
                used.add((holder, getattr(node, "attrname", "") or ""))
            values.append(normalize("NFC", node.strip()))
        elif node:
            values.append(f"{node:.15g}" if isinstance(node, float) else str(node))
    return values if any(values) else []


def leaves(element: Element, used: Used, path: str = "") -> Iterator[tuple[str, str]]:
    """Yields each text and attribute that is not used, with its path from the record."""
    for name, value in element.items():
        if value.strip() and (element, name) not in used:
            yield f"{path}@{name}", normalize("NFC", value.strip())
    if (element, "") not in used and (text := own_text(element)):
        yield path.rstrip("/") or ".", text
    for child in element.iterchildren(etree.Element):
        yield from leaves(child, used, f"{path}{local_name(child)}/")


def likely_record(source: Source) -> str:
    """Returns the path of the repeated element that holds most of the file's first part."""
    parser = etree.XMLParser(recover=True, resolve_entities=False, no_network=True)
    head = re.sub(r"\A<\?xml.*?\?>", "", xml_head(source) or "", flags=re.DOTALL)
    try:
        root = etree.fromstring(head.encode(), parser)
    except etree.XMLSyntaxError:
        root = None
    if root is None:
        raise InputError("no XML element was found.")
    sizes: Counter[str] = Counter()
    for parent in root.iter(etree.Element):
        children = list(parent.iterchildren(etree.Element))
        counts = Counter(map(local_name, children))
        for child in children:
            if counts[local_name(child)] > 1 and len(child) + len(child.attrib) > 1:
                size = sum(1 + len(inner.attrib) for inner in child.iter(etree.Element))
                sizes[f"{local_name(parent)}/{local_name(child)}"] += size
    if sizes:
        return sizes.most_common(1)[0][0]
    while len(root) == 1 and len(root[0]):
        root = root[0]
    return local_name(root)
