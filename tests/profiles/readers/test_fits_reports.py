import pytest

from archipel.ontology.model import Severity
from tests.profiles.readers.reports import HARE, SAMPLES, Read, sample, written

REPORT = sample("fits.xml").partition("\n")[2]


def mets(*reports):
    body = "".join(f"<m:techMD><m:xmlData>{report}</m:xmlData></m:techMD>" for report in reports)
    return f'<m:mets xmlns:m="http://www.loc.gov/METS/"><!--{" " * 70_000}-->{body}</m:mets>'


def test_each_value_is_a_claim_of_the_tool_that_gave_it():
    assert Read(SAMPLES / "fits.xml").objects == {
        HARE: {
            ("format", "Portable Document Format", "Droid:6.4"),
            ("format", "Portable Document Format", "Jhove:1.20"),
            ("mimetype", "application/pdf", "Droid:6.4"),
            ("mimetype", "application/pdf", "Jhove:1.20"),
            ("format_version", "1.4", "Droid:6.4"),
            ("format_version", "1.10", "Jhove:1.20"),
            ("puid", "fmt/18", "Droid:6.4"),
            ("file_path", HARE, "OIS File Information:1.0"),
            ("size", "48213", "Jhove:1.20"),
            ("wellformed", "true", "Jhove:1.20"),
            ("title", "Feldhase & Rasenstück", "Jhove:1.20"),
        }
    }


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("SINGLE_RESULT", "CONFLICT"),
        (' xmlns="http://hul.harvard.edu/ois/xml/ns/fits/fits_output"', ""),
        (">true<", ">TRUE<"),
        ("</fileinfo>", '<created toolname="Tika"> </created><size>Unknown</size></fileinfo>'),
        ("</fits>", f"<toolOutput><tool>{REPORT.replace('1.4', '9')}</tool></toolOutput></fits>"),
    ],
    ids=["flag", "no namespace", "capitals", "missing values", "raw output"],
)
def test_flags_missing_values_and_raw_output_change_nothing(tmp_path, old, new):
    assert old in REPORT
    assert written(tmp_path, REPORT.replace(old, new)).objects == Read(SAMPLES / "fits.xml").objects


def test_unknown_binary_claims_neither_format_nor_mime_type(tmp_path):
    text = REPORT.replace("Portable Document Format", "Unknown Binary")
    found = written(tmp_path, text.replace("application/pdf", "application/octet-stream"))
    assert found.values(HARE, "format") == found.values(HARE, "mimetype") == set()


def test_a_videos_own_format_and_tracks_do_not_contradict_the_files(tmp_path):
    tracks = "".join(f'<track type="audio"><channels>{n}</channels></track>' for n in (2, 6))
    video = f"<metadata><video><format>MPEG-4</format>{tracks}</video>"
    found = written(tmp_path, REPORT.replace("<metadata>", video))
    assert found.values(HARE, "format") == {"Portable Document Format"}
    assert found.values(HARE, "video_format") == {"MPEG-4"}
    assert found.values(HARE, "track_audio_channels") == {"2; 6"}


def test_reports_are_found_far_down_in_mets(tmp_path):
    found = written(tmp_path, mets(REPORT, REPORT.replace("Hase", "Eule")))
    assert list(found.objects) == [HARE, "/scans/Dürer, Eule.pdf"]
    assert not found.problems


def test_mets_that_breaks_off_keeps_the_reports_before(tmp_path):
    found = written(tmp_path, mets(REPORT, REPORT.replace("Hase", "Eule"))[:-300])
    assert list(found.objects) == [HARE]
    assert [problem.severity for problem in found.losses] == [Severity.SKIPPED]


def test_two_files_at_one_path_stay_two_objects(tmp_path):
    other = REPORT.replace("48213", "5")
    found = written(tmp_path, mets(REPORT, other, REPORT, other))
    assert list(found.objects) == [HARE, f"{HARE} [5 bytes]"]
    assert found.codes == ["path-shared"]


def test_a_report_without_a_path_is_named_after_its_checksum(tmp_path):
    found = written(tmp_path, REPORT.replace(HARE, "AB12").replace("filepath", "md5checksum"))
    assert (list(found.objects), found.codes) == (["md5:ab12"], ["fits-nameless"])


def test_nameless_reports_keep_their_names_wherever_and_however_they_are_saved(tmp_path):
    nameless = REPORT.replace(HARE, "")
    text = mets(nameless, nameless, nameless.replace("48213", "5"))
    (elsewhere := tmp_path / "elsewhere").mkdir()
    names = list(written(tmp_path, text).objects)
    assert len(names) == 3
    assert list(written(elsewhere, text.replace("\n", "\r\n")).objects) == names


def test_a_file_under_a_whole_and_a_relative_path_gets_a_note_with_the_remedy(tmp_path):
    found = written(tmp_path, mets(REPORT, REPORT.replace("/scans/", "")))
    assert found.codes == ["path-doubled"]
    assert '--under "/scans"' in found.problems[0].message
