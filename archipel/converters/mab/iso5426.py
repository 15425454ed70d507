"""Registers ISO 5426, the Latin character set of MAB2, as a Python codec.

A diacritic is a byte of its own, and stands before its letter where Unicode puts it after.
"""

import codecs
import re
from unicodedata import normalize

ISO_5426 = "iso5426"
MIXED = "iso5426_cp1252"
"""Windows-1252 with umlauts in the manner of ISO 5426, as some library systems export it."""

_FREE = "\ufffe"
_RUNS = {
    0x00: "".join(map(chr, range(0x80))),
    0x88: "\x88\x89",
    0xA1: "¡„£$¥†§′‘“«♭©℗®ʻʼ‚",
    0xB6: "‡·″’”»♯ʹʺ¿",
    # Hook, grave, acute, circumflex, tilde, macron, breve, dot.
    0xC0: "\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307",
    # Diaeresis, umlaut, ring, two high commas, double acute, horn, caron.
    0xC8: "\u0308\u0308\u030a\u0315\u0312\u030b\u031b\u030c",
    # The marks below a letter, from the cedilla on.
    0xD0: "\u0327\u031c\u0326\u0328\u0325\u032e\u0323\u0324\u0332\u0333\u0329\u032d",
    # Halves of marks that span two letters.
    0xDD: "\ufe20\ufe21\ufe23",
    0xE1: "ÆĐ",
    0xE6: "Ĳ",
    0xE8: "ŁØŒ",
    0xEC: "Þ",
    0xF1: "æđð",
    0xF5: "ıĳ",
    0xF8: "łøœßþ",
}
_CHARACTERS = {start + i: char for start, run in _RUNS.items() for i, char in enumerate(run)}
_TABLE = "".join(_CHARACTERS.get(byte, _FREE) for byte in range(256))
_BYTES = {ord(char): byte for byte, char in _CHARACTERS.items()} | {ord("$"): ord("$")}

_MARK = "[\u0300-\u036f\ufe20-\ufe23]"
_BASE = "[^\x00-\x1f\u0300-\u036f\ufe20-\ufe23]"
_split_at_marks = re.compile(f"({_MARK}{_MARK}*)({_BASE})").split
_MARKS_AFTER = re.compile(f"({_BASE})({_MARK}+)")
_UMLAUT = re.compile("É([aouAOU])")


def _decode(data: bytes, errors: str = "strict") -> tuple[str, int]:
    text, length = codecs.charmap_decode(data, errors, _TABLE)
    parts = _split_at_marks(text)
    parts[1::3], parts[2::3] = parts[2::3], parts[1::3]
    return "".join(parts), length


def _encode(text: str, errors: str = "strict") -> tuple[bytes, int]:
    marks_first = _MARKS_AFTER.sub(r"\2\1", normalize("NFD", text))
    return codecs.charmap_encode(marks_first, errors, _BYTES)[0], len(text)


def _decode_mixed(data: bytes, errors: str = "strict") -> tuple[str, int]:
    return _UMLAUT.sub("\\1\u0308", str(data, "cp1252", errors)), len(data)


_CODECS = {
    ISO_5426: codecs.CodecInfo(_encode, _decode, name=ISO_5426),  # type: ignore[arg-type]
    MIXED: codecs.CodecInfo(codecs.getencoder("cp1252"), _decode_mixed, name=MIXED),  # type: ignore[arg-type]
}
codecs.register(lambda name: _CODECS.get(name.replace("iso_", "iso")))
