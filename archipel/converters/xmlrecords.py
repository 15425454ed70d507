"""Streams the records of an XML file, each as an element and as the bytes that the file held.

lxml builds the tree but tells no offsets. So a cursor follows it through the text, one start
tag for each element visited, and cuts out the records that the parser has already accepted.
"""

import io
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from lxml import etree

from archipel.converters.reading import Source
from archipel.converters.text_encodings import head_text, line_breaks
from archipel.converters.xmltext import XmlText
from archipel.errors import InputError

Element = etree._Element

MAX_PROLOG = 1024 * 1024
"""Characters that may stand before the root element."""

_ASIDE = r"!--.*?-->|!\[CDATA\[.*?\]\]>|\?.*?\?>"
_TAG_REST = r"""(?:[^>"']++|"[^"]*+"|'[^']*+')*+>"""
_DOCTYPE = rf"""<!DOCTYPE(?:[^>\["']++|"[^"]*+"|'[^']*+')*+
    (?:\[(?:<(?:{_ASIDE})|"[^"]*+"|'[^']*+'|[^\]"'])*+\]\s*)?>"""
_PROLOG = re.compile(
    rf"(?:[\s\ufeff]++|<(?:{_ASIDE})|(?P<doctype>{_DOCTYPE}))*+(?=<(?P<root>[^\s<>/!?]+)[\s/>])",
    re.DOTALL | re.VERBOSE,
)
_DECLARATION = re.compile(r"[\s\ufeff]*(<\?xml\s.*?\?>)?", re.DOTALL)
_ENTITY = re.compile(rf"<(?:{_ASIDE})|(<!ENTITY)", re.DOTALL)
_START_TAG = re.compile(rf"<(?:{_ASIDE}|([^\s/>!?]+){_TAG_REST})", re.DOTALL)
_LOOKS_LIKE_XML = re.compile(r"<(\?xml|!--|!DOCTYPE|[^\W\d][\w.-]*(:[^\W\d][\w.-]*)?(\s|/?>))")


@dataclass(frozen=True, slots=True)
class XmlRecord:
    """One record. `element` has no comments, and keeps its ancestors until the next is read."""

    element: Element
    line: int
    native_bytes: bytes
    encoding: str
    encoding_guessed: bool = False
    """The file is not UTF-8 and names no other encoding, so the reader should say so."""


def xml_head(source: Source) -> str | None:
    """Returns the start of the file from its first `<`, or None if it is not XML."""
    text = head_text(source).lstrip("\ufeff \t\r\n")
    return text if _LOOKS_LIKE_XML.match(text) else None


def records(
    source: Source, wanted: Callable[[str], bool], encoding: str = ""
) -> Iterator[XmlRecord]:
    """Yields the outermost elements whose `{namespace}local` tag is wanted, in file order.

    `encoding` serves a file that is not Unicode and declares no code page. Where the file is
    broken, the records before the fault are yielded and then `InputError` is raised.
    """
    with source.open() as stream:
        document = _Document(source.name, XmlText(stream, encoding))
        yield from document.visit(document.root(), lru_cache(maxsize=1024)(wanted))


def inner_records(outer: XmlRecord, wanted: Callable[[Element], bool]) -> Iterator[XmlRecord]:
    """Yields the wanted elements at any depth inside a record, each with its line and bytes."""
    if not any(map(wanted, outer.element.iterdescendants())):
        return
    text = outer.native_bytes.decode(outer.encoding)
    starts = (tag for tag in _START_TAG.finditer(text) if tag[1])
    line, counted = outer.line, 0
    for element, start in zip(outer.element.iter(), starts, strict=True):
        if element is not outer.element and wanted(element):
            line += line_breaks(text[counted : start.start()])
            counted = start.start()
            native = text[counted : _element_end(text, start[1], counted)].encode(outer.encoding)
            yield replace(outer, element=element, line=line, native_bytes=native)


@lru_cache(maxsize=64)
def _tags_named(name: str) -> re.Pattern[str]:
    return re.compile(rf"<(?:(/?){re.escape(name)}(?=[\s/>]){_TAG_REST}|{_ASIDE})", re.DOTALL)


def _element_end(text: str, name: str, start: int) -> int:
    # Mostly the name next occurs in the end tag, and no comment or the like could hold that.
    again = text.find(name, start + len(name) + 1)
    if again > 0 and text.startswith(f"</{name}>", again - 2):
        inside = text[start:again]
        opening = _START_TAG.match(inside)
        if "!" not in inside and "?" not in inside and opening and opening[0][-2] != "/":
            return again + len(name) + 1
    depth = 0
    for tag in _tags_named(name).finditer(text, start):
        if tag[1] is not None and not tag[0].endswith("/>"):
            depth += -1 if tag[1] else 1
        if depth == 0:
            return tag.end()
    return len(text)


class _Cursor:
    """A position in well-formed text, of which only the unread part is kept."""

    def __init__(self) -> None:
        self.line = 1
        self._text = ""
        self._at = 0
        self._waiting: list[str] = []

    def extend(self, chunk: str) -> None:
        self._waiting.append(chunk)

    @property
    def text(self) -> str:
        # Joined only when needed, or a very long record would be copied once for each chunk.
        if self._waiting:
            self._text = "".join([self._text[self._at :], *self._waiting])
            self._at = 0
            self._waiting.clear()
        return self._text

    def last_line(self) -> int:
        return self.line + line_breaks(self.text[self._at :])

    def move(self, position: int) -> str:
        passed = self.text[self._at : position]
        self.line += line_breaks(passed)
        self._at = position
        return passed

    def next_start_tag(self) -> re.Match[str] | None:
        tag = _START_TAG.search(self.text, self._at)
        while tag and not tag[1]:
            tag = _START_TAG.search(self._text, tag.end())
        return tag


