"""Finds a MARC record's encoding from its bytes, because the leader is too often wrong."""

import re
from functools import cached_property
from unicodedata import combining, normalize

from archipel.converters.mab.iso5426 import ISO_5426
from archipel.converters.marc import marc8
from archipel.converters.marc.marc8 import MARC_8
from archipel.converters.text_encodings import FALLBACK, is_mostly_utf8

_UNIMARC_TYPES = (b"x", b"y")
# Halves of ligatures, and the marks of romanised Indic scripts, have no composed form.
_UNCOMPOSED = dict.fromkeys(map(ord, "\ufe20\ufe21\ufe22\ufe23\u0325\u0310\u0332"))
_FOREIGN_RUN = re.compile(rb"[\x80-\xff]+[ -~]?")


def decode(data: bytes, encoding: str) -> str:
    return marc8.decode(data) if encoding == MARC_8 else data.decode(encoding, "replace")


class Detector:
    """Chooses each record's encoding, also by the file's start, since one record shows little."""

    def __init__(self, head: bytes, named: str) -> None:
        self._head = head
        self._named = named

    def encoding_of(self, record: bytes) -> tuple[str, bool]:
        """Returns the encoding, and whether it is a guess."""
        if record.isascii():
            has_escapes = b"\x1b" in record or (b"&#x" in record and record[9:10] != b"a")
            return MARC_8 if has_escapes else "utf-8", False
        if is_mostly_utf8(record):
            return "utf-8", False
        if self._named:
            return self._named, False
        own = _own_encoding(record)
        odd, foreign = _oddness(record)
        if b"\x1b" not in record and 3 * (odd + self._start[0]) > foreign + self._start[1]:
            return FALLBACK, True
        return own, record[9:10] == b"a" and own == MARC_8

    @cached_property
    def _start(self) -> tuple[int, int]:
        records = self._head.split(b"\x1d")
        counts = [_oddness(record.lstrip()) for record in records if not is_mostly_utf8(record)]
        return sum(odd for odd, _ in counts), sum(foreign for _, foreign in counts)


def _own_encoding(record: bytes) -> str:
    return ISO_5426 if record[6:7] in _UNIMARC_TYPES else MARC_8


def _oddness(record: bytes) -> tuple[int, int]:
    """Counts the runs of high bytes that spell no letter in the format's own set, and all runs."""
    runs = [] if b"\x1b" in record else _FOREIGN_RUN.findall(record)
    encoding = _own_encoding(record)
    texts = (normalize("NFC", decode(run, encoding)).translate(_UNCOMPOSED) for run in runs)
    return sum("\ufffd" in text or any(map(combining, text)) for text in texts), len(runs)
