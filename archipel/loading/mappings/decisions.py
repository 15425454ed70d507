"""Puts Likert answers and editors' decisions into force as links, and updates the candidates."""

from collections.abc import Collection
from itertools import product

from msgspec.structs import replace

from archipel.loading.changes import Changes
from archipel.loading.link.edges import EdgeUpdate
from archipel.loading.mappings.affected_pairs import Case, Ends, Proposals, ends, gather
from archipel.loading.mappings.proposals import proposals
from archipel.loading.terms.compounds import split_compounds
from archipel.loading.terms.label_links import update_bars
from archipel.loading.terms.proposals import proposed_mappings, terms_with_new_evidence
from archipel.ontology.graph import BASE, EQUATING, Edge, Force, Kind, Node, Step
from archipel.ontology.iris import candidate_iri
from archipel.ontology.model import Place, Problem
from archipel.ontology.review import (
    ASSERTS,
    PEER_ACTOR,
    Action,
    Candidate,
    Outcome,
    Status,
    pair_id,
)
from archipel.progress import Progress
from archipel.reasoning import refinement
from archipel.reasoning.closure import Ancestry, descendants, walk
from archipel.reasoning.decisions import implied, implied_mapping, mapping_obstacle, obstacle
from archipel.reasoning.mappings import as_mapping
from archipel.store.candidates import Candidates
from archipel.store.journal import Journal
from archipel.store.terms import Terms


