"""The parameters of the vocabulary browser, and the answer that autocomplete gets."""

from dataclasses import dataclass

from archipel.errors import UsageError
from archipel.ontology.graph import Step
from archipel.ontology.terms import language_tag
from archipel.queries import autocomplete
from archipel.queries.browse.reader_language import Reading
from archipel.server import parameters as p
from archipel.server.languages import current_language
from archipel.store.catalogue import Catalogue
from archipel.store.labels import Event


@dataclass(frozen=True, slots=True)
class _Language(p.Text):
    def read(self) -> str:
        value = p.Text.read(self) or current_language()
        if tag := language_tag(value):
            return tag
        raise UsageError(f'"{self.name}" must be a language tag such as "de", not "{value}".')


LANGUAGE = _Language("language", "The language of labels; by default the interface's.", 35)
TYPED = p.Text("q", "The beginning of a label, notation or id, or words within a label.")
SUGGESTIONS = p.Count("limit", "The most concepts to return.", default=10, most=100)
PASSED = p.Count("offset", "How many concepts to pass over.", most=1000)
ARCHIVE = p.Text("archive", "Only this archive's local concepts.")
_VOCABULARY = p.Text("vocabulary", "Only the base vocabulary with this IRI.")
LISTING = (_VOCABULARY, ARCHIVE, LANGUAGE, p.OFFSET)
LETTER = p.Text("letter", "The letter to list; by default the first.", 8)
EVENT = p.Choice("event", "What happened to the concepts; by default new.", Event, required=False)
GROUP = p.Text("iri", "The IRI of a group. Without it, all groups are listed.")


@dataclass(frozen=True, slots=True)
class Suggestions:
    """Autocomplete's answer. `broader` has each concept's parents, to tell namesakes apart."""

    items: list[autocomplete.Suggestion]
    broader: dict[str, list[str]]


def suggest(
    catalogue: Catalogue, *, q: str, language: str, limit: int, offset: int, archive: str
) -> Suggestions:
    items = autocomplete.suggest(
        catalogue, q, language=language, limit=limit, offset=offset, archive=archive or None
    )
    reading = Reading(catalogue, language)
    ids = [node.id for node in reading.nodes_at([each.concept.iri for each in items]).values()]
    steps = set(reading.steps(ids, Step.UP))
    nodes = reading.nodes([*ids, *(parent for _, parent in steps)])
    broader = {
        nodes[node].iri: sorted({nodes[up].label for child, up in steps if child == node} - {""})
        for node in ids
    }
    return Suggestions(items, broader)
