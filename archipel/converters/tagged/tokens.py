"""Splits SGML-style text into tags and the text between them."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from html import unescape
from html.entities import html5

from archipel.converters.text_encodings import line_breaks
from archipel.converters.vra.markup import key
from archipel.converters.vra3.text import check_size, printable
from archipel.errors import InputError
from archipel.ontology.terms import clean

_TOKEN = re.compile(
    r"""(?P<aside><!--.*?(?:-->|\Z))
    | <!\[CDATA\[(?P<verbatim>.*?)(?:\]\]>|\Z)
    | (?P<declaration><[!?][^<>]*+>?)
    | <(?P<end>/?)(?:[\w.-]++:)?(?P<name>[^\W\d][\w.-]*+(?:/[\w.-]++)?)
      (?P<attributes>(?:\s(?:=\s*+"[^"<]*+"|=\s*+'[^'<]*+'|[^<>])*+)?/?)>
    | (?P<short></>)
    | <?[^<]*+""",
    re.DOTALL | re.VERBOSE,
)
_ATTRIBUTE = re.compile(r"""([^\s=]++)(?:\s*+=\s*+(?:"([^"]*+)"|'([^']*+)'|(\S++)))?""")
_REFERENCE = re.compile(r"&(#\d{1,7}(?!\d)|#[xX][0-9a-fA-F]{1,6}|[A-Za-z][A-Za-z0-9]{1,31})(;?)")
_is_own_entity = re.compile(r"(?i)<!ENTITY(?!\s+%\s+ISO\w+\s+PUBLIC)").match


@dataclass(slots=True)
class Token:
    """A start tag, an end tag, or with neither flag text. `</>` is an end tag without a name."""

    written: str
    line: int
    name: str = ""
    starts: bool = False
    ends: bool = False
    text: str = ""
    attributes: dict[str, str] = field(default_factory=dict)


class Tokens:
    """A file's tokens. `unknown_entities` has the references left as written, with their lines."""

    def __init__(self, chunks: Iterable[str]) -> None:
        self.unknown_entities: dict[str, int] = {}
        self._chunks = chunks
        self._line = 1

    def __iter__(self) -> Iterator[Token]:
        rest = ""
        for chunk in self._chunks:
            # The last match may go on in the next chunk.
            found = [match for match in _TOKEN.finditer(rest + chunk) if match[0]]
            rest = found.pop()[0] if found else ""
            yield from map(self._token, found)
            check_size(len(rest), self._line)
        yield from (self._token(match) for match in _TOKEN.finditer(rest) if match[0])

    def _token(self, match: re.Match[str]) -> Token:
        token = Token(match[0], self._line)
        if match["name"]:
            token.name, token.starts = match["name"], not match["end"]
            token.ends = bool(match["end"]) or match["attributes"].endswith("/")
            for name, *values in _ATTRIBUTE.findall(match["attributes"].removesuffix("/")):
                if value := clean(self._resolved("".join(values))):
                    token.attributes[key(name.rpartition(":")[2])] = value
        elif match["short"]:
            token.ends = True
        elif match["verbatim"] is not None:
            token.text = match["verbatim"]
        elif match["aside"] and not match[0].endswith("-->"):
            raise InputError(f"line {self._line}: a comment is never closed; end it with -->.")
        elif _is_own_entity(match[0]):
            raise InputError(
                f"line {self._line}: the file declares entities, which are not expanded; "
                "write their text in place."
            )
        elif not match["aside"] and not match["declaration"]:
            token.text = self._resolved(printable(match[0]))
        self._line += line_breaks(match[0])
        return token

    def _resolved(self, text: str) -> str:
        return _REFERENCE.sub(self._character, text) if "&" in text else text

    def _character(self, reference: re.Match[str]) -> str:
        name, closed = reference.groups()
        is_parameter = reference.string.startswith("=", reference.end())
        # SGML lets the semicolon go, but "R&D" and "?a=1&copy=2" mean what they say.
        if name[0] == "#" or (name + closed in html5 and (closed or not is_parameter)):
            return unescape(reference[0])
        if closed:
            self.unknown_entities.setdefault(reference[0], self._line)
        return reference[0]
