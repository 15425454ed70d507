"""What is done only for many records must give what the plain way gives."""

import numpy as np
import pytest

from archipel.union_catalogue.linkage import blocking, engine, ragged, works
from archipel.union_catalogue.linkage.model import EntityKind
from benchmarks.works import generate


@pytest.mark.parametrize("among", [{}, {"split": 500}], ids=["one table", "two tables"])
def test_a_second_process_threads_and_small_parts_change_no_pair(monkeypatch, among):
    entities = [entity for entity, _ in generate(1200)]
    plain = engine.compare(entities, EntityKind.WORK, **among)
    monkeypatch.setattr(works, "_WORTH_A_PROCESS", 1)
    monkeypatch.setattr(ragged, "_WORTH_THREADS", 5000)
    monkeypatch.setattr(blocking, "_PROBES_AT_ONCE", 97)
    divided = engine.compare(entities, EntityKind.WORK, **among)
    assert len(plain.left) > 100
    for column in ("left", "right", "scores", "distances"):
        np.testing.assert_array_equal(getattr(divided, column), getattr(plain, column))
