import pytest

from archipel import Network
from archipel.ontology.model import Severity
from tests import profile_counts
from tests.profiles.readers.reports import NAMES, SAMPLES, Read

GROUPS = [
    "fits/**/*.xml",
    "fits-embedded/**/*.xml",
    "govdocs1-conflicts.csv",
    "droid-siegfried/ipresShowcase/*",
    "droid-siegfried/multi/*",
    "droid-siegfried/opf-corpus/*",
]


def counted(folder, paths):
    network = Network(folder)
    loaded = network.profiles().load(paths, kind="reports")
    assert [problem for problem in loaded.problems if problem.severity != Severity.NOTE] == []
    table = network.profiles().conflicts()
    return table.objects, table.conflicted, sum(group.objects for group in table.groups)


def test_both_counts_agree_with_the_made_reports(tmp_path):
    paths = [SAMPLES / name for name in NAMES]
    # The PDF and the workbook differ in format and version, the page in format, odd.bin in nothing.
    assert counted(tmp_path, paths) == profile_counts.count(paths) == (4, 3, 5)


@pytest.mark.parametrize("pattern", GROUPS)
def test_objects_and_conflicts_agree_with_an_independent_count(real_data, tmp_path, pattern):
    paths = sorted((real_data / "profiling").glob(pattern))
    expected = profile_counts.count(paths)
    assert all(expected)
    assert counted(tmp_path, paths) == expected


def test_every_other_file_is_refused_with_its_cause(real_data):
    folder = real_data / "profiling"
    reports = {path for pattern in GROUPS for path in folder.glob(pattern)}
    others = [path for path in folder.rglob("*") if path.is_file() and path not in reports]
    found = Read(*others, kind="reports")
    assert not found.objects
    assert [problem.place.file for problem in found.losses] == list(map(str, others))
    assert all(problem.message.startswith("no report of") for problem in found.losses)
