import csv
import gzip
import io
import json

import openpyxl
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from archipel.ontology.model import Severity
from tests.profiles.readers.reports import HARE, NAMES, SAMPLES, Read, sample, written

TABLES = [name for name in NAMES if name.endswith(".csv")]
SAVED = {
    "windows": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("UTF-8", "UTF-16").encode("utf-16"),
    "cp1252": lambda text: text.replace("UTF-8", "windows-1252").encode("cp1252"),
    "decomposed": lambda text: text.replace("ü", "u\u0308"),
    "gzip": lambda text: gzip.compress(text.encode()),
}


def rows(name):
    return list(csv.reader(io.StringIO(sample(name))))


def table(rows, delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue()


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("droid.csv", "Droid"),
        ("listing.txt", "Droid:6.5"),
        ("fido.csv", "Fido"),
        ("siegfried.csv", "Siegfried"),
        ("siegfried.json", "Siegfried:1.11.0"),
        ("siegfried.yaml", "Siegfried:1.11.0"),
    ],
)
def test_every_match_is_a_claim_and_no_match_is_none(name, source):
    found = Read(SAMPLES / name)
    assert {path: found.values(path, "puid") for path in found.objects} == {
        HARE: {"fmt/18"},
        "/scans/list.xls": {"fmt/59", "fmt/61"},
        "/scans/odd.bin": set(),
    }
    assert {claim[2] for claim in found.objects[HARE]} == {source}
    assert not found.losses


def test_c3po_columns_name_their_tools_and_status_is_no_value():
    found = Read(SAMPLES / "c3po.csv")
    assert found.objects["/scans/odd.bin"] == {("size", "7", "Jhove:1.5")}
    assert found.objects["/scans/page.html"] > {
        ("format", "Hypertext Markup Language", "Droid:3.0"),
        ("format", "Plain text", "Jhove:1.5"),
    }


def test_a_c3po_flag_in_place_of_values_is_noted_and_no_value(tmp_path):
    found = written(tmp_path, "uid,format,mimetype\n/a,CONFLICT,text/html\n")
    assert found.objects == {"/a": {("mimetype", "text/html", "C3PO")}}
    assert found.codes == ["c3po-flag"]


def test_droid_with_a_row_for_each_file_says_the_same(tmp_path):
    header, folder, hare, first, second, odd = rows("droid.csv")
    text = table([header, folder, hare, first + second[-4:], odd])
    assert written(tmp_path, text).objects == Read(SAMPLES / "droid.csv").objects


@pytest.mark.parametrize("way", SAVED)
@pytest.mark.parametrize("name", NAMES)
def test_a_report_says_the_same_however_it_was_saved(tmp_path, name, way):
    found = written(tmp_path, SAVED[way](sample(name)))
    assert (found.objects, found.losses) == (Read(SAMPLES / name).objects, [])


@pytest.mark.parametrize("size", ["48,213", "48.213", "48\xa0213", "48213.0", "4,8213E+04"])
@pytest.mark.parametrize("name", TABLES)
def test_a_spreadsheets_delimiter_and_number_format_are_undone(tmp_path, name, size):
    cells = [[size if cell == "48213" else cell for cell in row] for row in rows(name)]
    assert written(tmp_path, table(cells, ";")).objects == Read(SAMPLES / name).objects


@pytest.mark.parametrize(("old", "new"), [('"48213"', '"4.8E+04"'), ('"1.4"', '"1,4"')])
def test_a_number_that_cannot_be_restored_is_noted(tmp_path, old, new):
    assert "value-retyped" in written(tmp_path, sample("droid.csv").replace(old, new)).codes


def test_a_workbook_with_a_title_says_the_same(tmp_path):
    book = openpyxl.Workbook()
    for row in [["Made export"], [], *rows("droid.csv")]:
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    assert Read(tmp_path / "a.xlsx").objects == Read(SAMPLES / "droid.csv").objects


@pytest.mark.parametrize(
    ("name", "row"), [("siegfried.csv", "Total,48860,,,,,,,,,"), ("c3po.csv", "Total,,,,,,49132")]
)
def test_a_row_of_totals_is_no_object(tmp_path, name, row):
    found = written(tmp_path, f"{sample(name)}{row}\n")
    assert found.objects == Read(SAMPLES / name).objects
    assert "totals" in found.losses[0].message


def test_joined_json_with_sorted_keys_keeps_each_version(tmp_path):
    first = json.dumps(json.loads(sample("siegfried.json")), sort_keys=True)
    found = written(tmp_path, f"```json\n{first}\n{first.replace('1.11.0', '1.9.1')}\n```")
    assert {claim[2] for claim in found.objects[HARE]} == {"Siegfried:1.11.0", "Siegfried:1.9.1"}
    assert not found.problems


@pytest.mark.parametrize("name", ["droid.csv", "fido.csv", *NAMES[-3:]])
def test_a_report_that_is_cut_off_keeps_its_start_and_says_where(tmp_path, name):
    text = sample(name)
    found = written(tmp_path, text[: text.rindex("odd.bin") + 3])
    assert list(found.objects) == [HARE, "/scans/list.xls"]
    (loss,) = found.losses
    assert loss.severity == Severity.SKIPPED
    assert ", line " in str(loss)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("reports")


WORDS = st.text("ab1.ü中'\",;:#&<{- ", max_size=8).map(lambda text: f"x{text}x")


@settings(max_examples=15)
@given(st.dictionaries(WORDS, st.sets(WORDS, min_size=1, max_size=3), min_size=1, max_size=3))
def test_any_names_and_formats_come_back_from_each_syntax(folder, formats):
    files, lines = [], [["filename", "filesize", "namespace", "id", "format"]]
    for path, names in formats.items():
        matches = [{"ns": "pronom", "format": name, "warning": ""} for name in sorted(names)]
        files.append({"filename": path, "filesize": 1, "matches": matches})
        lines += [[path, 1, "pronom", "fmt/1", name] for name in sorted(names)]
    for text in (
        json.dumps({"siegfried": "1.9.1", "files": files}),
        yaml.safe_dump_all([{"siegfried": "1.9.1"}, *files]),
        table(lines),
        table([["FILE_PATH", "SIZE", "METHOD", "PUID", "FORMAT_NAME"], *lines[1:]]),
    ):
        found = written(folder, text)
        assert {path: found.values(path, "format") for path in found.objects} == formats


@settings(max_examples=80)
@given(
    st.sampled_from(NAMES),
    st.integers(0, 1200),
    st.integers(0, 400),
    st.binary(max_size=3) | st.sampled_from([b'"', b"\n", b",", b"[", b"<", b"- ", b"\n---\n"]),
)
def test_a_damaged_report_gives_objects_or_a_cause(folder, name, at, length, junk):
    whole = sample(name).encode()
    at %= len(whole)
    found = written(folder, whole[:at] + junk + whole[at + length :], kind="reports")
    assert found.objects or found.losses
    assert all(value for claims in found.objects.values() for _, value, _ in claims)
