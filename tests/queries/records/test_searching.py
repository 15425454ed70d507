import csv
from io import BytesIO, StringIO

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree
from pyoxigraph import RdfFormat, parse

from archipel.errors import NotFoundError, UsageError
from archipel.queries import browse, records
from archipel.queries.records import tallies
from tests.queries.records.gallery import FORMULA, gallery_site, ids


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return gallery_site(tmp_path_factory.mktemp("gallery"))


@pytest.fixture(scope="module")
def catalogue(site):
    with site.network.directory.snapshot() as snapshot:
        yield snapshot.catalogue


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("HARBOUR", "w1 w2"),
        ("harbour 1850", "w1"),
        ("still life", "w9 w10"),
        ('title:"still life"', "w9"),
        ("title:(dawn OR boats) AND NOT town", "w1"),
        ("etching OR harbour dawn", "w1 w9"),
        ("harbour -dawn", "w2"),
        ("Harbour: dawn", "w1"),
        ("ink & chalk", "w11"),
        ("creator: weiss", "w10"),
        ("creator:jorg creator:joerg creator:Jo\u0308rg", "w10"),
        ("creator:möller", "w1 w2"),
        ("title:still...life", "w9"),
        ("harb*", "w1 w2"),
        ("*graph", "w10"),
        ("*oerg", "w10"),
        ("creator:m?ller", "w1 w9 w11"),
        ("title:harb?", ""),
        ('"harb*"', ""),
        ('material="OIL ON CANVAS"', "w1 w2"),
        ("material=oil", ""),
        ("has:shelf_mark", "w1 w9"),
        ("archive:gallery lacks:date", "w10"),
        ("date:1900", "w2"),
        ("date:1850..1890", "w1 w2"),
        ("date<1850", "w11"),
        ("date <= 1850", "w1 w11"),
        ("date:1906..", "w9"),
        ("century:20", "w2 w9"),
        ("height>50", "w2"),
        ("height<=10in", "w9 w11"),
        ("acquired<=1984", "w1 w2"),
        ("acquired>1984-02", "w2 w9"),
        ("work_type:d..pa", "w1 w2 w11"),
        ("concept:sculpture", "horse mayor"),
        ("concept:sculpture NOT subject:bust", "horse"),
    ],
)
def test_a_query_finds_just_these(site, query, expected):
    assert ids(site, query, order="id") == expected.split()


def test_a_short_title_outranks_a_long_one_and_pages_follow_on(site):
    assert ids(site, "life") == ["w9", "w10"]
    assert ids(site, "", order="id", limit=2, offset=2) == ["w9", "w10"]


@pytest.mark.parametrize(
    "query", ['creator:"Möller, Anna"', "creator:(annie miller)", "miller annie", "Anna Möller"]
)
def test_a_heading_and_its_variant_find_each_others_records(site, query):
    assert {"w1", "w9"} <= set(ids(site, query))
    assert "w11" not in ids(site, query)


def test_added_variants_are_named_and_can_be_left_out(site):
    [told] = site.network.search('creator:"annie miller"').variants
    assert (told.authority.label, told.added) == ("Möller, Anna", ["Anna Moeller", "Möller, Anna"])
    assert ids(site, 'creator:"annie miller"', literal=True) == ["w9"]
    assert ids(site, 'creator="annie miller"') == ["w9"]


@pytest.mark.parametrize("few", [0, 100])
def test_each_facet_value_finds_as_many_as_it_counts(site, monkeypatch, few):
    monkeypatch.setattr(tallies, "_FEW_RECORDS", few)
    facets = {facet.field: facet.values for facet in site.network.search("has:title").facets}
    assert (facets["material"][0].value, facets["material"][0].count) == ("Oil on canvas", 2)
    assert [each.count for each in facets["century"]] == [1, 2, 2]
    for each in (value for values in facets.values() for value in values):
        assert site.network.search(each.condition).total == each.count


@pytest.mark.parametrize("query", ["*", "harbour", "-harbour", "material:oil -dawn"])
def test_many_results_get_the_same_facets_as_few(site, monkeypatch, query):
    monkeypatch.setattr(tallies, "_FACET_VALUES", 2)
    expected = site.network.search(query).facets
    monkeypatch.setattr(tallies, "_FEW_RECORDS", 0)
    assert site.network.search(query).facets == expected != []


def test_groups_come_largest_first_and_those_without_a_value_last(site):
    groups = site.network.search("archive=gallery", group="material").groups.items
    assert [(group.value, group.count) for group in groups] == [
        ("Oil on canvas", 2),
        ("Etching", 1),
        ("Ink & chalk", 1),
        ("", 1),
    ]


def test_the_terms_of_a_field_are_listed_from_any_place(catalogue):
    listed = records.terms(catalogue, "work_type", start="P").terms
    assert [(t.value, t.count) for t in listed.items] == [
        ("painting", 2),
        ("photograph", 1),
        ("print", 1),
    ]
    years = records.terms(catalogue, "year", start="1900").terms.items
    assert [term.value for term in years] == ["1890/1905", "1920"]


def test_coverage_counts_records_by_archive_and_field(catalogue):
    gallery, museum = records.coverage(catalogue)
    assert (gallery.records, gallery.fields["date"], gallery.fields["shelf_mark"]) == (5, 4, 2)
    assert (museum.records, museum.fields) == (3, {"subject": 3, "title": 3})


def test_what_is_unknown_is_named(site):
    with pytest.raises(NotFoundError, match="origami"):
        site.network.search("concept:origami")
    with pytest.raises(UsageError, match='no field "colour"'):
        site.network.search(group="colour")


def test_downloads_hold_all_results_and_keep_text_as_text(site):
    def written(to):
        site.network.export_records("anna", output := BytesIO(), to=to, order="id")
        return output.getvalue()

    rows = list(csv.DictReader(StringIO(written("csv").decode("utf-8-sig"))))
    assert [row["id"] for row in rows] == ["w1", "w2", "w11"]
    assert (rows[0]["creator"], rows[2]["title"]) == ("Möller, Anna", f"'{FORMULA}")
    titles = [title.text for title in etree.fromstring(written("vra")).iter("{*}title")]
    assert titles[::2] == ["Harbour at Dawn", FORMULA]
    said = parse(written("turtle"), RdfFormat.TURTLE)
    assert {q.object.value for q in said if q.predicate.value.endswith("/title")} == set(titles)


def test_a_table_record_shows_its_own_columns_by_name(site):
    [hit] = site.network.search("id=w1").records.items
    with site.network.directory.snapshot() as snapshot:
        view = browse.record(snapshot, hit.record.iri)
    own = {p.label: (p.values[0].text, p.values[0].details) for p in view.properties}
    assert own["Shelf mark"] == ("A-1", [])
    assert ">Harbour at Dawn</title>" in view.standard


PIECES = [*'()"\\*?:=<>-& \x00\ud800[', "..", "AND ", "OR ", "NOT ", "date", "title", "has:"]
PIECES += ["creator:", "concept:", "anna", "1850", "ö", "\u0301", "中"]


@settings(max_examples=300)
@given(st.lists(st.sampled_from(PIECES), max_size=8).map("".join))
def test_any_text_is_answered_or_refused_with_a_cause(catalogue, query):
    try:
        found = records.search(catalogue, query)
    except records.SearchError as error:
        assert 1 <= error.position <= len(query) + 1
    except NotFoundError:
        assert "concept" in query
    else:
        assert records.search(catalogue, " ".join(found.clauses)).total == found.total
