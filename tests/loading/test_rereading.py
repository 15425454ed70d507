"""A reload that knows rows again gives what one that converts them all does."""

import shutil

import pytest

from archipel.converters.tables import records
from archipel.store import row_digests
from tests.networks import ART, Site

HEADER = "id,title,date,subject\n"
HORSE, MAYOR = "1,Horse,1900,Sculpture\n", "2,Mayor,1910,Relief\n"
ODD = "3,Saint,some day,Painting\n4,Church /det. door,1400,Relief\n"
RENAMED = "1,Pony,1900,Painting\n"


def load(site, rows, **options):
    (file := site.folder / "works.csv").write_text(HEADER + rows)
    report = site.network.load(file, archive="museum", **options)
    return report.records, report.withdrawn, [(p.code, p.message) for p in report.problems]


@pytest.fixture(scope="module")
def loaded(tmp_path_factory):
    site = Site(tmp_path_factory.mktemp("rows")).start_with(ART)
    load(site, HORSE + MAYOR + ODD)
    return site.folder


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        (RENAMED + MAYOR + ODD, {}),
        (RENAMED + HORSE + MAYOR, {}),
        (HORSE + RENAMED + HORSE + MAYOR + MAYOR, {}),
        (HORSE + RENAMED, {}),
        (HORSE + ODD, {"withdraw_missing": True}),
        (HORSE + MAYOR, {"language": "de"}),
        (HORSE + MAYOR, {"split": "all"}),
    ],
)
def test_a_reload_ends_as_if_every_row_were_converted(loaded, tmp_path, monkeypatch, rows, options):
    quick, slow = (Site(shutil.copytree(loaded, tmp_path / name)) for name in "ab")
    report = load(quick, rows, **options)
    monkeypatch.setattr(row_digests, "known", lambda catalogue, archive: frozenset())
    assert report == load(slow, rows, **options)
    assert quick.quads() == slow.quads()


def test_only_changed_rows_and_those_with_a_note_are_converted(loaded, tmp_path, monkeypatch):
    site, built, build = Site(shutil.copytree(loaded, tmp_path / "a")), [], records.build_record
    monkeypatch.setattr(
        records, "build_record", lambda work, options: built.append(work.id) or build(work, options)
    )
    load(site, RENAMED + MAYOR + ODD)
    assert built == ["1", "3", "4"]


def test_a_row_brings_back_its_record_after_another_file_replaced_it(loaded, tmp_path):
    site = Site(shutil.copytree(loaded, tmp_path / "a"))
    before = site.quads()
    iri = next(s for s, _, o, _ in before if o == "Horse")
    site.load(f'\n<{iri}> a vra:Work ; dcterms:title "Pony" .', archive="museum")
    assert site.quads() != before
    load(site, HORSE)
    assert site.quads() == before
