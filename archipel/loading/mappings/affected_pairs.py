"""Collects the pairs that a write must decide again, with their answers, scores and claims."""

from collections.abc import Collection
from dataclasses import dataclass, field

from msgspec.structs import replace

from archipel.loading.mappings.concept_hashes import versions
from archipel.loading.mappings.proposals import assess
from archipel.ontology.graph import Force, Kind, Node
from archipel.ontology.iris import term_field
from archipel.ontology.review import (
    OUTCOMES,
    QUESTIONS,
    Action,
    Candidate,
    Outcome,
    Proposal,
    Status,
    pair_id,
)
from archipel.reasoning import verdicts
from archipel.reasoning.mappings import as_mapping
from archipel.reasoning.verdicts import Verdict
from archipel.store.candidates import Candidates
from archipel.store.draft import Draft
from archipel.store.journal import Journal

Ends = tuple[str, str]
"""Two IRIs, the lesser first."""

_JUDGEABLE = (Kind.CONCEPT, Kind.PLACEHOLDER, Kind.OUTSIDE, Kind.TERM)
_NO_BEGINNING = (Action.SKIP, Action.ADOPT, Action.DROP)


@dataclass(slots=True)
class Proposals:
    """The matcher's proposals in this write, and the concepts and terms that it matched."""

    by_ends: dict[Ends, Proposal] = field(default_factory=dict)
    between_archives: set[str] = field(default_factory=set)
    """The concepts that were matched with other archives' concepts."""
    mapped: set[str] = field(default_factory=set)
    """The terms and local concepts that were matched with the base."""

    def covers(self, candidate: Candidate) -> bool:
        """Returns whether the pair would be among the proposals if the matcher still made it."""
        pair = (candidate.source, candidate.target)
        if candidate.between_archives:
            return not self.between_archives.isdisjoint(pair)
        return not self.mapped.isdisjoint([iri for iri in pair if term_field(iri)] or pair)


@dataclass(slots=True)
class Case:
    stored: Candidate | None
    candidate: Candidate
    verdict: Verdict
    source: Node | None
    target: Node | None
    wanted: bool
    """Whether the matcher, an archive's claim or a person still proposes this pair."""

    @property
    def stands(self) -> bool:
        """Returns whether the pair's link was in force and the verdict still supports it."""
        old = self.stored
        was = old.outcome if old and old.status == Status.ACCEPTED else None
        return self.wanted and was is not None and was == self.verdict.outcome

    @property
    def rank(self) -> tuple[bool, bool, int, str]:
        """Returns the sort key among conflicting decisions: the first wins, ours before peers'.

        What was in force leads, so that trying it again never swaps it for a held rival. The
        peers' go by pair, so that it does not matter which arrived first.
        """
        if self.verdict.adopted:
            return True, False, 0, self.candidate.pair
        return False, not self.stands, self.verdict.since, ""


def ends(one: str, other: str) -> Ends:
    return (one, other) if one < other else (other, one)


def gather(
    draft: Draft, journal: Journal, pairs: Collection[Ends], proposals: Proposals
) -> list[Case]:
    """Reads what the catalogue, the journal and the matcher say of each pair."""
    ids = {pair_id(*pair): pair for pair in sorted(pairs)}
    iris = {iri for pair in pairs for iri in pair}
    nodes, version_of = draft.nodes_at(iris), versions(draft, iris)
    stored, events, quorums = (
        Candidates(draft).of_pairs(ids),
        journal.of_pairs(ids),
        journal.quorums(),
    )
    claims = _claims(draft, {node.id: node for node in nodes.values()})
    own = set(draft.own_archives())
    cases, unscored = [], []
    for pair, (source, target) in ids.items():
        now = (version_of[source], version_of[target])
        one, other = nodes.get(source), nodes.get(target)
        party = any(end and end.archive in own for end in (one, other))
        verdict = verdicts.read(events.get(pair, ()), now, quorums, party=party)
        old = stored.get(pair)
        claimed = claims.get((source, target), {})
        candidate = replace(
            old or Candidate(0, pair, source, target),
            versions=now,
            claims=tuple(sorted(claimed)),
            between_archives=bool(one and other and _are_of_two_archives(one, other)),
        )
        if proposal := proposals.by_ends.get((source, target)):
            candidate = _scored(replace(candidate, matched=True), proposal)
        elif proposals.covers(candidate):
            candidate = replace(candidate, matched=False, sure=False, refuted=False)
        if not candidate.matched:
            acts = (verdict.proposal, verdict.editor_decision, verdict.adopted)
            said = [Outcome(e.relation) for e in acts if e]
            said += [claimed[claim] for claim in candidate.claims]
            relation = next((each for each in said if each in QUESTIONS), candidate.relation)
            candidate = replace(candidate, relation=relation)
        actions = {event.action for event in verdicts.standing(events.get(pair, ()))}
        is_begun = verdict.status != Status.OPEN or bool(actions.difference(_NO_BEGINNING))
        wanted = (candidate.matched or bool(claimed) or is_begun) and (
            _is_judgeable(source, one) and _is_judgeable(target, other)
        )
        is_automatic = (
            candidate.sure
            and bool(one and other and as_mapping(one, other))
            and verdict.status == Status.OPEN
            and candidate.relation not in verdict.results
            and Action.REVOKE not in actions
        )
        if is_automatic:
            verdict.status, verdict.outcome = Status.ACCEPTED, candidate.relation
        candidate = replace(candidate, automatic=is_automatic)
        cases.append(case := Case(old, candidate, verdict, one, other, wanted))
        is_stale = not old or old.versions != now or not old.parts
        # A mapping file's rows are decided already, and may be very many.
        is_asked = not (verdict.editor_decision or verdict.adopted) or candidate.between_archives
        if wanted and is_stale and is_asked and all(now) and not proposal:
            unscored.append(case)
    if unscored:
        ends_of = [(nodes[c.candidate.source].id, nodes[c.candidate.target].id) for c in unscored]
        for case, assessed in zip(unscored, assess(draft, ends_of), strict=True):
            case.candidate = replace(case.candidate, score=assessed.score, parts=assessed.parts)
    return cases


def _scored(candidate: Candidate, proposal: Proposal) -> Candidate:
    is_forwards = proposal.source == candidate.source
    relation = proposal.relation if is_forwards else proposal.relation.inverse
    scored = replace(candidate, relation=relation, score=proposal.score, parts=proposal.parts)
    return replace(scored, sure=proposal.sure, refuted=proposal.refuted)


def _is_judgeable(iri: str, node: Node | None) -> bool:
    """Returns whether the end can be decided on. A concept may be absent, but a term may not."""
    if term_field(iri):
        return node is not None and node.kind == Kind.TERM
    return node is None or node.kind in _JUDGEABLE


def _are_of_two_archives(one: Node, other: Node) -> bool:
    return one.is_local and other.is_local and one.archive != other.archive


def _claims(draft: Draft, nodes: dict[int, Node]) -> dict[Ends, dict[str, Outcome]]:
    """Returns the links that archives claim between the nodes, as sentences with outcomes."""
    claims: dict[Ends, dict[str, Outcome]] = {}
    for edge in draft.edges_from(nodes):
        if edge.force == Force.CLAIMED and edge.target in nodes:
            source, target = nodes[edge.source], nodes[edge.target]
            if _are_of_two_archives(source, target):
                outcome = OUTCOMES[edge.relation]
                words = f"{edge.archive} states “{source.label}” {edge.relation} “{target.label}”"
                said = claims.setdefault(ends(source.iri, target.iri), {})
                said[words] = outcome if source.iri < target.iri else outcome.inverse
    return claims
