"""Exports the review decisions as rows of a mapping file."""

from archipel.ontology.review import Correspondence, Status
from archipel.reasoning import verdicts
from archipel.reasoning.mappings import as_mapping
from archipel.review.actions import ReviewContext
from archipel.store.candidates import Candidates

_AUTOMATIC = {"mapping_justification": "semapv:LexicalMatching", "mapping_tool": "Archipel"}


def decided(context: ReviewContext) -> list[Correspondence]:
    """Returns the links in force and the pairs found distinct, without naming any account."""
    table = Candidates(context.catalogue)
    candidates = table.with_status(Status.ACCEPTED) + table.with_status(Status.DISTINCT)
    nodes = context.catalogue.nodes_at({iri for c in candidates for iri in (c.source, c.target)})
    labels = {iri: node.label for iri, node in nodes.items()}
    history = context.journal.of_pairs([c.pair for c in candidates])
    quorums = context.journal.quorums()
    rows = []
    for candidate in sorted(candidates, key=lambda each: (each.source, each.target)):
        source, target, outcome = candidate.source, candidate.target, candidate.outcome
        assert outcome
        events = history.get(candidate.pair, [])
        verdict = verdicts.read(events, candidate.versions, quorums)
        slots = dict(candidate.provenance)
        confidence = float(slots.pop("confidence")) if "confidence" in slots else None
        ends = [nodes[iri] for iri in (source, target) if iri in nodes]
        mapping = as_mapping(*ends) if len(ends) == 2 else None
        if slots.pop("subject_id", mapping[0].iri if mapping else source) != source:
            source, target, outcome = target, source, outcome.inverse
        if candidate.automatic:
            slots, confidence = dict(_AUTOMATIC), round(candidate.score, 3)
        elif not slots.pop("file", None):
            last = next((e for e in reversed(events) if e.number <= verdict.since), events[-1])
            slots = {
                "mapping_justification": "semapv:ManualMappingCuration",
                "mapping_date": last.time[:10],
            }
            if not verdict.editor_decision and (mean := verdict.mean(outcome)):
                confidence = round((mean - 1) / 4, 3)
        named = (labels.get(source, ""), labels.get(target, ""))
        rows.append(Correspondence(source, outcome, target, *named, confidence, (*slots.items(),)))
    return rows
