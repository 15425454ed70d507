"""Runs the steps of clustering within one write, on request or after a change."""

import sqlite3
from collections.abc import Collection

import numpy as np
from msgspec.json import encode

from archipel.loading.changes import Changes
from archipel.ontology.graph import Kind
from archipel.ontology.review import Outcome
from archipel.parallel import partitions
from archipel.progress import Progress
from archipel.store.catalogue import EACH, many
from archipel.store.conflict_rules import ConflictLog
from archipel.store.directory import Write
from archipel.store.journal import Journal
from archipel.store.units import Member, State, Units
from archipel.union_catalogue.composites.effects import changed_since
from archipel.union_catalogue.composites.rule_log import CompositeLog
from archipel.union_catalogue.linkage.measures import measure
from archipel.union_catalogue.linkage.ragged import THREADS
from archipel.union_catalogue.units import decisions
from archipel.union_catalogue.units.image_hashes import PictureLog
from archipel.union_catalogue.units.index_update import IndexUpdate
from archipel.union_catalogue.units.neighbourhoods import Grouping
from archipel.union_catalogue.units.projection import UnitProjection
from archipel.union_catalogue.units.report import ClusterReport, KindReport

_FEW = 2000
_FULL_SHARE = 0.25
"""If more than `_FEW` members and this share have changed, all are compared again."""
_AGAINST = {
    "different": "are decided to be the same, but stay apart for a decision that parts their units",
    "identifiers": "are decided to be the same, and are joined although their identifiers differ",
}


