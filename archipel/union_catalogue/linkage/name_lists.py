"""Splits cells that name several people."""

import re
from collections.abc import Sequence

from archipel.union_catalogue.linkage.name_words import GENERATION, NUMERALS, PARTICLES

_AND = re.compile(r",? (?:and|und|&) ")
_COMMA = re.compile(r",(?![^(]{0,80}\))")


def split_names(cells: Sequence[str]) -> list[tuple[str, ...]]:
    """Splits cells into names. The whole column decides if commas separate or invert names.

    >>> split_names(["Ada Lovelace, Charles Babbage"]), split_names(["van Gogh, Vincent Willem"])
    ([('Ada Lovelace', 'Charles Babbage')], [('van Gogh, Vincent Willem',)])
    """
    listed = {cell: [p.strip() for p in re.split("[;|]", cell) if p.strip()] for cell in cells}
    commas = [_at_commas(part) for parts in listed.values() for part in parts]
    votes = [all(map(_is_whole, pieces)) for pieces in commas if len(pieces) > 1]
    by_comma = sum(votes) > 0.7 * len(votes)
    split = {
        cell: tuple(
            name
            for part in parts
            for joined in _at_and(part)
            for name in (_at_commas(joined) if by_comma else [joined])
        )
        for cell, parts in listed.items()
    }
    return [split[cell] for cell in cells]


def _at_and(text: str) -> list[str]:
    pieces = _AND.split(text)
    return pieces if all(map(_is_whole, pieces)) else [text]


def _at_commas(text: str) -> list[str]:
    names: list[str] = []
    for piece in filter(None, map(str.strip, _COMMA.split(text))):
        word = piece.lower().rstrip(".")
        if names and (GENERATION.fullmatch(word) or word in NUMERALS):
            names[-1] += f" {piece}"
        else:
            names.append(piece)
    return names


def _is_whole(name: str) -> bool:
    words = [word for word in name.lower().split() if word not in PARTICLES]
    return len(words) > 1 and not any(map(str.isdigit, name))
