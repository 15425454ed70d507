"""However a conversion's work is split, it gives what reading each file in one go does."""

import subprocess
import sys

import pytest

from archipel.converters import partitioned_read, registry
from archipel.parallel import partitions
from tests.converters import partitioned
from tests.converters.partitioned import CUTTABLE, converted


class Counting(partitions.Inline):
    width = 2
    parts = 0

    def map(self, function, shared, parts):
        for part in parts:
            self.parts += 1
            yield function(shared, part)


@pytest.fixture
def workers(monkeypatch):
    counting = Counting()
    monkeypatch.setattr(partitions, "Processes", lambda: counting)
    return counting


def in_one_go(paths, **options):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(
            partitioned_read, "read", lambda paths, given, *_: registry.read(paths, given)
        )
        return converted(paths, **options)


@pytest.mark.parametrize("name", CUTTABLE)
def test_a_file_in_pieces_gives_the_same_text_and_places(tmp_path, monkeypatch, workers, name):
    (file := tmp_path / name).write_bytes(CUTTABLE[name])
    partitioned.cut_small(monkeypatch)
    report, text = converted(file)
    assert (report, text) == in_one_go(file)
    assert workers.parts > 1
    (place,) = [problem.place for problem in report.problems if problem.code == "no-heading"]
    assert place.file == str(file)
    assert place.position.startswith(f"record {partitioned.HEADLESS} ")


@pytest.mark.parametrize("options", [{}, {"to": "ntriples"}, {"owl": True}])
def test_a_folder_of_many_formats_gives_the_same(tmp_path, monkeypatch, workers, options):
    folder = partitioned.write_all(tmp_path / "all")
    partitioned.cut_small(monkeypatch)
    assert converted(folder, **options) == in_one_go(folder, **options)


def test_a_small_input_starts_no_process(tmp_path, workers):
    converted(partitioned.write_all(tmp_path / "all"))
    assert not workers.parts


def test_forked_workers_give_the_same_and_do_not_repeat_the_callers_output(tmp_path):
    (file := tmp_path / "in.xml").write_bytes(CUTTABLE["commented.xml"])
    script = """
import sys, archipel
from archipel.converters import conversion
from archipel.converters.marc import regular
conversion._LEAST_FOR_PROCESSES, regular._CHUNK = 0, 2000
output = open(1, "wb")
output.write(b"# once")
archipel.convert(sys.argv[1], output)
output.close()
"""
    done = subprocess.run([sys.executable, "-c", script, file], capture_output=True, check=True)
    assert (done.stdout, done.stderr) == (b"# once" + in_one_go(file)[1], b"")
