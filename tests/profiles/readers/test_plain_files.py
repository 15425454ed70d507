import zipfile

import pytest

from archipel.errors import InputError, UsageError
from tests.profiles.readers.reports import HARE, SAMPLES, Read, sample, written

PDF = b"%PDF-1.4\n%%EOF\n"


def test_a_plain_file_is_identified_by_its_content(tmp_path):
    found = written(tmp_path, PDF, "Dürer.tif")
    name = str(tmp_path / "Dürer.tif")
    assert (found.values(name, "puid"), found.values(name, "size")) == ({"fmt/18"}, {"15"})
    assert found.codes == ["plain-file"]


def test_the_kind_overrides_what_a_file_looks_like(tmp_path):
    refused = written(tmp_path, PDF, kind="reports")
    assert not refused.objects
    assert "--as files" in refused.losses[0].message
    report = SAMPLES / "fits.xml"
    assert Read(report, kind="files").values(str(report), "puid") == {"fmt/101"}


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.fits.xml", "", "it is empty"),
        ("export", sample("droid.csv").partition("\n")[0], "lists no files"),
        ("export", sample("droid.csv").partition("\n")[2], "its start is missing"),
    ],
    ids=["empty", "header only", "no header"],
)
def test_a_broken_report_is_refused_and_not_taken_for_a_plain_file(tmp_path, name, content, cause):
    found = written(tmp_path, content, name)
    assert not found.objects
    assert cause in found.losses[0].message


def test_a_zip_is_an_object_unless_it_holds_reports(tmp_path):
    path = tmp_path / "a.zip"
    with zipfile.ZipFile(path, "w") as packed:
        packed.writestr("a.pdf", PDF)
    assert Read(path).values(str(path), "puid") == {"x-fmt/263"}
    with zipfile.ZipFile(path, "a") as packed:
        packed.writestr("a.xml", sample("fits.xml"))
    found = Read(path)
    assert (list(found.objects), found.codes) == ([HARE], ["no-report"])


def test_relative_paths_lie_under_the_folder_given(tmp_path):
    text = sample("siegfried.csv").replace("/scans/D", "./D")
    found = written(tmp_path, text, under="/scans/")
    assert found.objects == Read(SAMPLES / "siegfried.csv").objects


def test_a_missing_path_and_an_unknown_kind_are_errors(tmp_path):
    with pytest.raises(InputError, match="absent"):
        Read(tmp_path / "absent")
    with pytest.raises(UsageError, match="auto, reports, files"):
        Read(tmp_path, kind="report")
