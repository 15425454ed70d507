"""Builds XML from catalogue text, which may hold characters that XML cannot."""

import re

from lxml import etree

from archipel.converters.xmlrecords import Element

XSI = "http://www.w3.org/2001/XMLSchema-instance"
SCHEMA_LOCATION = f"{{{XSI}}}schemaLocation"
LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def legal(text: str) -> str:
    """Returns the text with U+FFFD for each character that XML 1.0 forbids."""
    return _FORBIDDEN.sub("\ufffd", text)


def add(
    parent: Element, name: str, text: str = "", stated: dict[str, str] | None = None
) -> Element:
    """Appends and returns a child, in its parent's namespace unless `name` has one.

    Attributes without a value are left out.
    """
    namespace = "" if name[0] == "{" else str(parent.tag).partition("}")[0] + "}"
    child = etree.SubElement(parent, namespace + name)
    child.text = legal(text) or None
    for attribute, value in (stated or {}).items():
        if value:
            child.set(attribute, legal(value))
    return child
