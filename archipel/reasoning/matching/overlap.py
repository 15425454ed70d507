"""Pairs the words of two labels, across word order, spelling, synonyms and compounds."""

from collections.abc import Container

from msgspec import Struct

from archipel.reasoning.matching.lexicon import Lexicon
from archipel.reasoning.matching.names import Name, is_mark

_SHORTEST_PART = 4
_LINKING_LETTERS = ("", "s", "es", "n", "en", "e", "er")
_IMPLIED = 0.4
"""The factor on an unpaired word's weight if a label of the other concept's ancestors has it."""

_Word = tuple[str, str, float]
"""Spelling, stem and weight."""


class Overlap(Struct, frozen=True, gc=False):
    similarity: float
    shared: tuple[str, ...]
    only_one: tuple[str, ...]
    only_other: tuple[str, ...]
    same_head: bool

    @property
    def marks_differ(self) -> bool:
        return any(map(is_mark, self.only_one + self.only_other))


def overlap(
    one: Name,
    other: Name,
    lexicon: Lexicon,
    above_one: Container[str] = (),
    above_other: Container[str] = (),
) -> Overlap:
    """Pairs two labels' words, and scores the paired words' share of the total weight.

    `above_one` and `above_other` hold the stems in the labels of each concept's ancestors.
    """
    pairing = _Pairing(_words(one, lexicon), _words(other, lexicon))
    pairing.pair_equals()
    if pairing.ours and pairing.theirs:
        pairing.pair_similars(lexicon, one.language == other.language == "en")
    if pairing.ours and pairing.theirs:
        pairing.pair_parts(lexicon)
    unpaired = sum(
        weight * (_IMPLIED if stem in implied else 1)
        for words, implied in ((pairing.ours, above_other), (pairing.theirs, above_one))
        for _, stem, weight in words
    )
    ours, theirs = (tuple(word[1] for word in words) for words in (pairing.ours, pairing.theirs))
    return Overlap(
        pairing.agreed / (pairing.paired + unpaired),
        tuple(sorted(pairing.shared)),
        ours,
        theirs,
        bool(pairing.shared)
        and not any(map(one.head.endswith, ours))
        and not any(map(other.head.endswith, theirs)),
    )


def _words(name: Name, lexicon: Lexicon) -> list[_Word]:
    return list(zip(name.words, name.stems, map(lexicon.weight, name.stems), strict=True))


class _Pairing:
    """The pairing of two labels' words. `ours` and `theirs` hold those still unpaired."""

    def __init__(self, ours: list[_Word], theirs: list[_Word]) -> None:
        self.ours, self.theirs = ours, theirs
        self.shared: list[str] = []
        self.paired = self.agreed = 0.0

    def pair_equals(self) -> None:
        for our in self.ours[:]:
            for their in self.theirs:
                if our[1] == their[1] or our[0] == their[0]:
                    self._pair(our, their, 1.0)
                    break

    def pair_similars(self, lexicon: Lexicon, english: bool) -> None:
        options = [
            (-likeness, sorted((our, their)), our, their)
            for our in self.ours
            for their in self.theirs
            if (likeness := lexicon.likeness(our[:2], their[:2], english))
        ]
        for unlikeness, _, our, their in sorted(options):
            if our in self.ours and their in self.theirs:
                self._pair(our, their, -unlikeness)

    def pair_parts(self, lexicon: Lexicon) -> None:
        """Splits compounds at a word of the other label: Holzplastik, Plastik aus Holz."""
        while self._split(self.ours, self.theirs, lexicon) or self._split(
            self.theirs, self.ours, lexicon
        ):
            self.pair_equals()

    def _split(self, compounds: list[_Word], parts: list[_Word], lexicon: Lexicon) -> bool:
        for compound in compounds:
            for part in parts:
                if rest := _remainder(compound, part):
                    compounds.remove(compound)
                    known = (word for word in parts if word is not part and _is_linked(rest, word))
                    compounds += [part, next(known, (rest, rest, lexicon.weight(rest)))]
                    return True
        return False

    def _pair(self, our: _Word, their: _Word, likeness: float) -> None:
        self.ours.remove(our)
        self.theirs.remove(their)
        self.shared.append(min(our[0], their[0]))
        self.paired += our[2] + their[2]
        self.agreed += (our[2] + their[2]) * likeness


def _remainder(compound: _Word, part: _Word) -> str:
    """Returns the rest of a compound that begins or ends with the part, if long enough."""
    for whole, piece in ((compound[1], part[1]), (compound[0], part[0])):
        if len(piece) >= _SHORTEST_PART and len(whole) - len(piece) >= 3:
            if whole.endswith(piece):
                return whole.removesuffix(piece)
            if whole.startswith(piece):
                return whole.removeprefix(piece)
    return ""


def _is_linked(rest: str, word: _Word) -> bool:
    return any(
        rest in (form + letters, letters + form)
        for form in word[:2]
        if form in rest
        for letters in _LINKING_LETTERS
    )
