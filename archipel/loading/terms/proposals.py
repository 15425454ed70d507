"""Proposes mappings from an archive's terms and local concepts to the base."""

from collections.abc import Collection
from dataclasses import dataclass

from archipel.ontology.graph import Kind
from archipel.ontology.review import Outcome, Part, Proposal
from archipel.progress import Progress
from archipel.store import label_keys
from archipel.store.draft import Draft


@dataclass(frozen=True, slots=True)
class Proposed:
    proposals: list[Proposal]
    rematched: set[str]
    """The IRIs of the terms and local concepts for which `proposals` is the complete list."""


def propose(draft: Draft, changed: Collection[int], progress: Progress) -> Proposed:
    """`changed` are the concepts and terms that are new, changed or gone, or to be tried again."""
    label_keys.put(draft, changed)
    own = draft.own_archives()
    nodes = [node for node in draft.nodes(changed).values() if node.own]
    if any(node.is_base for node in draft.nodes(changed).values()):
        held = [node for each in own for node in draft.held(each, Kind.CONCEPT, Kind.TERM)]
        nodes = [node for node in draft.nodes(held).values() if node.own]
    nodes = [node for node in nodes if node.archive in own]
    proposals = []
    equal = (Part("label", 1.0, "the labels are equal"),)
    for node in nodes:
        found = [other for other in label_keys.named(draft, node.label) if other.is_base]
        sure = len(found) == 1
        proposals += [
            Proposal(node.iri, Outcome.SAME, other.iri, 0.95 if sure else 0.5, equal, sure)
            for other in found
        ]
    return Proposed(proposals, {node.iri for node in nodes})
