"""The operations behind the pages for local concepts."""

from dataclasses import dataclass

from archipel.accounts.roles import Account, Role
from archipel.api import Network
from archipel.editing import local_concepts
from archipel.editing.corrections import Logged
from archipel.editing.local_concepts import LocalConcept, NewConcept
from archipel.ontology.terms import clean
from archipel.server import parameters as p
from archipel.server.editing import corrections
from archipel.server.operations import Action, View

_ARCHIVE = p.Words("archive", "The name of an archive.")
_PROPOSED = p.Text("label", "A label whose look-alikes are wanted.", 1000)


@dataclass(frozen=True, slots=True)
class ConceptBench:
    local: LocalConcept
    corrections: list[Logged]


def _new(
    network: Network, account: Account, archive: str, label: str, broader: list[str]
) -> NewConcept:
    with network.directory.snapshot() as snapshot:
        return local_concepts.new_concept(
            snapshot.catalogue, account, clean(archive), label, broader
        )


def _concept(network: Network, account: Account, iri: str, label: str) -> ConceptBench:
    with network.directory.snapshot() as snapshot:
        local = local_concepts.local_concept(snapshot.catalogue, account, iri, label)
    return ConceptBench(local, network.corrections(account.name).history(iri).items)


def _relabel(
    network: Network, account: Account, concept: str, label: str, drop_old: bool, **options: str
) -> Logged:
    return network.corrections(account.name).relabel(concept, label, keep=not drop_old, **options)


OPERATIONS = (
    View(
        "refine/new",
        "The look-alikes of a planned local concept, and what its broader concepts' names mean.",
        Role.EDITOR,
        _new,
        NewConcept,
        (_ARCHIVE, _PROPOSED, p.Repeated("broader", "A broader concept.", 20, False)),
    ),
    View(
        "refine/concept",
        "A local concept as its editor sees it, with its corrections.",
        Role.EDITOR,
        _concept,
        ConceptBench,
        (p.IRI, _PROPOSED),
    ),
    Action(
        "corrections/relabel",
        "Sets a local concept's label, and keeps the old one as an alternative.",
        Role.EDITOR,
        _relabel,
        Logged,
        (
            p.CONCEPT,
            p.Words("label", "The new label."),
            corrections.LANGUAGE,
            p.Flag("drop_old", "Do not keep the old label."),
            corrections.REASON,
        ),
        done=corrections.told,
    ),
)
