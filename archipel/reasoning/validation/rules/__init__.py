"""The checks of a vocabulary and its records, one module for each family. `codes` lists them."""

from collections.abc import Iterator

from archipel.reasoning.validation.rules import hierarchy, labels, links, schemes, shapes
from archipel.reasoning.validation.rules.codes import Fault
from archipel.reasoning.validation.rules.vocabulary import Vocabulary


def faults(vocabulary: Vocabulary) -> Iterator[Fault]:
    """Runs all checks, and yields each fault once, even if its statements are repeated."""
    for family in (hierarchy, labels, links, schemes, shapes):
        yield from dict.fromkeys(family.faults(vocabulary))
