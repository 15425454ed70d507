"""Reads synonyms and broader terms from the database files of an installed Princeton WordNet."""

import os
from collections.abc import Iterator
from functools import cache
from pathlib import Path

_USUAL_PLACES = (
    "/usr/share/wordnet",
    "/usr/share/wordnet-3.0/dict",
    "/usr/share/wordnet/dict",
    "/usr/local/share/WordNet",
    "/usr/local/WordNet-3.0/dict",
    "/opt/homebrew/opt/wordnet/dict",
    "~/nltk_data/corpora/wordnet",
)
_FILES = ("index.noun", "data.noun", "index.adj", "data.adj", "noun.exc")
_ENDINGS = (("s", ""), ("es", ""), ("ies", "y"), ("men", "man"))
_HYPERNYM, _PERTAINYM = b"@", b"\\"
_SENSES = 3
"""How many senses of a word are used, commonest first. Rare ones would relate nearly anything."""
_LEVELS_UP = 3


class WordNet:
    """WordNet's files, searched by bisection without parsing. A sense is a noun's file offset."""

    def __init__(self, folder: Path) -> None:
        self._files = {name: (folder / name).read_bytes() for name in _FILES}

    def senses(self, term: str) -> tuple[int, ...]:
        """Returns the senses of a noun, singular or plural, with underscores between its words."""
        for form in self._singulars(term):
            if senses := self._offsets("noun", form):
                return senses
        return ()

    def pertains_to(self, adjective: str) -> tuple[int, ...]:
        """Returns the nouns that an adjective stands for, as renal does for kidney."""
        return tuple(
            noun
            for offset in self._offsets("adj", adjective)
            for noun in self._pointers("adj", offset, _PERTAINYM)
        )

    def qualities(self, adjective: str) -> tuple[int, ...]:
        """Returns an adjective's senses, negated to keep them apart from those of nouns."""
        return tuple(-offset for offset in self._offsets("adj", adjective))

    def broader(self, senses: tuple[int, ...]) -> frozenset[int]:
        found: set[int] = set()
        level = set(senses)
        for _ in range(_LEVELS_UP):
            level = {up for sense in level for up in self._pointers("noun", sense, _HYPERNYM)}
            found |= level
        return frozenset(found)

    def _singulars(self, term: str) -> Iterator[str]:
        yield term
        yield from (form.decode("latin-1") for form in self._line("noun.exc", term)[1:])
        yield from (term.removesuffix(old) + new for old, new in _ENDINGS if term.endswith(old))

    def _offsets(self, part: str, term: str) -> tuple[int, ...]:
        fields = self._line(f"index.{part}", term)
        try:
            return tuple(map(int, fields[-int(fields[2]) :][:_SENSES])) if fields else ()
        except (ValueError, IndexError):
            return ()

    def _pointers(self, part: str, offset: int, symbol: bytes) -> list[int]:
        data = self._files[f"data.{part}"]
        fields = data[offset : data.find(b"|", offset)].split()
        return [
            int(target)
            for mark, target, kind in zip(fields, fields[1:], fields[2:], strict=False)
            if mark == symbol and kind == b"n" and target.isdigit()
        ]

    def _line(self, file: str, term: str) -> list[bytes]:
        """Returns the fields of the line that begins with the term, in a sorted file."""
        data, wanted = self._files[file], term.encode(errors="replace") + b" "
        low, high = 0, len(data) if term else 0
        while low < high:
            start = data.rfind(b"\n", 0, (low + high) // 2) + 1
            end = data.find(b"\n", start) + 1 or len(data)
            line = data[start:end]
            if line.startswith(wanted):
                return line.split()
            low, high = (end, high) if line < wanted else (low, start)
        return []


def installed() -> WordNet | None:
    """Returns the WordNet in $WNSEARCHDIR if that is set, else the first in a usual place."""
    chosen = os.environ.get("WNSEARCHDIR")
    for place in [chosen] if chosen else _USUAL_PLACES:
        try:
            return _opened(Path(place).expanduser())
        except (OSError, RuntimeError):
            continue
    return None


@cache
def _opened(folder: Path) -> WordNet:
    return WordNet(folder)
