import tomllib
from contextlib import suppress
from functools import partial
from pathlib import Path
from re import findall

import pytest
from hypothesis import given
from hypothesis import strategies as st
from typer.testing import CliRunner

import archipel
from archipel.cli import app
from archipel.converters.tables.column_map_file import parse
from archipel.errors import InputError, UsageError
from tests.converters.tables.samples import Converted

XML = """<e:export xmlns:e="urn:made"><e:about><e:thing>no record</e:thing></e:about><e:things>
<e:thing nr="a1"><e:title>Gate</e:title><e:by as="painter">Li</e:by><e:by as="printer">Bo</e:by>
  <e:box><e:shelf>7</e:shelf></e:box></e:thing>
<e:thing nr="a2"><e:title>Door</e:title><e:by>Al</e:by><e:by as="printer">Cy</e:by></e:thing>
</e:things></e:export>"""
KEPT = "[] a:extension [ a:elementName ?a ; rdf:value ?b ]"
ROLES = "[] a:qualification [ rdf:object/vra:name ?a ; a:role ?b ]"


@pytest.fixture
def convert(tmp_path):
    return partial(Converted, tmp_path)


def test_german_headers_need_no_mapping_and_the_reading_is_told(convert):
    done = convert("Inv.-Nr.;TITEL;Kuenstler;Datierung;Regal\nA 1;Tor;Li, Bo | Al;um 1900;7\n")
    assert done.ask("?a dct:title ?b ; vra:dateCreated ?c") == [("A%201", "Tor", "um 1900")]
    assert done.ask("[] vra:creator/vra:name ?a") == ["Al", "Li, Bo"]
    assert done.ask(KEPT) == [("Regal", "7")]
    assert "Kuenstler as creator" in done.messages
    assert "own names: Regal" in done.messages


def test_rows_without_an_id_keep_their_iris_when_sorted_and_saved_anew(convert):
    first = convert("title,date\nTür,1900\nTor,1800\n")
    second = convert("DATE;Title\r\n1800;Tor\r\n1900;Tür\r\n".encode("cp1252"))
    assert first.ask("?a dct:title ?b") == second.ask("?a dct:title ?b")
    assert "a corrected row becomes a second record" in first.messages


def test_repeated_ids_totals_and_remarks_are_counted_as_losses(convert):
    done = convert("id,title,height\n,,cm\n1,a,2\n1,b,3\nTotal,,5\nMade in May,,\n")
    assert done.ask("?a dct:title ?b") == [("1", "b")]
    assert sum(p.count for p in done.report.problems if p.severity == "skipped") == 4


def test_a_table_of_unknown_columns_is_refused_with_the_way_forward(convert):
    with pytest.raises(InputError, match="archipel map suggest"):
        convert("foo,bar\n1,2\n")


def test_the_manuals_mapping_does_what_it_says(convert, tmp_path):
    manual = (Path(__file__).parents[3] / "docs/cataloguing/formats/tables.md").read_text()
    (tmp_path / "makers.csv").write_text("Id,Name,Born\nm1,Li,1850\nm2,Bo,\n")
    done = convert(
        "Made\nexample\ninv;Name;Other name;H;W;Keywords;Role;Maker ids;Status;Internal note\n"
        "1;Gate;Tor;3;4;doors, n/a;painter|printer;m2|m1;;secret\n"
        "2;Door;;3;;;;m9;;\n"
        "3;Sketch;;;;;;;Draft;\n",
        findall(r"(?s)```toml\n(.*?)```", manual)[0],
    )
    assert done.ask("?a dct:title ?b") == [("1", "Gate"), ("1", "Tor"), ("2", "Door")]
    assert done.ask("?a vra:placeOfRepository/vra:name 'City Museum'") == ["1", "2"]
    assert done.ask("?a a:measurement/vra:value ?b") == [("1", "3 × 4 cm")]
    assert done.ask("[] a:subjectText ?a") == ["doors"]
    assert done.ask(ROLES) == [("Bo", "painter"), ("Li", "printer")]
    assert done.ask("[] vra:name ?a ; vra:birthDate ?b") == [("Li", "1850")]
    assert "secret" not in done.graph.serialize()
    assert "line 5: a value of Maker ids has no row in makers.csv" in done.messages
    assert "line 6: left out by the mapping's filter on Status" in done.messages


