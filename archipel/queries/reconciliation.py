"""Finds the concepts that a value in a table may stand for, for the reconciliation service."""

from collections.abc import Collection
from dataclasses import dataclass

from archipel.ontology.graph import Kind, Step
from archipel.ontology.terms import fold
from archipel.queries.autocomplete import suggest
from archipel.queries.thesaurus import Part, Thesaurus
from archipel.reasoning.closure import Ancestry

_CONSIDERED = 25
_WHOLE_NAME = 0.9


@dataclass(frozen=True, slots=True)
class Option:
    """A possible concept. It is `sure` if it alone is the best match, and by a whole name."""

    iri: str
    label: str
    context: str
    part: Part | None
    score: float
    sure: bool


def options(
    thesaurus: Thesaurus,
    text: str,
    limit: int,
    parts: Collection[Part] = (),
    under: Collection[str] = (),
) -> list[Option]:
    """Returns the possible concepts, best first. `under` keeps those below an IRI or label."""
    catalogue, language = thesaurus.catalogue, thesaurus.language or "en"
    scopes: list[tuple[str | None, str | None]] = [(part.scheme, part.archive) for part in parts]
    most = max(limit, _CONSIDERED) * (4 if under else 1)
    found = [
        suggestion
        for scheme, archive in scopes or [(None, None)]
        for suggestion in suggest(
            catalogue, text, language=language, limit=most, scheme=scheme, archive=archive
        )
    ]
    found.sort(key=lambda suggestion: -suggestion.score)
    nodes = catalogue.nodes_at([suggestion.concept.iri for suggestion in found])
    if under:
        wanted = {node.id for node in catalogue.nodes_at(under).values()}
        wanted |= {node.id for *_, node in catalogue.named([fold(name) for name in under])}
        ancestry = Ancestry(catalogue)
        ancestry.cover(node.id for node in nodes.values())
        found = [
            s for s in found if wanted.intersection(ancestry.ancestors(nodes[s.concept.iri].id))
        ]
    best = [s for s in found if s.score == found[0].score and s.score > _WHOLE_NAME]
    steps = set(catalogue.steps([nodes[s.concept.iri].id for s in found[:limit]], Step.UP))
    parents = thesaurus.briefs({parent for _, parent in steps})
    listed = []
    for suggestion in found[:limit]:
        node = nodes[suggestion.concept.iri]
        part = thesaurus.part_of(node) if node.kind == Kind.CONCEPT else None
        above = [brief.label for parent, brief in parents.items() if (node.id, parent) in steps]
        context = " · ".join(filter(None, ["; ".join(above), part.title if part else ""]))
        label, sure = suggestion.concept.label, best == [suggestion]
        listed.append(Option(node.iri, label, context, part, suggestion.score, sure))
    return listed
