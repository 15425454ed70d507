"""Links two tables of agents or of works, without a store."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import isnan
from pathlib import Path

import numpy as np

from archipel.converters import registry
from archipel.converters.findings import Findings
from archipel.converters.reading import Options
from archipel.converters.tables.layout import column_key
from archipel.errors import InputError, UsageError
from archipel.ontology.model import Concept, Problem
from archipel.parallel import partitions
from archipel.progress import Progress, quiet
from archipel.union_catalogue.linkage import engine
from archipel.union_catalogue.linkage.doubts import DOUBTS
from archipel.union_catalogue.linkage.model import Entity, EntityKind, Pairs, Rings
from archipel.union_catalogue.linkage.ragged import THREADS
from archipel.union_catalogue.linkage.table_links import one_to_one
from archipel.union_catalogue.table_linking.columns import check_fields
from archipel.union_catalogue.table_linking.reader import LinkedTable, read_table

_BETWEEN_TABLES = ("title frequency", "series")
"""The other doubts arise only within one source."""
_NO_COLUMNS = (*DOUBTS, "picture")


@dataclass(frozen=True, slots=True)
class Link:
    left: Entity
    right: Entity
    score: float
    similarities: dict[str, float | None]
    """By field, from 0 to 1. None where either row lacks the value."""
    doubts: dict[str, float | None]
    """Reasons to distrust a match of works, from 0 to 1. None where one does not apply."""
    by_identifier: bool


@dataclass(frozen=True, slots=True)
class LinkReport:
    left: LinkedTable
    right: LinkedTable
    fields: tuple[str, ...]
    doubts: tuple[str, ...]
    links: tuple[Link, ...]
    """In the order of the left table, and the best first."""
    rings: int
    problems: tuple[Problem, ...]


def link(
    paths: tuple[Path, Path],
    kind: str,
    columns: Mapping[str, str | Sequence[str]],
    authorities: Sequence[Path],
    options: Options,
    *,
    top: int | None = None,
    strict: bool = False,
    cluster: str | None = None,
    progress: Progress = quiet,
) -> LinkReport:
    if kind not in tuple(EntityKind):
        raise UsageError(f"The kind is {kind!r}; it must be agent or work.")
    if top is not None and top < 1:
        raise UsageError(f"The top {top} candidates are none; ask for 1 or more.")
    kind = EntityKind(kind)
    named = {field: [its] if isinstance(its, str) else its for field, its in columns.items()}
    check_fields(named, kind)
    with partitions.workers(cluster, locally=THREADS) as workers:
        left, right = (read_table(path, kind, named, options.encoding) for path in paths)
        _check_found(named, left, right)
        findings = Findings(strict=strict)
        for problem in left.problems + right.problems:
            findings.add(problem)
        rings = _rings(authorities, options, findings, progress)
        findings.judge(anything_read=True)
        entities = left.entities + right.entities
        pairs = engine.compare(
            entities,
            kind,
            split=len(left.entities),
            rings=rings,
            workers=workers,
            progress=progress,
        )
    pairs = one_to_one(pairs) if top is None else pairs.take(pairs.decided >= 0)
    links = tuple(_links(pairs, entities, top or 1))
    fields = tuple(field for field in pairs.fields if field not in _NO_COLUMNS)
    doubts = tuple(field for field in pairs.fields if field in _BETWEEN_TABLES)
    return LinkReport(left, right, fields, doubts, links, len(rings), findings.problems)


def _check_found(named: Mapping[str, Sequence[str]], *tables: LinkedTable) -> None:
    present = dict.fromkeys(
        column for t in tables for its in (*t.columns.values(), t.ignored) for column in its
    )
    keys = {column_key(column) for column in present}
    for name in (name for names in named.values() for name in names):
        if name and column_key(name) not in keys:
            raise UsageError(
                f"Neither table has a column {name!r}. They have {', '.join(present)}."
            )


def _rings(
    paths: Sequence[Path], options: Options, findings: Findings, progress: Progress
) -> Rings:
    rings: list[tuple[str, ...]] = []
    for path in paths:
        before = len(rings)
        for entry in findings.sift(registry.read([path], options, progress)):
            if isinstance(item := entry.item, Concept):
                texts = item.labels + item.alt_labels + item.synonyms + item.hidden_labels
                if len(ring := tuple(dict.fromkeys(text.value for text in texts))) > 1:
                    rings.append(ring)
        if len(rings) == before:
            causes = [str(p) for p in findings.problems if p.severity == "refused"]
            lack = f"{path}: no heading in it has a second label, so it gives no synonyms."
            raise InputError("\n".join(causes) or lack)
    return tuple(rings)


def _links(pairs: Pairs, entities: Sequence[Entity], most: int) -> Iterator[Link]:
    listed: Counter[int] = Counter()
    for at in np.lexsort((pairs.right, -pairs.scores, pairs.left)):
        left, right = int(pairs.left[at]), int(pairs.right[at])
        listed[left] += 1
        if listed[left] <= most:
            alike: dict[str, float | None] = {}
            doubts: dict[str, float | None] = {}
            for field, far in zip(pairs.fields, pairs.distances[at].tolist(), strict=True):
                if field not in _NO_COLUMNS:
                    alike[field] = None if isnan(far) else 1 - far
                elif field in _BETWEEN_TABLES:
                    doubts[field] = None if isnan(far) else far
            score, is_decided = float(pairs.scores[at]), bool(pairs.decided[at])
            yield Link(entities[left], entities[right], score, alike, doubts, is_decided)