class MappingUpdate:
    """Decides the pairs that a write affects, and adds or removes their links."""

    def __init__(self, changes: Changes, journal: Journal) -> None:
        self._changes = changes
        self._draft = changes.draft
        self._journal = journal
        self._candidates = Candidates(changes.draft)
        self._due: set[Ends] = set()
        self._counts: dict[int, int] = {}
        self.raised = 0
        """How many candidates are new and open."""
        self.held: dict[str, Candidate] = {}
        """The decisions that this write held back."""
        self._met_obstacle = False
        self._terms_decided: set[int] = set()

    def held_back(self) -> list[Problem]:
        problems = []
        for held in self.held.values():
            origin = dict(held.provenance).get(
                "file", f"peer {held.peer}" if held.peer else "review"
            )
            place = Place(origin, f"{held.source} and {held.target}")
            problems.append(Problem(place, "held", f"the mapping is held back. {held.reason}"))
        return problems

    def suspend(self, affected: Collection[int]) -> None:
        """Removes the decided links around changed concepts, for `run` to try them again.

        So the refinement rule judges a load by itself: no mapping makes it fail, and none makes
        it pass, as that mapping could be revoked.
        """
        if self._candidates.any():
            self._take_out({*affected, *descendants(self._draft, self._supporting_ends(affected))})

    def _supporting_ends(self, affected: Collection[int]) -> set[int]:
        """Returns the ends of the decided links that lie above concepts that a file equates."""
        draft = self._draft
        links = draft.edges_from(affected) + draft.edges_to(affected)
        stated = [e for e in links if e.relation in EQUATING and e.archive != BASE]
        equated = {end for e in stated if e.force != Force.KEPT for end in (e.source, e.target)}
        above = walk(draft, equated, (Step.UP, Step.SAME)).distance
        decided = draft.edges_of([candidate.node for candidate in self._touching(above)])
        pairs = [{edge.source, edge.target} for edge in decided if edge.force == Force.ACTIVE]
        return {end for pair in pairs if pair <= above.keys() for end in pair}

    def _take_out(self, nodes: Collection[int]) -> None:
        for candidate in self._touching(nodes):
            self._due.add((candidate.source, candidate.target))
            if candidate.status == Status.ACCEPTED:
                self._changes.change_edges(self._draft.edges_of([candidate.node]), [])

    def run(self, redefined: Collection[int], progress: Progress) -> None:
        """Applies new answers and matches again. `redefined` nodes have a new item or parents."""
        draft, changes = self._draft, self._changes
        self._take_events()
        proposed = Proposals()
        if redefined and (draft.archives() or self._journal.last_number()):
            nodes = [n for n in draft.nodes(redefined).values() if n.kind != Kind.RECORD]
            self._look_again_at([node.iri for node in nodes])
            if local := {node.id: node.iri for node in nodes if node.is_local}:
                made = proposals(draft, local, progress)
                by_ends = {ends(each.source, each.target): each for each in made}
                proposed = Proposals(by_ends, between_archives=set(local.values()))
        changes.terms_to_match |= terms_with_new_evidence(changes)
        progress("Matching concepts", 0, 0)
        self._match_terms({*redefined, *self._take_terms_to_match()}, proposed)
        iri_of = draft.iris({node for claim in changes.claims for node in claim})
        self._due |= {
            ends(iri_of[a], iri_of[b]) for a, b in changes.claims if {a, b} <= iri_of.keys()
        }
        self._due |= proposed.by_ends.keys()
        self._decide_due(proposed)
        if self._met_obstacle and self._reopen_adopted():
            self._decide_due(Proposals(proposed.by_ends))
        self._update_terms(progress)

    def _look_again_at(self, iris: Collection[str]) -> None:
        self._due |= {(pair.source, pair.target) for pair in self._candidates.touching(iris)}
        self._due |= {(event.source, event.target) for event in self._journal.touching(iris)}

    def _take_terms_to_match(self) -> set[int]:
        changes = self._changes
        due, changes.terms_to_match = changes.terms_to_match, set()
        self._terms_decided |= due
        self._look_again_at([*self._draft.iris(due).values(), *changes.terms_gone])
        changes.terms_gone = set()
        return due

    def _match_terms(self, changed: set[int], proposed: Proposals) -> None:
        """Adds the mappings that the matcher proposes, now that these nodes have changed."""
        if not changed:
            return
        made, proposed.mapped = proposed_mappings(self._draft, self._journal, changed)
        proposed.by_ends |= made
        earlier = self._candidates.touching(proposed.mapped)
        self._due |= {*made, *((pair.source, pair.target) for pair in earlier)}

    def _update_terms(self, progress: Progress) -> None:
        """Splits compound values, maps their parts, and relinks records whose subjects changed."""
        changes = self._changes
        while changes.terms_used or changes.terms_to_match or self._terms_decided:
            used, changes.terms_used = changes.terms_used, set()
            split_compounds(changes, used)
            self._match_terms(self._take_terms_to_match(), proposed := Proposals())
            self._decide_due(proposed)
            decided, self._terms_decided = self._terms_decided, set()
            EdgeUpdate(changes).run(update_bars(changes, decided), progress)
            self._queue_affected()
        self._decide_due(Proposals())

    def _reopen_adopted(self) -> bool:
        """Removes the peers' links, and queues them and all held pairs to be tried by rank."""
        if self._draft.archives() == self._draft.own_archives():
            return False
        adopted = [pair for pair in self._candidates.with_status(Status.ACCEPTED) if pair.peer]
        self._remove_links(self._draft.edges_of([pair.node for pair in adopted]))
        held = self._candidates.with_status(Status.HELD)
        self._due |= {(pair.source, pair.target) for pair in adopted + held}
        return True

    def _decide_due(self, proposed: Proposals) -> None:
        draft = self._draft
        self._queue_affected()
        while self._due:
            cases = gather(draft, self._journal, self._due, proposed)
            if self._withdraw(cases):
                cases = gather(draft, self._journal, self._due, proposed)
            self._due, proposed = set(), Proposals(proposed.by_ends)
            self._decide(cases)
            self._queue_affected()

    def _queue_affected(self) -> None:
        """Queues the undecided and held pairs whose status or record count may have changed."""
        changes = self._changes
        self._ask_again(changes.take_affected())
        if changes.refiled and self._candidates.any():
            self._ask_again(walk(self._draft, changes.refiled, (Step.UP, Step.SAME)).distance)
        self._ask_again(descendants(self._draft, changes.remapped))
        changes.refiled, changes.remapped = set(), set()

    def _take_events(self) -> None:
        # Read first, so that no event which arrives meanwhile is passed over.
        last = self._journal.last_number()
        events = self._journal.after(self._draft.reviewed())
        if last > self._draft.reviewed():
            self._draft.set_reviewed(last)
        if any(event.action == Action.QUORUM for event in events):
            events = self._journal.after(0)
        self._due |= {(event.source, event.target) for event in events if event.pair}

    def _touching(self, nodes: Collection[int]) -> list[Candidate]:
        if not nodes or not self._candidates.any():
            return []
        return self._candidates.touching(self._draft.iris(nodes).values())

    def _ask_again(self, nodes: Collection[int]) -> None:
        self._due |= {
            (candidate.source, candidate.target)
            for candidate in self._touching(nodes)
            if candidate.status in (Status.OPEN, Status.IMPLIED, Status.HELD)
        }

    def _withdraw(self, cases: list[Case]) -> bool:
        """Removes the links whose decision no longer stands. Returns whether more pairs are due."""
        due = len(self._due)
        lapsed = [c.stored.node for c in cases if c.stored and not c.stands]
        self._remove_links(self._draft.edges_of(lapsed))
        return len(self._due) > due

    def _remove_links(self, links: list[Edge]) -> None:
        """Removes these links, and queues again the decisions that depended on them."""
        draft = self._draft
        self._changes.change_edges(links, [])
        if any(link.force == Force.ACTIVE for link in links):
            below = descendants(draft, self._changes.moved)
            breaches = refinement.violations(draft, below)
            self._take_out(descendants(draft, [each.node for each in breaches if each.twin]))

    def _decide(self, cases: list[Case]) -> None:
        self._counts.clear()
        draft = self._draft
        kept = [case.candidate.node for case in cases if case.stands]
        in_force = {edge.owner for edge in draft.edges_of(kept)}
        for case in cases:
            self._terms_decided.update(
                end.id for end in (case.source, case.target) if end and end.kind == Kind.TERM
            )
            if case.stored and not case.wanted:
                self._remove(case)
        wanted = [case for case in cases if case.wanted]
        for case in sorted(wanted, key=lambda case: case.rank):
            if case.verdict.status != Status.OPEN:
                self._store(case, self._decided(case, case.candidate.node in in_force))
        # Undecided pairs come last, since what the other links imply is known only now.
        ancestry = Ancestry(self._draft)
        undecided = [case for case in wanted if case.verdict.status == Status.OPEN]
        ancestry.cover(end.id for case in undecided for end in (case.source, case.target) if end)
        for case in undecided:
            if case.source and case.target and all(case.candidate.versions):
                self._store(case, self._undecided(case, case.source, case.target, ancestry))
            elif case.stored:
                self._remove(case)

    def _decided(self, case: Case, is_in_force: bool) -> Candidate:
        verdict = case.verdict
        candidate = replace(
            case.candidate,
            node=case.candidate.node or self._draft.new_id(),
            status=verdict.status,
            outcome=verdict.outcome,
            reason="",
            provenance=verdict.editor_decision.provenance if verdict.editor_decision else (),
            peer=verdict.adopted.actor.removeprefix(PEER_ACTOR) if verdict.adopted else "",
        )
        if verdict.status != Status.ACCEPTED or not verdict.outcome or is_in_force:
            return candidate
        reason = self._assert(case, candidate.node, verdict.outcome)
        return replace(candidate, status=Status.HELD, reason=reason) if reason else candidate

    def _assert(self, case: Case, owner: int, outcome: Outcome) -> str | None:
        """Puts the decision's links in force, or returns why it cannot."""
        known = [
            end
            for end in (case.source, case.target)
            if end and (end.is_base or end.is_local or end.kind == Kind.TERM)
        ]
        if len(known) == 2 and (mapping := as_mapping(*known)):
            seen = outcome if mapping[0] is case.source else outcome.inverse
            if seen != Outcome.RELATED or mapping[0].kind == Kind.TERM:
                return self._map(mapping[0], seen, mapping[1], owner)
        if not known:
            return "Neither of the two is a concept here yet."
        if case.verdict.adopted and sum(end.is_base for end in known) == 2:
            return "A peer may not link two base concepts. Settle the pair to make the link ours."
        if len(known) == 2 and (reason := obstacle(self._draft, known[0], outcome, known[1])):
            self._met_obstacle = True
            return reason
        nodes = self._changes.outside([case.candidate.source, case.candidate.target])
        source, target = nodes[case.candidate.source].id, nodes[case.candidate.target].id
        if known == [case.target]:
            # No inverse is inferred for a link to the outside, so it must start at our concept.
            source, target, outcome = target, source, outcome.inverse
        force = Force.ACTIVE if len(known) == 2 else Force.KEPT
        links = [Edge(source, each, target, owner, BASE, force) for each in ASSERTS[outcome]]
        self._changes.change_edges([], links)
        return None

    def _map(self, source: Node, outcome: Outcome, target: Node, owner: int) -> str | None:
        """Stores the link from a term or own concept to its target, or returns why it cannot."""
        if reason := mapping_obstacle(source, outcome, target):
            return reason
        force = Force.MAPPED if outcome in (Outcome.SAME, Outcome.NARROWER) else Force.KEPT
        link = Edge(source.id, ASSERTS[outcome][0], target.id, owner, BASE, force)
        self._changes.change_edges([], [link])
        return None

    def _undecided(self, case: Case, source: Node, target: Node, ancestry: Ancestry) -> Candidate:
        if as_mapping(source, target):
            outcome = implied_mapping(
                self._draft, ancestry, source, case.candidate.relation, target
            )
        else:
            outcome = implied(ancestry, source.id, target.id) or self._distinct(
                ancestry, source, target
            )
        return replace(
            case.candidate,
            node=case.candidate.node or self._draft.new_id(),
            status=Status.IMPLIED if outcome else Status.OPEN,
            outcome=outcome,
            reason="",
            provenance=(),
            peer="",
            records=self._affected_records(case, source, target),
        )

    def _distinct(self, ancestry: Ancestry, source: Node, target: Node) -> Outcome | None:
        """Returns DISTINCT if equivalents of the two concepts were decided to be distinct."""
        if source.id not in ancestry.twins and target.id not in ancestry.twins:
            return None
        sides = [
            self._draft.iris([end.id, *ancestry.equivalents(end.id)]) for end in (source, target)
        ]
        pairs = {pair_id(*pair) for pair in product(sides[0].values(), sides[1].values())}
        others = self._candidates.of_pairs(pairs - {pair_id(source.iri, target.iri)}).values()
        return Outcome.DISTINCT if any(c.status == Status.DISTINCT for c in others) else None

    def _affected_records(self, case: Case, source: Node, target: Node) -> int:
        """Counts the records that the pair affects, reusing the last count if no node changed."""
        if case.stored and case.stored.status == Status.OPEN and not self._changes.touched:
            return case.stored.records
        if mapping := as_mapping(source, target):
            term = Terms(self._draft).of([mapped := mapping[0].id]).get(mapped)
            return term.records if term else self._records(mapped)
        return self._records(source.id) + self._records(target.id)

    def _records(self, concept: int) -> int:
        if concept not in self._counts:
            filings = self._draft.filings(descendants(self._draft, [concept]))
            self._counts[concept] = len({record for _, record in filings})
        return self._counts[concept]

    def _store(self, case: Case, candidate: Candidate) -> None:
        candidate = replace(candidate, right=case.verdict.supports(candidate.relation))
        old = case.stored
        if candidate.status != Status.HELD:
            self.held.pop(candidate.pair, None)
        elif not old or old.status != Status.HELD:
            self.held[candidate.pair] = candidate
        if candidate == old:
            return
        self._candidates.put(candidate)
        if not old:
            self._draft.put_nodes(
                [Node(candidate.node, candidate_iri(candidate.pair), Kind.CANDIDATE)]
            )
            self.raised += candidate.status == Status.OPEN
        # `right` and `records` are not in the RDF, so most answers need no new generation.
        if not old or replace(old, right=candidate.right, records=candidate.records) != candidate:
            self._changes.touched.add(candidate.node)
        if old and old.automatic != candidate.automatic:
            # The link may be unchanged, but automatic and decided mappings are in different graphs.
            self._changes.touched.update(e.source for e in self._draft.edges_of([candidate.node]))
        if (candidate.status == Status.DISTINCT) != bool(old and old.status == Status.DISTINCT):
            self._ask_equivalents_again(case)

    def _remove(self, case: Case) -> None:
        assert case.stored
        node = case.stored.node
        self._candidates.remove(case.stored)
        self._draft.remove_nodes([node])
        self._changes.touched.add(node)
        self._changes.stale[node] = [candidate_iri(case.stored.pair)]
        if case.stored.status == Status.DISTINCT:
            self._ask_equivalents_again(case)

    def _ask_equivalents_again(self, case: Case) -> None:
        """Queues the pairs of both ends' equivalents again, unless this pair is a mapping."""
        if not (case.source and case.target and as_mapping(case.source, case.target)):
            self._changes.moved.update(end.id for end in (case.source, case.target) if end)
