import subprocess

import pytest

import archipel
from archipel import InputError, demo
from archipel.converters import read_ahead, registry
from archipel.converters.reading import Options
from archipel.progress import quiet
from benchmarks import vocabulary


@pytest.fixture
def readers(monkeypatch):
    """Sends even small inputs to a second process, and lists the processes started."""
    started = []

    class Watched(subprocess.Popen):
        def __init__(self, *arguments, **options):
            super().__init__(*arguments, **options)
            started.append(self)

    monkeypatch.setattr(read_ahead, "WORTHWHILE_BYTES", 0)
    monkeypatch.setattr(read_ahead, "cores", lambda: 2)
    monkeypatch.setattr(subprocess, "Popen", Watched)
    return started


def test_a_second_process_gives_the_same_results_in_the_same_order(readers, tmp_path):
    (tmp_path / "broken.ttl").write_text("@prefix : <urn:x:> . :a :b")
    (tmp_path / "rows.tsv").write_text(
        "subject_id\tpredicate_id\tobject_id\nhttp://a.example/1\tskos:exactMatch\thttp://b.example/1\n"
    )
    paths, stages = [demo.DATA, tmp_path], []
    there = list(read_ahead.read(paths, Options(), lambda stage, *_: stages.append(stage)))
    assert there == list(registry.read(paths, Options()))
    assert {type(found).__name__ for found in there} == {"Entry", "Problem", "Mapped"}
    assert (len(readers), stages[0]) == (1, "Reading")


def test_a_reader_that_dies_refuses_the_input_instead_of_cutting_it_short(readers, tmp_path):
    vocabulary.write(file := tmp_path / "made.mab", 3000)
    reading = read_ahead.read([file], Options(), quiet)
    next(reading)
    readers[0].kill()
    with pytest.raises(InputError, match="ended early"):
        list(reading)


def test_a_second_process_joins_new_slides_to_the_work_of_stored_ones(readers, tmp_path):
    (first := tmp_path / "first.csv").write_text("id,title,date\n1,David /det. head,1504\n")
    (second := tmp_path / "second.csv").write_text("id,title,date\n2,David /det. hand,1504\n")
    with archipel.open(tmp_path / "data") as network:
        network.load(first, archive="slides")
        report = network.load(second, archive="slides")
    assert (report.records.added, report.records.replaced, len(readers)) == (1, 1, 2)
