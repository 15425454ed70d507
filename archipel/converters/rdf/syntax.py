"""Tells from a file's first bytes whether it is RDF, and in which syntax."""

import re

from pyoxigraph import RdfFormat

from archipel.converters.reading import Source
from archipel.converters.text_encodings import head_text
from archipel.ontology.namespaces import RDF

_COMMENTS = re.compile(r"(?:\s+|#[^\r\n]*)*+")
_XML_ROOT = re.compile(
    r"(?:\s+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(?:\[.*?\]\s*)?>)*+<([\w.:-]+)(\s[^>]*)?",
    re.DOTALL,
)
_JSON_LD = re.compile(r'[\[\s]*+\{\s*+(?=").*?"@(?:context|id|graph|type)"\s*:', re.DOTALL)
_NAME = r"[\w.-]*+:[\w.%-]++"
_NODE = rf"(?:<[^<>\r\n]*>|{_NAME})"
_VERB = (
    rf"(?:<(?:[\w+.-]+:/|urn:|tag:|#)[^<>\r\n]*>|a\s+{_NODE}|{_NAME}\s+[\"'<\[(]|{_NAME}\s+{_NAME})"
)
_TURTLE = re.compile(
    rf"@(?:prefix|base|version|keywords|forAll|forSome)\b|@\w+\s+[\w.-]*:\s*<"
    rf"|(?i:prefix\s+[\w.-]*:\s*<|base\s*<|version\s+[\"']1\.|graph\s+{_NODE}\s*\{{)"
    rf"|(?:{_NODE}?\s*\{{\s*+)?(?:<<\s*+)?(?:{_NODE}|\[\s*+\]?)\s*+{_VERB}"
)
# A few stray lines, such as a comment without its #, make a broken file and not a foreign one.
_LATE_PREFIX = re.compile(r"(?:(?!```|~~~)[^\r\n]*+[\r\n]++){1,5}@prefix\s+[\w.-]*:\s*<")
_QUAD_LINE = re.compile(r"(?:<[^<>\s]*>|_:\S+)[ \t]*<[^<>\s]*>[^\r\n]*\.[ \t]*(?:[\r\n#]|$)")


def sniff(source: Source) -> bool:
    return bool(candidates(source))


def candidates(source: Source) -> list[RdfFormat]:
    """Returns the syntaxes that the file may be in, likeliest first. TriG includes Turtle."""
    text = head_text(source)
    comments = _COMMENTS.match(text)
    start = comments.end() if comments else 0
    if _TURTLE.match(text, start):
        if _QUAD_LINE.match(text, start):
            return [RdfFormat.N_QUADS, RdfFormat.TRIG, RdfFormat.N3]
        return [RdfFormat.TRIG, RdfFormat.N_QUADS, RdfFormat.N3]
    if root := _XML_ROOT.match(text):
        name, attributes = root[1], root[2] or ""
        is_node = RDF in attributes and re.search(r":(about|ID|nodeID)\s*=", attributes)
        if name.rpartition(":")[2] == "RDF" or name == "rdf:Description" or is_node:
            return [RdfFormat.RDF_XML]
    elif _LATE_PREFIX.match(text, start):
        return [RdfFormat.TRIG]
    return [RdfFormat.JSON_LD] if _JSON_LD.match(text) else []
