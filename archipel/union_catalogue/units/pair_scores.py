"""Compares all members or the changed ones, and stores the scored pairs."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from archipel.loading.changes import batches
from archipel.ontology.alphabets import loose
from archipel.ontology.review import pair_id
from archipel.parallel.partitions import INLINE, Threads, Workers
from archipel.progress import Progress
from archipel.store.catalogue import Catalogue
from archipel.store.units import Pair, Units
from archipel.union_catalogue.linkage import engine
from archipel.union_catalogue.linkage.model import Entity, EntityKind, Pairs, Rings
from archipel.union_catalogue.units.blocking_index import UnitIndex
from archipel.union_catalogue.units.members import MemberList, entity_of

if TYPE_CHECKING:
    from archipel.union_catalogue.linkage.learning import Model

_MOST_OF_A_KEY = 500
"""Enough to show the engine that a key is common, and it bounds the cost of a new record."""
_LONGEST_PHRASE = 6
_BATCH = 20_000


class PairScores:
    def __init__(
        self, draft: Catalogue, kind: str, model: "Model | None", workers: Workers
    ) -> None:
        self._units, self._index = Units(draft), UnitIndex(draft)
        self._kind = EntityKind(kind)
        self._model = model
        self._workers = workers
        self._fields = engine.compare([], self._kind).fields

    def everything(self, roster: MemberList, progress: Progress) -> None:
        rings = self._index.rings()
        compared = len(roster.entities)
        spans = [range(at, min(at + _BATCH, compared)) for at in range(0, compared, _BATCH)]
        # Reading names holds the interpreter's lock, so threads would gain nothing.
        readers = INLINE if isinstance(self._workers, Threads) else self._workers
        parts = (roster.entities[rows.start : rows.stop] for rows in spans)
        for rows, keys in zip(spans, readers.map(_keys, (self._kind, rings), parts), strict=True):
            self._index.put_keys({roster.entries[r].id: k for r, k in zip(rows, keys, strict=True)})
            progress("Indexing", rows[-1] + 1, compared)
        for followers in batches(roster.entries[compared:]):
            self._index.put_keys({entry.id: () for entry in followers})
        pairs = engine.compare(
            roster.entities, self._kind, rings=rings, workers=self._workers, progress=progress
        )
        self._units.clear_pairs(self._kind)
        self._keep(roster.entities, pairs)

    def some(self, due: Collection[str], population: int) -> None:
        """Compares these members with all that share a blocking key."""
        self._units.remove_pairs(due)
        hosts = self._index.hosts(due)
        entries = [entry for entry in self._index.at(due) if entry.kind == self._kind]
        self._index.put_keys({entry.id: () for entry in entries if entry.iri in hosts})
        own = {entry.id: entity_of(entry.body) for entry in entries if entry.iri not in hosts}
        if not own:
            return
        keys = engine.blocking_keys([*own.values()], self._kind, self._rings(own.values()))
        self._index.put_keys(dict(zip(own, keys, strict=True)))
        near = self._index.sharing({key for each in keys for key in each}, _MOST_OF_A_KEY)
        found = {e.id: entity_of(e.body) for e in near if e.kind == self._kind} | own
        ids = sorted(found)
        entities = [found[id] for id in ids]
        new = np.flatnonzero([id in own for id in ids]).astype(np.int32)
        rings = self._rings(entities)
        pairs = engine.compare(entities, self._kind, new=new, rings=rings, population=population)
        self._keep(entities, pairs)

    def rescore(self, roster: MemberList) -> None:
        """Scores the stored pairs with the present model, or resets them if there is none."""
        stored = self._units.pairs_where("kind = ?", self._kind)
        self._keep(roster.entities, self.arrays(stored, roster.rows, prior=True))

    def arrays(self, pairs: Iterable[Pair], rows: dict[str, int], *, prior: bool = False) -> Pairs:
        """Converts to arrays those stored pairs that have both ends among the rows."""
        width = len(self._fields)
        parts = [np.empty((0, 4 + width), np.float32)]
        for batch in batches(p for p in pairs if p.source in rows and p.target in rows):
            table = [
                (
                    rows[p.source],
                    rows[p.target],
                    p.prior if prior else p.score,
                    p.decided,
                    *(p.distances.get(field, np.nan) for field in self._fields),
                )
                for p in batch
            ]
            parts.append(np.array(table, np.float32))
        # A float of 32 bits holds every row number below 16 million exactly.
        whole = np.concatenate(parts)
        left, right, scores, decided = whole[:, :4].T
        return Pairs(
            left.astype(np.int32),
            right.astype(np.int32),
            scores.copy(),
            self._fields,
            whole[:, 4:],
            decided.astype(np.int8),
        )

    def _keep(self, entities: Sequence[Entity], pairs: Pairs) -> None:
        # Clustering sees conflicting identifiers itself, and in a museum these are most pairs.
        pairs = pairs.take(pairs.decided >= 0)
        # Rounded first, so that a model says the same of a pair now as when it is read back.
        pairs = replace(pairs, scores=pairs.scores.round(4), distances=pairs.distances.round(4))
        scores = self._model.rescore(pairs).scores if self._model and len(pairs) else pairs.scores
        for start in range(0, len(pairs), _BATCH):
            part = slice(start, start + _BATCH)
            rows = zip(
                *(each[part].tolist() for each in (pairs.left, pairs.right, pairs.decided)),
                *(
                    each[part].astype(float).round(4).tolist()
                    for each in (scores, pairs.scores, pairs.distances)
                ),
                strict=True,
            )
            kept = []
            for left, right, decided, score, prior, distances in rows:
                ends = sorted((entities[left].id, entities[right].id))
                known = {f: d for f, d in zip(pairs.fields, distances, strict=True) if d >= 0}
                kept.append(
                    Pair(pair_id(*ends), self._kind, ends[0], ends[1], score, decided, known, prior)
                )
            self._units.put_pairs(kept)

    def _rings(self, entities: Iterable[Entity]) -> Rings:
        texts = {text for entity in entities for text in (*entity.names, *entity.creators)}
        return self._index.rings({phrase for text in texts for phrase in _phrases(text)})


def _keys(shared: tuple[EntityKind, Rings], entities: Sequence[Entity]) -> list[list[int]]:
    return engine.blocking_keys(entities, *shared)


def _phrases(text: str) -> Iterator[str]:
    """Yields the phrases to look up as labels: runs of the text's words, and its rotations.

    >>> sorted(set(_phrases("Jan Steen")))
    ['jan', 'jan steen', 'steen', 'steen jan']
    """
    words = loose(text).split()
    yield " ".join(words)
    for start in range(len(words)):
        if len(words) <= _LONGEST_PHRASE:
            yield " ".join(words[start:] + words[:start])
        for end in range(start + 1, min(start + _LONGEST_PHRASE, len(words)) + 1):
            yield " ".join(words[start:end])