class _Document:
    """A tree that grows as chunks are parsed and is pruned as it is walked."""

    def __init__(self, name: str, text: XmlText) -> None:
        self._name = name
        self._text = text
        self._chunks = iter(text)
        self._cursor = _Cursor()
        self._newlines = io.IncrementalNewlineDecoder(None, translate=True)
        self._root: Element | None = None
        self._ended = False
        self._fault: InputError | None = None
        self._unsound_from: int | None = None

    def root(self) -> Element:
        while not (prolog := _PROLOG.match(self._cursor.text)):
            if len(self._cursor.text) > MAX_PROLOG or self._read() is None:
                break
        text = self._cursor.text
        if prolog and prolog["doctype"]:
            self._refuse_entities(text, prolog.end())
        # Events are asked for only to get hold of the root: one for each element is slow.
        self._parser = etree.XMLPullParser(
            events=("start",),
            tag="{*}" + prolog["root"].rpartition(":")[2] if prolog else None,
            encoding="utf-8",
            resolve_entities=False,
            no_network=True,
            load_dtd=False,
            remove_comments=True,
            remove_pis=True,
        )
        # The declaration may be wrong or misplaced. Blanks keep lines and columns as they were.
        self._parse(_DECLARATION.sub(lambda found: re.sub(r"\S", " ", found[0]), text, count=1))
        if not prolog:
            raise self._fault or self._error(self._cursor.last_line(), "no XML element was found")
        self._cursor.move(prolog.end())
        while self._root is None:
            self._pull()
        return self._root

    def visit(self, element: Element, wanted: Callable[[str], bool]) -> Iterator[XmlRecord]:
        start = self._cursor.next_start_tag()
        if start is None or not isinstance(element.tag, str):
            raise self._fault or self._error(self._cursor.line, "an element cannot be read")
        if wanted(element.tag):
            yield self._record(element)
            return
        self._cursor.move(start.end())
        previous = None
        while True:
            child = next(iter(element), None) if previous is None else previous.getnext()
            if child is not None:
                if previous is not None:
                    element.remove(previous)
                yield from self.visit(child, wanted)
                previous = child
            elif self._is_closed(element):
                return
            else:
                self._pull()

    def _record(self, element: Element) -> XmlRecord:
        while not self._is_closed(element):
            self._pull()
        start = self._cursor.next_start_tag()
        assert start, "the parser has accepted this tag"
        self._cursor.move(start.start())
        line = self._cursor.line
        native = self._cursor.move(_element_end(self._cursor.text, start[1], start.start()))
        if self._fault and self._unsound_from and self._cursor.line >= self._unsound_from:
            raise self._fault
        encoding = self._text.encoding
        return XmlRecord(element, line, native.encode(encoding), encoding, self._text.guessed)

    def _is_closed(self, element: Element) -> bool:
        if self._ended or element.tail is not None or element.getnext() is not None:
            return True
        parent = element.getparent()
        return parent is not None and self._is_closed(parent)

    def _read(self) -> str | None:
        try:
            chunk = next(self._chunks, None)
        except UnicodeDecodeError as error:
            raise self._error(
                self._cursor.last_line(),
                f"byte 0x{error.object[error.start]:02X} is not {self._text.encoding} text; "
                "save the whole file as UTF-8",
            ) from None
        self._cursor.extend(chunk or "")
        return chunk

    def _pull(self) -> None:
        if self._fault:
            raise self._fault
        if self._ended:
            raise self._error(self._cursor.line, "the root element cannot be read")
        self._parse(self._read())

    def _parse(self, chunk: str | None) -> None:
        """Feeds a chunk, or ends the file. A fault waits until the records before it are out."""
        try:
            self._parser.feed(self._newlines.decode(chunk or "", chunk is None).encode())
            if chunk is None:
                self._parser.close()
        except etree.XMLSyntaxError as error:
            self._fault = self._error(error.lineno or 1, f"not well-formed XML: {error.msg}")
        for _, element in self._parser.read_events():
            if self._root is None:
                self._root = element
        # lxml passes over some faults, such as an undefined entity, and would drop its text.
        for entry in self._parser.feed_error_log:
            undefined_entity = "UNDECLARED_ENTITY" in entry.type_name
            if undefined_entity or entry.level >= etree.ErrorLevels.ERROR:
                cause = f"not well-formed XML at column {entry.column}: {entry.message.strip()}"
                if "XML_PARSE_HUGE" in entry.message:
                    cause = "elements nest more than 256 deep, or one text is longer than 10 MB"
                self._fault = self._error(entry.line, cause + _REMEDIES.get(entry.type_name, ""))
                if undefined_entity or entry.level < etree.ErrorLevels.FATAL:
                    self._unsound_from = entry.line
                break
        self._ended = chunk is None and not self._fault

    def _refuse_entities(self, text: str, end: int) -> None:
        for found in _ENTITY.finditer(text, 0, end):
            if found[1]:
                raise self._error(
                    1 + line_breaks(text[: found.start()]),
                    "the file declares XML entities, which are not expanded; "
                    "write their text in place (xmllint --noent --dropdtd does so)",
                )

    def _error(self, line: int, cause: str) -> InputError:
        return InputError(f"{self._name}, line {line}: {cause}.")


_AMPERSAND = "; write a literal & as &amp;"
_CHARACTER = "; write the character itself"
_REMEDIES = {
    "ERR_ENTITYREF_SEMICOL_MISSING": _AMPERSAND,
    "ERR_UNDECLARED_ENTITY": _CHARACTER,
    "WAR_UNDECLARED_ENTITY": _CHARACTER,
    "ERR_TAG_NOT_FINISHED": "; the file seems to be cut off",
}
