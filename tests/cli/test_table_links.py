import csv
import io

import pytest
from typer.testing import CliRunner

import archipel
from archipel.cli import app
from benchmarks.linking import measure

LEFT = """id,name,born,died,shelf
a1,"Dürer, Albrecht",1471,1528,x
a2,"Cranach, Lucas",1472,1553,x
a3,"Twain, Mark",0,0,x
"""
RIGHT = """Nr;Name;Vorname;Lebensdaten
b1;Cranach;Lucas;1515-1586
b2;Cranach;Lucas;1472-1553
b3;Duerer;Albrecht;1471-1528
b4;Clemens;Samuel;
"""


@pytest.fixture
def link(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def linked(left=LEFT, right=RIGHT, kind="agent", **options):
        (tmp_path / "l.csv").write_text(left, encoding="utf-8")
        (tmp_path / "r.csv").write_text(right, encoding="utf-8")
        return archipel.link("l.csv", "r.csv", kind=kind, **options)

    return linked


def ids(report):
    return [(link.left.id, link.right.id) for link in report.links]


def test_the_command_writes_links_and_says_how_it_read_the_columns(link, tmp_path):
    link()
    done = CliRunner().invoke(app, ["link", "l.csv", "r.csv", "--kind", "agent", "-o", "out.csv"])
    lines = (tmp_path / "out.csv").read_text().splitlines()
    assert lines[0] == "left_id,right_id,score"
    assert [line[:5] for line in lines[1:]] == ["a1,b3", "a2,b2"]
    assert "recognised id, name, begin (born), end (died). Ignored: shelf." in done.stderr
    assert not (tmp_path / "archipel-data").exists()


def test_top_lists_candidates_best_first(link):
    right = "id,name,date\n1,A. Dürer,\n2,Albrecht Dürer,1471-1528\n"
    assert ids(link(right=right, top=2)) == [("a1", "2"), ("a1", "1")]
    assert ids(link(right=right, top=1)) == [("a1", "2")]


def test_an_explanation_leaves_missing_fields_empty_and_formulas_inert(link):
    link(left=LEFT.replace("a1", "=1+1"), output=(output := io.BytesIO()), explain=True)
    row = next(csv.DictReader(output.getvalue().decode().splitlines()))
    assert (row["left_id"], row["right"]) == ("'=1+1", "Duerer, Albrecht | 1471-1528")
    assert (row["birth_similarity"], row["nationality_similarity"]) == ("1.00", "")


def test_an_explanation_tells_doubts_from_similarities(link):
    table = "title,artist\nUntitled,Ines Falk\nHeron among Frozen Reeds at Dusk,Ines Falk\n"
    link(table, table, "work", output=(output := io.BytesIO()), explain=True, top=1)
    untitled, heron = csv.DictReader(output.getvalue().decode().splitlines())
    assert untitled["title_similarity"] == heron["title_similarity"] == "1.00"
    assert float(untitled["title_frequency_doubt"]) > 0.5 > float(heron["title_frequency_doubt"])
    assert not [name for name in heron if name.startswith(("own", "series_sim"))]


def test_an_authority_file_supplies_synonyms(link, tmp_path):
    (tmp_path / "names.ttl").write_text(
        "@prefix s: <http://www.w3.org/2004/02/skos/core#> . <http://example.org/t> a s:Concept ;"
        ' s:prefLabel "Twain, Mark" ; s:altLabel "Clemens, Samuel" .'
    )
    assert ("a3", "b4") in ids(link(authority="names.ttl"))


def test_a_register_decides_both_ways(link):
    left = "id,name,ULAN\n1,Ann Lee,500000001\n2,Bo Berg,500000002\n"
    right = "id,name,ulan_uri\n1,Ann Lee,500000003\n2,Orr,http://vocab.getty.edu/ulan/500000002\n"
    assert ids(link(left, right)) == [("2", "2")]


def test_works_are_linked_by_named_columns_and_numbered_without_ids(link):
    left = "Werk;Künstler\nDer Turm der blauen Pferde;Marc, Franz\nMelencolia I;Dürer, Albrecht\n"
    right = "id,title,artist\nw,Melencolia I,Albrecht Durer\n"
    assert ids(link(left, right, "work", columns={"title": "werk"})) == [("2", "w")]


def test_rows_without_an_id_of_their_own_are_skipped_and_reported(link):
    left = LEFT + "a1,Ann Lee,,,\n,Bo Berg,,,\n"
    places = {problem.code: problem.place.position for problem in link(left).problems}
    assert places == {"link-repeated-id": "line 5", "link-no-id": "line 6"}
    with pytest.raises(archipel.InputError, match="also at line 2"):
        link(left, strict=True)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"left": "id,wer\n1,Ann Lee\n"}, "l.csv: no column of names .* --column name=COLUMN"),
        ({"left": "id,name\n"}, "l.csv: no row"),
        ({"right": ""}, "r.csv: "),
        ({"kind": "person"}, "agent or work"),
        ({"top": 0}, "1 or more"),
        ({"columns": {"title": "name"}}, "no field of the kind agent"),
        ({"columns": {"date": "when"}}, "Neither table has a column 'when'"),
        ({"output": "l.csv"}, "also an input"),
    ],
)
def test_a_refusal_names_its_cause(link, options, cause):
    with pytest.raises(archipel.ArchipelError, match=cause):
        link(**options)


def test_artists_of_two_real_collections_are_linked(real_data):
    assert measure(real_data, "artists_nga_zeri")[2] >= 0.9
