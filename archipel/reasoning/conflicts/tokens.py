"""Splits a rule file into words, signs and quoted texts, and quotes a text for writing."""

import re
from collections.abc import Iterator
from typing import NamedTuple

_DOUBLE = '"\u201c\u201d\u201e\u201f\u00ab\u00bb'
_SINGLE = "'\u2018\u2019\u201a"
_END = r"(?=[^\S\n]*(?:[,;)\]{}\#\n]|\Z))"
# A text in straight quotes may hold typographic ones. Word processors also mix the two kinds.
_TOKEN = re.compile(
    rf"""(?P<skip>[\s\ufeff\u200b\x1a]+|(?:\#|//|```)[^\n]*)
    |(?P<text>"(?:[^"\\\n]|\\.)*"{_END}
        |[{_DOUBLE}](?:[^{_DOUBLE}\\\n]|\\.)*[{_DOUBLE}]
        |[{_SINGLE}](?:[^{_SINGLE}\\\n]|\\.|[{_SINGLE}](?=\w))*[{_SINGLE}])
    |(?P<open>[{_DOUBLE}{_SINGLE}][^\n]*)
    |(?P<word>\w[\w.:/-]*)
    |(?P<sign>.)""",
    re.VERBOSE,
)
_ESCAPE = re.compile(r'\\(["\\n]|u(?![dD][89a-fA-F])[0-9a-fA-F]{4})')
_UNSAFE = re.compile(r'["\\\x00-\x1f\x7f-\x9f\u2028\u2029\ufeff]')
_SHORT = {'"': r"\"", "\\": r"\\", "\n": r"\n"}


class Token(NamedTuple):
    """A token: `kind` is text, word, sign, end, or open for a text without its closing quote."""

    kind: str
    text: str
    line: int


def tokens(text: str) -> Iterator[Token]:
    line = last = 1
    for found in _TOKEN.finditer(re.sub(r"\r*\n|[\r\x85\u2028\u2029]", "\n", text)):
        if found.lastgroup == "skip":
            line += found[0].count("\n")
            continue
        last = line
        if found.lastgroup == "text":
            yield Token("text", _ESCAPE.sub(_unescaped, found[0][1:-1]), line)
        else:
            yield Token(found.lastgroup or "", found[0], line)
    yield Token("end", "", last)


def quoted(text: str) -> str:
    return '"' + _UNSAFE.sub(lambda m: _SHORT.get(m[0], f"\\u{ord(m[0]):04x}"), text) + '"'


def _unescaped(found: re.Match[str]) -> str:
    return chr(int(found[1][1:], 16)) if found[1][1:] else found[1].replace("n", "\n")
