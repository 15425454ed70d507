import gzip
import json

import pytest

import archipel
from tests.cli.processes import run
from tests.networks import ART, BASE, EX, HEADER, Site, cite, concept, heading, title


@pytest.fixture
def site(tmp_path):
    return Site(tmp_path)


def test_an_ordinary_vocabulary_is_clean_and_needs_no_store(site):
    done = run(site.folder, "check", site.file(ART))
    assert done.stdout == "Checked 5 concepts and 0 records: no problems.\n"
    assert not (site.folder / "archipel-data").exists()


def test_text_shows_the_first_findings_of_a_code_and_json_all(site):
    file = site.file(ART + "".join(concept(f"lone-{number}") for number in range(12)))
    lines = run(site.folder, "check", file.name, status=1).stdout.splitlines()
    assert lines[:2] == [
        "warning orphan (12)",
        f'  {file.name}: "Lone 0" <{EX}lone-0> is linked to no other concept.',
    ]
    assert lines[11] == "  2 more; --verbose lists them."
    report = json.loads(run(site.folder, "check", file, "--format", "json", status=1).stdout)
    assert (report["clean"], report["counts"]) == (False, {"orphan": 12})
    assert [(f["file"], bool(f["remedy"])) for f in report["findings"]] == [(str(file), True)] * 12


def test_a_file_gives_the_same_findings_however_it_was_saved(site):
    text = HEADER + ART + ':relief skos:altLabel " Münze"@de .'
    (site.folder / "wide.ttl").write_text(text, "utf-16", newline="\r\n")
    (site.folder / "packed.gz").write_bytes(gzip.compress(text.encode("utf-8-sig")))
    for name in ("wide.ttl", "packed.gz"):
        (finding,) = archipel.check(site.folder / name).findings
        assert (finding.code, '" Münze"@de' in finding.message) == ("label-whitespace", True)


def test_files_form_one_vocabulary_and_a_finding_names_its_own(site):
    second = site.file(concept("bust", "skos:broader :sculpture, :art"))
    (finding,) = archipel.check([site.file(ART), second]).findings
    assert (finding.code, finding.file) == ("redundant-parent", str(second))


def test_a_broken_file_is_a_finding_with_its_line_and_the_others_are_checked(site):
    broken = site.file(concept("fine") + ":a :b ;; oops")
    report = archipel.check([broken, site.file(ART)])
    (finding,) = report.findings
    line = HEADER.count("\n") + 2
    assert (finding.code, finding.position) == ("unreadable-file", f"line {line}")
    assert (report.clean, report.concepts) == (False, 5)


def test_an_authority_file_is_linked_first_and_findings_name_its_records(site):
    mab = site.file(
        heading("1", "Hen", cite("850", name="Egg"))
        + heading("2", "Egg", cite("850", "1"))
        + heading("3", "Chick", cite("850", "99", "Bird"))
    )
    findings = archipel.check(mab, language="en").findings
    assert [(f.code, f.iri, f.position) for f in findings if f.severity != "note"] == [
        ("cycle", BASE + "1", "record 1 (id 1)"),
        ("dangling-link", BASE + "3", "record 3 (id 3)"),
    ]


def test_records_of_one_format_find_the_concepts_of_another(site):
    records = site.file(title("7", cite("902", name="Relief"), cite("902", name="Horses")))
    report = archipel.check([records, site.file(ART)])
    (finding,) = report.findings
    assert (report.clean, report.records, finding.code) == (True, 1, "unmatched-subject")
    assert "Horses" in finding.message
