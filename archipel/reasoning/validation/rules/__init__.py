"""The checks of a vocabulary and its records, on plain statements."""

from collections.abc import Iterator

from archipel.reasoning.validation.rules import hierarchy, labels, links, schemes, shapes
from archipel.reasoning.validation.rules.codes import Fault
from archipel.reasoning.validation.rules.vocabulary import Vocabulary


def faults(vocabulary: Vocabulary) -> Iterator[Fault]:
    """Every fault, once, however often the statements behind it are repeated."""
    for family in (hierarchy, labels, links, schemes, shapes):
        yield from dict.fromkeys(family.faults(vocabulary))