def test_all_faults_of_a_mapping_are_listed_with_their_keys():
    text = """record = "a"
    [table]
    header_line = "2"
    [fields]
    titel = "b["
    creator = { column = "x", value = "y", rolle = "z" }
    [join.x]
    on = "a"
    """
    with pytest.raises(InputError) as raised:
        parse(text, "m.toml")
    for fault in (
        "table.header_line: must be a number",
        'fields.titel: unknown; did you mean "title"?',
        'fields.creator.rolle: unknown; did you mean "role"?',
        "fields.creator: give exactly one",
        "join.x: give on, key",
        '"b[": not a usable XPath',
    ):
        assert fault in str(raised.value)


def test_broken_toml_is_refused_with_its_line():
    with pytest.raises(InputError, match="line 2"):
        parse("[fields]\ntitle = Titel", "m.toml")


def test_every_missing_column_is_named(convert):
    with pytest.raises(InputError, match=r'(?s)"Numer"; did you mean "Number".*no column "Q"'):
        convert("Number,Name\n1,a\n", '[fields]\nid = "Numer"\ntitle = "Q"')


def test_an_unknown_mapping_name_lists_the_shipped_ones(convert):
    with pytest.raises(UsageError, match="carnegie, tags, tate"):
        convert("title\na\n", "moma")


def test_xml_is_read_by_paths_and_no_role_goes_to_the_wrong_name(convert):
    done = convert(
        XML,
        'record = "things/thing"\n[fields]\nid = "@nr"\ntitle = "e:title"\n'
        'creator = { column = "by", role = "by/@as" }',
    )
    assert done.ask("?a dct:title ?b") == [("a1", "Gate"), ("a2", "Door")]
    assert done.ask(ROLES) == [("Bo", "printer"), ("Li", "painter")]
    assert done.ask(KEPT) == [("box/shelf", "7"), ("creator.role", "printer")]


def test_mapped_xml_may_declare_no_entities(convert):
    with pytest.raises(InputError, match="declares XML entities"):
        convert('<!DOCTYPE e [<!ENTITY a "b">]>' + XML, 'record = "thing"\nfields.id = "@nr"')


@pytest.mark.parametrize(
    "content",
    [
        XML,
        'Code,"The ""name""",Pic\na1,Gate,https://x.example/1.jpg\na2,A Door,https://x.example/2.jpg',
    ],
    ids=["xml", "csv"],
)
def test_a_suggested_mapping_works_as_it_is(convert, tmp_path, content):
    (tmp_path / "file").write_text(content)
    draft = CliRunner().invoke(app, ["map", "suggest", str(tmp_path / "file")]).stdout
    assert draft == archipel.suggest_mapping(tmp_path / "file")
    assert convert(content, draft).ask("?a dct:title 'Gate'") == ["a1"]
    assert ("image_url" in tomllib.loads(draft)["fields"]) == (content != XML)


KEYS = "describes record ignore table fields filter join title column split replace role is on"
TOML = st.recursive(
    st.sampled_from(['"a"', '""', '"{a"', '"concepts"', '"\\u0000"', "1", "true", "1979-05-27"]),
    lambda inner: (
        st.lists(inner, max_size=2).map(lambda values: f"[{', '.join(values)}]")
        | st.dictionaries(st.sampled_from(KEYS.split()), inner, max_size=3).map(
            lambda table: "{" + ", ".join(f"{k} = {v}" for k, v in table.items()) + "}"
        )
    ),
    max_leaves=6,
)


@given(st.dictionaries(st.sampled_from(KEYS.split()[:7]), TOML, max_size=4))
def test_any_toml_gives_a_mapping_or_our_own_error(document):
    with suppress(InputError):
        assert parse("\n".join(f"{k} = {v}" for k, v in document.items()), "m").describes
