"""Defines the measures, a concept's profile for comparison, and the evidence found for a pair."""

from enum import StrEnum

from msgspec import Struct

from archipel.ontology.review import Outcome, Part
from archipel.reasoning.matching.headings import Heading
from archipel.reasoning.matching.names import Name


class Measure(StrEnum):
    LABEL = "label"
    WORDS = "words"
    LEVENSHTEIN = "levenshtein"
    WORDNET = "wordnet"
    LANGUAGES = "languages"
    NOTES = "notes"
    LINKS = "links"
    RESNIK = "resnik"
    NEIGHBOURS = "neighbours"
    INCLUSION = "inclusion"
    SIBLINGS = "siblings"
    CONFLICT = "conflict"


class Profile(Struct, gc=False):
    """A concept, ready to compare. `above` holds the stems in its ancestors' labels."""

    heading: Heading
    names: tuple[Name, ...]
    untagged: str = "en"
    above: frozenset[str] = frozenset()


class Evidence(Struct, gc=False):
    """The parts of a score. `direction` is the relation that the inclusion part suggests."""

    parts: dict[str, Part]
    direction: Outcome = Outcome.SAME
    listed: Outcome | None = None
    """Broader if the first has the second's preferred label among its variants, and vice versa."""
    outranked: bool = False
    """Whether the one with that variant has a better match, which makes the two nested."""

    def value(self, measure: Measure) -> float:
        return part.value if (part := self.parts.get(measure)) else 0.0

    def offer(self, measure: Measure, value: float, detail: str) -> None:
        """Keeps the strongest finding of each measure."""
        if value > self.value(measure):
            self.parts[measure] = Part(measure.value, value, detail)

    def include(self, direction: Outcome, value: float, detail: str) -> None:
        if value > self.value(Measure.INCLUSION):
            self.direction = direction
            self.offer(Measure.INCLUSION, value, detail)
