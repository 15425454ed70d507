"""Collects what an editor sees while adding or changing a local concept."""

from dataclasses import dataclass

from archipel.accounts.roles import Account
from archipel.editing.correction_drafts import CorrectionDrafts
from archipel.editing.look_alikes import LookAlike, look_alikes, parents
from archipel.editing.permission import require_editor
from archipel.errors import DeniedError, NotFoundError, UsageError
from archipel.loading.fields import values
from archipel.ontology.corrections import Values
from archipel.ontology.graph import Kind, Step
from archipel.queries.browse.references import Reference, node_at, reference
from archipel.reasoning.refinement import describe
from archipel.store.catalogue import Catalogue


@dataclass(frozen=True, slots=True)
class Parent:
    """`name` is what a form holds for it. Without a `concept`, `fault` says why."""

    name: str
    concept: Reference | None
    fault: str = ""


@dataclass(frozen=True, slots=True)
class NewConcept:
    archive: str
    label: str
    broader: list[Parent]
    look_alikes: list[LookAlike]


@dataclass(frozen=True, slots=True)
class LocalConcept:
    """`look_alikes` are those of the `label` that is proposed for it."""

    concept: Reference
    labels: Values
    broader: list[Parent]
    narrower: int
    records: int
    label: str
    look_alikes: list[LookAlike]


def new_concept(
    catalogue: Catalogue, account: Account, archive: str, label: str, broader: list[str]
) -> NewConcept:
    require_editor(catalogue, account, archive)
    above = [_parent(catalogue, archive, name) for name in dict.fromkeys(broader)]
    return NewConcept(archive, label, above, look_alikes(catalogue, label))


def local_concept(catalogue: Catalogue, account: Account, iri: str, label: str) -> LocalConcept:
    node = node_at(catalogue, iri, (Kind.CONCEPT, Kind.WITHDRAWN), "concept")
    if not node.archive:
        raise DeniedError(f"An archive may add below {describe(node)}, and may not change it.")
    require_editor(catalogue, account, node.archive)
    return LocalConcept(
        reference(catalogue, node),
        values.values(catalogue.items([node.id]).get(node.id), "label"),
        [_parent(catalogue, node.archive, each.iri) for each in parents(catalogue, node.id)],
        len(set(catalogue.steps([node.id], Step.DOWN))),
        len(set(catalogue.filings([node.id]))),
        label,
        look_alikes(catalogue, label, but_not=iri),
    )


def _parent(catalogue: Catalogue, archive: str, name: str) -> Parent:
    try:
        iri = CorrectionDrafts(catalogue, archive, ()).concept(name).iri
    except (NotFoundError, UsageError) as error:
        return Parent(name, None, str(error))
    concept = reference(catalogue, catalogue.nodes_at([iri])[iri])
    return Parent(concept.label if _leads_to(catalogue, archive, concept) else iri, concept)


def _leads_to(catalogue: Catalogue, archive: str, concept: Reference) -> bool:
    """Returns whether the concept's label identifies it, so that a form need not show its IRI."""
    try:
        return CorrectionDrafts(catalogue, archive, ()).concept(concept.label).iri == concept.iri
    except (NotFoundError, UsageError):
        return False
