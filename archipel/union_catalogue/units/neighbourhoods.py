"""Clusters one kind of member: all of them, or the neighbourhood of some."""

from collections.abc import Collection, Iterable
from typing import TYPE_CHECKING

from archipel.parallel.partitions import Workers
from archipel.progress import Progress
from archipel.store.catalogue import Catalogue
from archipel.store.units import Member, Pair, State, Units
from archipel.union_catalogue.linkage.clustering import STRATEGIES, Clustering, cluster
from archipel.union_catalogue.linkage.model import THRESHOLD, Pairs
from archipel.union_catalogue.units.blocking_index import UnitIndex
from archipel.union_catalogue.units.members import MemberList
from archipel.union_catalogue.units.pair_scores import PairScores
from archipel.union_catalogue.units.stable_iris import Settled, UnitAssignment

if TYPE_CHECKING:
    from archipel.union_catalogue.linkage.learning import Model


class Grouping:
    def __init__(
        self, draft: Catalogue, state: State, model: "Model | None", workers: Workers
    ) -> None:
        self._draft = draft
        self._units, self._index = Units(draft), UnitIndex(draft)
        self._state = state
        self._pair_scores = PairScores(draft, state.kind, model, workers)
        self.settled = Settled()

    def everything(
        self, due: Collection[str], progress: Progress, *, compare: bool, rescore: bool
    ) -> tuple[MemberList, Pairs, Clustering]:
        """Clusters all members. Without `compare`, only those `due` are compared again."""
        kind, pair_scores = self._state.kind, self._pair_scores
        roster = MemberList.of(self._index.of_kind(kind), self._index.hosts())
        if compare:
            pair_scores.everything(roster, progress)
        else:
            pair_scores.some(due, self._state.population)
            if rescore:
                pair_scores.rescore(roster)
        progress("Clustering", 0, 0)
        pairs = pair_scores.arrays(self._units.pairs_where("kind = ?", kind), roster.rows)
        return roster, pairs, self._settle(roster, pairs, self._units.decisions(), due)

    def some(self, due: Collection[str], reconsidered: Collection[str]) -> None:
        """Clusters around those `due`, pair_scores them anew, and those with new decisions."""
        seeds = {*due, *reconsidered, *self._joined(self._units.pairs_touching(due))}
        self._pair_scores.some(due, self._state.population)
        members, pairs = self._neighbourhood(seeds)
        entries = [entry for entry in self._index.at(members) if entry.kind == self._state.kind]
        roster = MemberList.of(entries, self._index.hosts(members))
        arrays = self._pair_scores.arrays(pairs, roster.rows)
        self._settle(roster, arrays, self._units.decisions(members), due)

    def _neighbourhood(self, seeds: set[str]) -> tuple[set[str], list[Pair]]:
        """Returns all that matches, decisions, depictions and units connect to the seeds."""
        units, index = self._units, self._index
        members: set[str] = set()
        pairs: dict[str, Pair] = {}
        while seeds:
            members |= seeds
            touching = units.pairs_touching(seeds)
            pairs |= {pair.pair: pair for pair in touching}
            mates = units.members({each.unit for each in units.members_at(seeds).values()})
            seeds = {
                *self._joined(touching),
                *(each.iri for unit in mates.values() for each in unit),
                *(
                    end
                    for one, other, same in units.decisions(seeds)
                    if same
                    for end in (one, other)
                ),
                *index.hosts(seeds).values(),
                *index.images_of(seeds),
            } - members
        return members, list(pairs.values())

    def _joined(self, pairs: list[Pair]) -> list[str]:
        """Returns the ends of the pairs that the strategy takes for matches."""
        ends = list({end for pair in pairs for end in (pair.source, pair.target)})
        arrays = self._pair_scores.arrays(pairs, {end: row for row, end in enumerate(ends)})
        scores = STRATEGIES[self._state.strategy].scores(arrays)
        matches = arrays.take((scores >= THRESHOLD) | (arrays.decided > 0))
        return [ends[row] for side in (matches.left, matches.right) for row in side.tolist()]

    def _settle(
        self,
        roster: MemberList,
        pairs: Pairs,
        decisions: Iterable[tuple[str, str, bool]],
        due: Collection[str],
    ) -> Clustering:
        rows = roster.rows
        decided = [(rows[a], rows[b], same) for a, b, same in decisions if a in rows and b in rows]
        clustering = cluster(
            roster.entities,
            pairs,
            same=[(a, b) for a, b, same in decided if same],
            different=[(a, b) for a, b, same in decided if not same],
            strategy=self._state.strategy,
        )
        assignment = UnitAssignment(self._draft, self._state.kind, roster, self.settled)
        assignment.run(clustering, self._departed(roster, due))
        return clustering

    def _departed(self, roster: MemberList, due: Collection[str]) -> list[Member]:
        gone = {iri for iri in due if iri not in roster.rows}
        gone.difference_update(entry.iri for entry in roster.entries[len(roster.entities) :])
        kinds = {iri: unit.kind for iri, unit in self._units.of(gone).items()}
        return [
            m for m in self._units.members_at(gone).values() if kinds[m.iri] == self._state.kind
        ]
