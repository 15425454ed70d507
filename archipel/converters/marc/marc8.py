"""Decodes MARC-8 with pymarc's tables.

pymarc's own decoder puts a space for a byte that it does not know, which hides a wrong encoding.
"""

import codecs
import re

MARC_8 = "marc8"

_ASCII, _ANSEL, _EAST_ASIAN = b"BE1"
# The first group is an escape to a set of symbols; the others name the half and its new set.
_ESCAPE = re.compile(rb"\x1b(?:([gbps])|\$?([(,)-]?)!?([0-~]))")
_REFERENCE = re.compile(r"&#x([0-9A-Fa-f]{4,5});")
_UNKNOWN = (0xFFFD, False)


def decode(data: bytes) -> str:
    r"""Returns the text of one field, with U+FFFD for each byte that means nothing.

    >>> decode(b"Gda\xe2nsk, \x1b(NMIR\x1b(B") == "Gdan\u0301sk, мир"
    True
    """
    is_plain = data.isascii() and b"\x1b" not in data
    text = data.decode() if is_plain else _translate(data)
    # What MARC-8 cannot spell is written as a character reference.
    return _REFERENCE.sub(_character, text) if "&#" in text else text


def _character(reference: re.Match[str]) -> str:
    character = chr(int(reference[1], 16))
    return character if character.isprintable() else reference[0]


def _translate(data: bytes) -> str:
    from pymarc.marc8_mapping import CODESETS

    halves = [_ASCII, _ANSEL]
    text: list[str] = []
    marks: list[str] = []
    at = 0
    while at < len(data):
        byte = data[at]
        if byte == 0x1B and (escape := _ESCAPE.match(data, at)):
            final = (escape[1] or escape[3])[0]
            halves[escape[2] in (b")", b"-")] = _ASCII if final == ord("s") else final
            at = escape.end()
            continue
        if byte == 0x1F:
            # A subfield's code is ASCII in any script.
            text += [*marks, data[at : at + 2].decode("ascii", "replace")]
            marks.clear()
            at += 2
            continue
        charset = halves[byte >> 7]
        table = CODESETS.get(charset, {})
        width = 3 if charset == _EAST_ASIAN and byte > 0x20 else 1
        code = int.from_bytes(data[at : at + width])
        # A set may be put in either half.
        other_half = code ^ int.from_bytes(b"\x80" * width)
        point, is_mark = table.get(code) or table.get(other_half, _UNKNOWN)
        if byte <= 0x20:
            point, is_mark = byte, False
        elif 0x80 <= byte < 0xA0:
            point, is_mark = CODESETS[_ANSEL].get(byte, _UNKNOWN)
        if is_mark:
            marks.append(chr(point))
        else:
            text += [chr(point), *marks]
            marks.clear()
        at += width
    return "".join(text + marks)


def _decode_record(data: bytes, errors: str = "strict") -> tuple[str, int]:
    """Decodes a record field by field, since each field starts in the default character sets."""
    return "\x1e".join(map(decode, bytes(data).split(b"\x1e"))), len(data)


_CODEC = codecs.CodecInfo(codecs.ascii_encode, _decode_record, name=MARC_8)  # type: ignore[arg-type]
codecs.register(lambda name: _CODEC if name.replace("_", "") == MARC_8 else None)
