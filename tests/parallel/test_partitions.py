import operator
import os
import signal
from itertools import count, islice

import pytest

from archipel.errors import WorkerError
from archipel.parallel.partitions import INLINE, Processes, Threads

LOCAL = pytest.mark.parametrize(
    "workers", [INLINE, Threads(2), Processes(2)], ids=["inline", "threads", "processes"]
)


@LOCAL
def test_results_come_in_order_and_partitions_are_drawn_only_a_few_ahead(workers):
    endless = count()
    results = workers.map(operator.mul, 3, endless)
    assert list(islice(results, 50)) == list(range(0, 150, 3))
    results.close()
    assert next(endless) <= 58


@LOCAL
def test_an_error_comes_in_its_partitions_place(workers):
    results = workers.map(operator.truediv, 6, [2, 0, 3])
    assert next(results) == 3
    with pytest.raises(ZeroDivisionError):
        next(results)


def test_a_killed_process_is_reported():
    with pytest.raises(WorkerError, match="ended early"):
        list(Processes(1).map(operator.call, signal.raise_signal, [signal.SIGKILL]))


def test_what_a_process_prints_is_not_taken_for_its_result():
    assert list(Processes(1).map(os.write, 1, [b"stray\n"])) == [6]
