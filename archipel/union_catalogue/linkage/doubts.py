"""Names the doubts: the evidence that is not a field, but a reason to distrust a match of works."""

DOUBTS = {
    "title frequency": "the title is short or common",
    "series": "the creator often used this size",
    "own wording": "one archive gives two titles",
    "own place": "one archive gives two places",
    "own size": "one archive gives two sizes",
}
"""What each means. It runs from 0, for no doubt, to 1."""


def is_telling(field: str, distance: float) -> bool:
    """Tells whether a distance is worth showing, which a doubt near 0 is not."""
    return field not in DOUBTS or distance >= 0.005