class UnitUpdate:
    def __init__(
        self,
        write: Write,
        people: sqlite3.Connection,
        progress: Progress,
        workers: partitions.Workers = THREADS,
    ) -> None:
        self._draft = write.draft
        self._units = Units(write.draft)
        self._people = people
        self._journal = Journal(people)
        self._projection = UnitProjection(write, people)
        self._progress = progress
        self._workers = workers
        self._states = self._units.states()
        self._first_new = self._units.last_id() + 1
        # Read before the logs' entries, so that an entry that comes meanwhile stays pending.
        self._reviewed = self._journal.last_number()
        self._composed = CompositeLog(people).last_number()
        self._ruled = ConflictLog(people, "units").last_number()
        self._pictured = PictureLog(people).last_number()
        self._changed: set[int] = set()
        self._departed: list[Member] = []

    def refresh(self, changes: Changes, rebuilt: bool) -> None:
        stale = [iri for each in changes.stale.values() for iri in each]
        # What a record says of a creator that it cites by IRI stands in another item.
        touched = changes.touched.union(
            self._draft.column(
                f"SELECT node FROM field_citation WHERE iri IN {EACH}"
                f" OR iri IN (SELECT iri FROM node WHERE id IN {EACH})",
                many(stale),
                many(changes.touched),
            )
        )
        update = IndexUpdate(self._draft, self._states)
        update.read(touched, self._progress)
        update.reconsider()
        self._unite(update, {}, ())
        # A record may cite a unit, whose triples then went with those of that mention.
        cited = self._draft.column(
            f"SELECT id FROM unit WHERE iri IN {EACH}"
            f" OR iri IN (SELECT iri FROM node WHERE id IN {EACH})",
            many(stale),
            many(changes.touched),
        )
        self._changed.update(cited)
        if rebuilt:
            self._first_new, self._changed = 1, set(range(1, self._units.last_id() + 1))
        self._update_rdf(touched, update.credited)

    def run(self, kinds: list[str], strategy: str | None, full: bool) -> ClusterReport:
        afresh = [kind for kind in kinds if full or kind not in self._states]
        states = self._states
        for kind in kinds:
            states.setdefault(kind, State(kind, "all", composed=self._composed, ruled=self._ruled))
        update = IndexUpdate(self._draft, states)
        if afresh:
            query = f"SELECT id FROM node WHERE kind IN ({Kind.RECORD}, {Kind.CONCEPT})"
            update.read(self._draft.column(query), self._progress)
        strategies = {kind: strategy or states[kind].strategy for kind in kinds}
        reports = self._unite(update, strategies, afresh)
        self._update_rdf(update.recredited, update.credited)
        return ClusterReport(reports)

    def _unite(
        self, update: IndexUpdate, asked: dict[str, str], afresh: Collection[str]
    ) -> list[KindReport]:
        """Clusters each kind. Those in `asked` are done whole, by its strategy, and reported."""
        pictured = min(state.pictured for state in self._states.values())
        if asked or update.met_works or pictured < self._pictured:
            update.picture(PictureLog(self._people).public())
        reconsidered, reports = self._decisions(), []
        for kind, before in sorted(self._states.items(), reverse=True):
            model = decisions.learnt(self._draft, self._journal, kind)
            state = State(
                kind,
                asked.get(kind, before.strategy),
                before.population + update.growth[kind],
                encode(model) if model else None,
                self._reviewed,
                self._composed,
                self._ruled,
                self._pictured,
            )
            self._units.put_state(state)
            if before.composed < self._composed or before.ruled < self._ruled:
                shared = self._units.ids(kind, least=2)
                self._changed |= changed_since(
                    self._draft, self._people, before.composed, shared, before.ruled
                )
            due = update.due.pop(kind)
            compare = kind in afresh or len(due) > max(_FEW, _FULL_SHARE * state.population)
            rescore = state.model != before.model
            grouping = Grouping(self._draft, state, model, self._workers)
            if kind in asked:
                reports.append(self._reported(grouping, state, due, compare, rescore))
            elif compare or rescore:
                grouping.everything(due, self._progress, compare=compare, rescore=rescore)
            elif due or reconsidered:
                grouping.some(due, reconsidered)
            self._changed |= grouping.settled.units
            self._departed += grouping.settled.departed
        return reports

    def _decisions(self) -> set[str]:
        """Stores the decisions now in force, and returns the members of those that changed."""
        since = min(state.reviewed for state in self._states.values())
        if not (outcomes := decisions.decided_since(self._journal, since)):
            return set()
        new = {(*ends, outcome == Outcome.SAME) for ends, outcome in outcomes.items() if outcome}
        stored = self._units.decisions({source for source, _ in outcomes})
        old = {each for each in stored if each[:2] in outcomes}
        self._units.change_decisions(old - new, new - old)
        return {end for one, other, _ in old ^ new for end in (one, other)}

    def _reported(
        self, grouping: Grouping, state: State, due: set[str], compare: bool, rescore: bool
    ) -> KindReport:
        roster, pairs, clustering = grouping.everything(
            due, self._progress, compare=compare, rescore=rescore
        )
        measures, settled, entities = (
            measure(clustering.labels, pairs),
            grouping.settled,
            roster.entities,
        )
        return KindReport(
            kind=state.kind,
            strategy=state.strategy,
            compared=compare,
            members=len(roster.entries),
            surrogates=sum(entry.image for entry in roster.entries),
            units=len(clustering),
            shared=int((np.bincount(clustering.labels) > 1).sum()),
            compression=round(measures.compression, 4),
            compactness=round(measures.compactness, 4),
            isolation=round(measures.isolation, 4),
            created=settled.created,
            merged=settled.merged,
            moved=settled.moved,
            contradictions=[
                f"{entities[each.left].id} and {entities[each.right].id} {_AGAINST[each.against]}."
                for each in clustering.contradictions
            ],
        )

    def _update_rdf(self, touched: Collection[int], credited: Collection[str]) -> None:
        """Updates the RDF of changed units, and of those whose members' values changed."""
        query = f"SELECT unit FROM unit_member WHERE node IN {EACH} OR iri IN {EACH}"
        self._changed.update(self._draft.column(query, many(touched), many(credited)))
        self._projection.publish(self._changed, self._first_new, self._departed, self._progress)
