"""The evidence about two works that is no field of theirs, but a reason to distrust a match."""

DOUBTS = {
    "title frequency": "the title is short or common",
    "series": "the creator often used this size",
    "own wording": "one archive gives two titles",
    "own place": "one archive gives two places",
    "own size": "one archive gives two sizes",
}
"""What each means. It runs from 0, for no doubt, to 1."""


def is_telling(field: str, distance: float) -> bool:
    """A doubt that does not arise is not worth showing."""
    return field not in DOUBTS or distance >= 0.005
