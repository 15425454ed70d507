"""The benchmarks' runner judges figures by their targets, and one failure loses nothing else."""

import pytest

import benchmarks
from benchmarks import measuring, running, table
from benchmarks.figures import Figure
from benchmarks.national import Setting
from benchmarks.running import Result


@pytest.mark.parametrize(
    ("given", "met"),
    [
        ({"seconds": 1, "peer_seconds": 20, "at_most": 0.05}, True),
        ({"seconds": 1.1, "peer_seconds": 20, "at_most": 0.05}, False),
        ({"seconds": 1, "at_most": 0.05}, None),
        ({"seconds": 4, "growth_at_most": 2}, True),
        ({"seconds": 5, "growth_at_most": 2}, False),
        ({"megabytes": 2000, "megabytes_at_most": 2000}, True),
        ({"megabytes": 2001, "megabytes_at_most": 2000}, False),
        ({"accuracy": 0.9, "accuracy_at_least": 0.9}, True),
        ({"accuracy": 0, "accuracy_at_least": 0.9}, False),
        ({"accuracy_at_least": 0.9}, None),
    ],
)
def test_a_target_is_met_only_by_a_measurement_within_it(given, met):
    tenth = Result([Figure("other", seconds=100), Figure("work", seconds=2)])
    (row,) = table.rows("made", Result([Figure("work", **given)]), tenth)
    assert [target.met for target in row.targets] == [met]
    assert table.passed([row]) == bool(met)


def test_a_failure_at_either_size_fails_the_run_and_a_skip_does_not():
    assert table.passed(table.rows("made", Result(skipped="No peer."), Result(skipped="No peer.")))
    assert not table.passed(table.rows("made", Result(failed="Broken."), Result()))
    assert not table.passed(table.rows("made", Result(), Result(failed="Broken.")))


def test_the_table_replaces_only_what_is_between_the_markers():
    figure = Figure("a|b", 3, 1200, "peer", 2, at_most=1, megabytes_at_most=2000, note="x\ny")
    text = table.markdown(list(table.rows("made", Result([figure]))))
    page = table.placed(f"Before\n{table.BEGIN}\nstale\n{table.END}\nAfter", text)
    assert (
        r"| `made` | a\|b | 3 s | peer, 2 s | 1.5 |  | 1,200 MB |  |"
        " ratio ≤ 1: **missed**; ≤ 2,000 MB: met | x y |\n\nTargets met: 1 of 2."
    ) in page
    assert page.startswith("Before\n") and page.endswith("\nAfter") and "stale" not in page


def test_a_benchmark_that_fails_keeps_its_earlier_figures(tmp_path, monkeypatch):
    (tmp_path / "made.py").write_text(
        "from benchmarks.figures import Figure\n"
        "def figures(setting):\n"
        "    yield Figure('first', setting.concepts)\n"
        "    raise SystemExit('The second went wrong.')\n"
    )
    monkeypatch.setattr(benchmarks, "__path__", [*benchmarks.__path__, str(tmp_path)])
    running.collect("made", setting := Setting(tmp_path, 0.1))
    result = running.kept("made", setting)
    assert result.figures == [Figure("first", 20_000)]
    assert "The second went wrong." in result.failed


def test_a_benchmark_without_its_files_is_skipped_with_the_reason(tmp_path):
    assert "skos/stw.ttl" in running.run("check", Setting(tmp_path)).skipped


def test_peak_memory_adds_up_the_processes_of_a_command(monkeypatch):
    # One costly look would put off the next until the command has ended.
    monkeypatch.setattr(measuring.time, "thread_time", lambda: 0)
    both_hold_100_mb = "import os, time; os.fork(); held = b'x' * 100_000_000; time.sleep(1.5)"
    assert 200 <= measuring.python("-c", both_hold_100_mb).megabytes < 300
