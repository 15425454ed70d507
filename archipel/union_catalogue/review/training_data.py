"""Turns reviewers' answers about works or agents into rows to train on."""

from collections.abc import Collection, Sequence
from math import isnan, nan
from typing import TYPE_CHECKING

import msgspec

from archipel.ontology.review import pair_id
from archipel.store.catalogue import Catalogue
from archipel.store.units import Pair, Units
from archipel.union_catalogue.units.blocking_index import UnitIndex

if TYPE_CHECKING:
    from archipel.union_catalogue.linkage.learning import Model
    from archipel.union_catalogue.linkage.model import Entity, Pairs

Ends = tuple[str, str]


def entities(catalogue: Catalogue, iris: Collection[str]) -> dict[str, "Entity"]:
    if not (entries := UnitIndex(catalogue).at(iris)):
        return {}
    from archipel.union_catalogue.linkage.model import Entity

    return {entry.iri: msgspec.json.decode(entry.body, type=Entity) for entry in entries}


def compared(catalogue: Catalogue, kind: str, wanted: Collection[Ends]) -> dict[Ends, Pair]:
    """Returns each pair whose members exist, comparing now any that clustering did not keep."""
    table = Units(catalogue)
    stored = table.pairs([pair_id(*ends) for ends in wanted]).values()
    found = {(pair.source, pair.target): pair for pair in stored}
    here = entities(catalogue, {iri for ends in wanted if ends not in found for iri in ends})
    if not (rest := [e for e in wanted if e not in found and e[0] in here and e[1] in here]):
        return found
    from archipel.union_catalogue.linkage import engine
    from archipel.union_catalogue.linkage.model import EntityKind

    row = {iri: row for row, iri in enumerate(here)}
    state = table.states().get(kind)
    pairs = engine.compare_rows(
        list(here.values()),
        EntityKind(kind),
        [row[source] for source, _ in rest],
        [row[target] for _, target in rest],
        population=max(state.population if state else 0, len(here)),
    )
    for ends, score, decided, distances in zip(
        rest, pairs.scores.tolist(), pairs.decided.tolist(), pairs.distances.tolist(), strict=True
    ):
        known = {f: d for f, d in zip(pairs.fields, distances, strict=True) if not isnan(d)}
        found[ends] = Pair(pair_id(*ends), kind, *ends, score, decided, known, score)
    return found


def arrays(pairs: Sequence[Pair]) -> "Pairs":
    """Converts stored pairs to the arrays that `linkage` works on."""
    import numpy as np

    from archipel.union_catalogue.linkage.model import Pairs

    fields = tuple(sorted({field for pair in pairs for field in pair.distances}))
    rows: dict[str, int] = {}
    distances = [[pair.distances.get(field, nan) for field in fields] for pair in pairs]
    return Pairs(
        np.array([rows.setdefault(pair.source, len(rows)) for pair in pairs], np.int32),
        np.array([rows.setdefault(pair.target, len(rows)) for pair in pairs], np.int32),
        np.array([pair.score for pair in pairs], np.float32),
        fields,
        np.array(distances, np.float32).reshape(len(pairs), len(fields)),
        np.array([pair.decided for pair in pairs], np.int8),
    )


def fitted(
    catalogue: Catalogue, kind: str, answers: dict[Ends, bool], method: str, splits: int, depth: int
) -> "Model | None":
    """Fits a model to the answers, except on pairs that identifiers decide. None if no rows."""
    found = compared(catalogue, kind, answers)
    if not (pairs := [pair for pair in found.values() if not pair.decided and pair.distances]):
        return None
    from archipel.union_catalogue.linkage.learning import fit

    table = arrays(pairs)
    return fit(
        table.fields,
        table.distances,
        [pair.prior for pair in pairs],
        [answers[pair.source, pair.target] for pair in pairs],
        method=method,
        splits=splits,
        depth=depth,
    )
