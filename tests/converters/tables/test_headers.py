"""Whether a sheet's column names show works, concepts or neither."""

import tomllib

import pytest

import archipel
from tests.converters.tables.samples import Converted

PARENTS = "[] skos:prefLabel ?a ; skos:broader/skos:prefLabel ?b"


@pytest.mark.parametrize(
    "content",
    [
        "Nr;Bezeichnung;Schlagwort;Standort\n1;Vase;Rose;R1\n2;Krug;Rose;R2\n",
        "Filename,Caption,Tags\na.jpg,Vase,Rose\nb.jpg,Krug,Rose\n",
        "Titel;Schlagwort;Oberbegriff\nVase;Rose;Blume\nKrug;Rose;Blume\n",
    ],
)
def test_objects_with_a_keyword_column_are_works(tmp_path, content):
    found = Converted(tmp_path, content).ask("[] dct:title ?a ; a:subjectText ?b")
    assert found == [("Krug", "Rose"), ("Vase", "Rose")]


def test_tagged_files_without_titles_are_not_taken_for_concepts(tmp_path):
    with pytest.raises(archipel.InputError, match="map suggest"):
        Converted(tmp_path, "Filename,Tags\na.jpg,door;wood\n")


def test_keywords_with_their_counts_are_concepts(tmp_path):
    assert Converted(tmp_path, "Tag,Count\ndoor,3\nwood,1\n").report.concepts == 2


def test_a_title_beside_a_mere_parent_is_a_work(tmp_path):
    assert Converted(tmp_path, "ID,Title,Parent\n1,Album,\n2,Leaf,1\n").report.records == 2


@pytest.mark.parametrize(
    "content",
    [
        "ID;Titel;Oberbegriff\n1;Bau;\n2;Turm;Bau\n",
        "Begriff;Übergeordneter Begriff\nBau;\nTurm;Bau\n",
        "Term,Broader Terms\nBau,\nTurm,Bau\n",
        "Begriff;Oberbegriff;Verwandte Begriffe\nBau;-;–\nTurm;Bau;--\n",
    ],
)
def test_a_broader_term_gives_the_hierarchy_and_a_dash_no_link(tmp_path, content):
    done = Converted(tmp_path, content)
    assert (done.ask(PARENTS), done.report.placeholders) == ([("Turm", "Bau")], 0)


def test_a_table_of_names_is_not_drafted_as_titled_works(tmp_path):
    (path := tmp_path / "names.csv").write_text("key,shown,sort\n1,Ann Li,Li\n2,Jo Bo,Bo\n")
    draft = archipel.suggest_mapping(path)
    assert "does not look like works or concepts" in draft
    assert "title" not in tomllib.loads(draft)["fields"]


def test_narrower_terms_give_the_hierarchy_and_only_the_top_goes_under(tmp_path):
    done = Converted(tmp_path, "Term,NT\nBau,Turm; Tor\nTurm,\nTor,\n", under="Kunst")
    assert done.ask(PARENTS) == [("Bau", "Kunst")]
    assert done.ask("?a skos:narrower ?b") == [("Bau", "Tor"), ("Bau", "Turm")]


def test_an_archives_sheet_with_no_way_to_the_base_is_refused_with_the_option_to_give(tmp_path):
    (path := tmp_path / "terms.csv").write_text("label,broader\nBau,\n")
    with pytest.raises(archipel.RefinementError, match="--under"):
        archipel.open(tmp_path / "data").load([path], archive="museum")


def test_an_exports_null_is_no_creator_but_a_name_that_looks_like_one_is(tmp_path):
    table = Converted(tmp_path, "id,title,creator\n1,Heron,Brack | NULL\n2,Owl,\\N\n3,Jay,Nan\n")
    found = table.ask(
        "[] dct:title ?a ; ?p [ a vra:Agent ; vra:name ?b ]".replace("?p", "vra:creator")
    )
    assert found == [("Heron", "Brack"), ("Jay", "Nan")]
