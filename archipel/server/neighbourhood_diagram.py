"""Lays out the diagram of a concept's neighbourhood, which a template then draws as SVG.

Broader concepts stand on the left and narrower ones on the right. In the middle, siblings stand
above the concept, and those linked in other ways hang below it.
"""

from dataclasses import dataclass
from unicodedata import east_asian_width

from archipel.queries.browse.neighbourhood import Nearby, Neighbourhood
from archipel.queries.browse.references import Reference

_WIDTH, _HEIGHT, _ROW, _COLUMN, _INDENT, _MARGIN = 208, 40, 48, 264, 24, 4
_LETTER = 7.2
"""The width of an average letter in a box."""


@dataclass(frozen=True, slots=True)
class Box:
    concept: Reference
    relation: str
    """Empty for the concept itself."""
    x: int
    y: int
    width: int = _WIDTH
    height: int = _HEIGHT

    def fitted(self, text: str, scale: float = 1) -> str:
        """Returns the text, shortened to fit the box."""
        room = (self.width - 20) / _LETTER / scale
        for place, letter in enumerate(text):
            room -= 1.9 if east_asian_width(letter) in "WF" else 1.25 if letter.isupper() else 1
            if room < 0:
                return text[: place - 1].rstrip() + "…"
        return text


@dataclass(frozen=True, slots=True)
class Line:
    path: str
    relation: str


@dataclass(frozen=True, slots=True)
class Drawing:
    width: int
    height: int
    boxes: list[Box]
    lines: list[Line]


def draw(concept: Reference, around: Neighbourhood) -> Drawing:
    groups: dict[str, list[Nearby]] = {"broader": [], "narrower": [], "sibling": []}
    linked: list[Nearby] = []
    for each in around.concepts:
        groups.get(each.relation, linked).append(each)
    broader, narrower, siblings = groups.values()
    level = max(len(siblings) * _ROW, (max(len(broader), len(narrower)) - 1) * _ROW // 2) + _MARGIN
    centre = Box(concept, "", _MARGIN + (_COLUMN if broader else 0), level)

    def column(concepts: list[Nearby], x: int, top: int, width: int = _WIDTH) -> list[Box]:
        return [
            Box(each.concept, each.relation, x, top + row * _ROW, width)
            for row, each in enumerate(concepts)
        ]

    left = column(broader, _MARGIN, level - (len(broader) - 1) * _ROW // 2)
    right = column(narrower, centre.x + _COLUMN, level - (len(narrower) - 1) * _ROW // 2)
    above = column(siblings, centre.x, level - len(siblings) * _ROW)
    below = column(linked, centre.x + _INDENT, level + _ROW, _WIDTH - _INDENT)
    parents = {box.concept.iri: box for box in left}
    lines = [_curve(box, centre) for box in left] + [_curve(centre, box) for box in right]
    lines += [
        _curve(parents[each.through or ""], box) for each, box in zip(siblings, above, strict=True)
    ]
    stem = f"M{centre.x + _INDENT // 2} {level + _HEIGHT}"
    lines += [Line(f"{stem}V{box.y + _HEIGHT // 2}H{box.x}", "linked") for box in below]
    boxes = [*left, centre, *right, *below, *above]
    return Drawing(
        max(box.x + box.width for box in boxes) + _MARGIN,
        max(box.y for box in boxes) + _HEIGHT + _MARGIN,
        boxes,
        lines,
    )


def _curve(upper: Box, lower: Box) -> Line:
    x, y, end = upper.x + upper.width, upper.y + _HEIGHT // 2, lower.y + _HEIGHT // 2
    middle = (x + lower.x) // 2
    return Line(f"M{x} {y}C{middle} {y} {middle} {end} {lower.x} {end}", "hierarchy")
