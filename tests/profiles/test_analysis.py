"""Histograms, filters, views, samples and exports of a made profile of twenty files."""

import csv
import json
from io import StringIO

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pyoxigraph import RdfFormat, parse
from typer.testing import CliRunner

from archipel.cli.profiles.commands import app
from archipel.errors import InputError, NotFoundError, UsageError
from archipel.profiles.analysis import filters, sampling, views
from archipel.profiles.analysis.filters import Condition
from archipel.profiles.readers.properties import property_name
from tests.made_profiles import SVG_RULE, load_profile, reported
from tests.networks import Site

ODD = "=1+1; 100% 'odd'"
FILES = {
    **{
        f"scan{n}.tif": reported("TIFF", mimetype="image/tiff", size=10**n, image_width=100 + n)
        for n in range(10)
    },
    **{f"text{n}.pdf": reported("PDF", mimetype="application/pdf", pagecount=3) for n in range(4)},
    **{f"plan{n}.svg": reported("SVG", "XML") for n in range(2)},
    "page.htm": reported("HTML", "Text"),
    "@odd": reported(ODD),
    **{f"blob{n}": {"size(Jhove:1.5)": 5} for n in range(2)},
}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    site = Site(tmp_path_factory.mktemp("analysis"))
    load_profile(site, FILES)
    site.network.profiles().apply(SVG_RULE)
    return site


@pytest.fixture(scope="module")
def analysis(site):
    return site.network.profile_analysis()


def bars(histogram):
    return [(bar.label, bar.objects) for bar in histogram.bars]


def names(analysis, filter, **options):
    return [each.object for each in analysis.objects(filter, **options).objects]


def test_each_object_counts_in_one_bar_and_rules_move_it(analysis):
    [before] = analysis.overview(properties=["format"], bars=2, original=True).histograms
    [after] = analysis.overview(properties=["format"], bars=2).histograms
    common = [("TIFF", 10), ("PDF", 4)]
    assert bars(before) == [*common, ("Other", 1), ("Unknown", 2), ("Conflicted", 3)]
    assert bars(after) == [*common, ("Other", 3), ("Unknown", 2), ("Conflicted", 1)]


def test_a_bar_leads_to_exactly_its_objects(analysis):
    formats, sizes = analysis.overview(properties=["format", "size"]).histograms
    assert bars(sizes)[:3] == [("1 – <10", 3), ("10 – <100", 1), ("100 – <1,000", 1)]
    assert ODD in dict(bars(formats))
    for bar in (*formats.bars[3:5], sizes.bars[1]):
        assert analysis.objects(bar.filter, limit=0).total == bar.objects


def test_the_trail_leads_back_through_the_conditions(analysis):
    found = analysis.overview("size=..1000; format=TIFF", properties=["size"])
    assert [(step.filter, step.without, step.objects) for step in found.trail] == [
        ("size=..1000", "format=TIFF", 5),
        ("size=..1000;format=TIFF", "size=..1000", 3),
    ]


def test_a_conflicted_object_has_each_of_its_values_but_is_none_of_them(analysis):
    assert names(analysis, "format=HTML") == []
    assert names(analysis, "format~H*L;format:conflicted") == ["page.htm"]


def test_a_group_of_the_conflict_table_is_a_filter(site, analysis):
    [group] = site.network.profiles().conflicts().groups
    [step] = analysis.overview(group.filter, properties=["format"]).trail
    assert (step.label, step.objects) == ("format: HTML / Text", 1)


def test_views_follow_the_kind_of_the_selected_objects(analysis):
    documents = analysis.overview("format=PDF")
    assert documents.views == ("General", "Documents")
    assert [each.property for each in documents.histograms] == ["format", "mimetype", "pagecount"]


def test_the_shipped_views_spell_properties_as_the_readers_do():
    shown = [name for view in views.read(views.SHIPPED) for name in view.properties]
    named = [name.removeprefix("track_video_").removeprefix("track_audio_") for name in shown]
    assert named == [property_name(name) for name in named]


def test_own_views_replace_the_shipped_ones(site):
    text = '[[view]]\r\nname = "Scans"\r\nwhen = ["format=TIFF"]\r\nproperties = ["image_width"]'
    (path := site.folder / "views.toml").write_text(text + "\r\nbars = 10", "utf-16")
    found = site.network.profile_analysis(views=path).overview("mimetype~image/*")
    assert found.views == ("Scans",)
    assert bars(found.histograms[0]) == [(str(100 + n), 1) for n in range(10)]


def test_all_faults_of_a_file_of_views_are_named_at_once(tmp_path):
    (path := tmp_path / "views.toml").write_text(
        '[[view]]\nname = "A"\n[[view]]\nname = "B"\nproperties = ["size"]\nwhen = ["size"]'
    )
    with pytest.raises(InputError, match=r'(?s)View 1: .*properties.*View 2 \("B"\): "size" is no'):
        views.read(path)


def test_an_object_shows_what_each_tool_said_and_what_became_of_it(analysis):
    [format] = analysis.object("plan0.svg").properties
    assert [(r.source, r.original, r.resolved, r.rules) for r in format.reported] == [
        ("Droid:6", "SVG", "SVG", ()),
        ("Jhove:1.5", "XML", None, ("SVG",)),
    ]
    assert (format.values, format.was_conflicted, format.conflicted) == (("SVG",), True, False)


@pytest.mark.parametrize(
    ("thresholds", "shares", "coverage", "stopped_by"),
    [
        ({"p_coverage": 0.7}, [5, 2], (0.7, 2 / 6), "p_coverage"),
        ({"t_coverage": 0.5}, [5, 2, 1], (0.8, 3 / 6), "t_coverage"),
        ({}, [5, 2, 1, 1, 1], (0.95, 5 / 6), "size"),
        ({"size": 100}, [10, 4, 2, 2, 1, 1], (1, 1), "p_coverage"),
    ],
)
def test_sampling_halts_at_the_first_threshold(analysis, thresholds, shares, coverage, stopped_by):
    drawn = analysis.sample(properties=["format"], **thresholds)
    assert [len(stratum.chosen) for stratum in drawn.strata] == shares
    assert (drawn.p_coverage, drawn.t_coverage, drawn.stopped_by) == (*coverage, stopped_by)
    assert {name[:4] for name in drawn.strata[1].chosen} == {"text"}


def test_the_seed_alone_decides_the_draw(analysis):
    first, again, other = (analysis.sample(seed=seed).strata for seed in (1, 1, 2))
    assert first == again != other


def test_coverage_grows_as_in_the_published_table_for_govdocs1():
    """Its pCoverage gives the strata, of 42 tuples in all."""
    rows = sampling.coverage([244, 172, 171, 167, 81, 97], 1000, 42, 10)
    assert [(row.size, round(row.t_coverage, 3)) for row in rows] == [
        *((2, 0.024), (3, 0.048), (4, 0.071), (5, 0.095), (6, 0.119), (7, 0.143))
    ]


def test_a_table_has_a_row_for_each_object_and_no_formula(analysis):
    content = b"".join(analysis.export(original=True))
    rows = {row["object"]: row for row in csv.DictReader(StringIO(content.decode("utf-8-sig")))}
    assert content.startswith(b"\xef\xbb\xbf")
    assert len(rows) == 20
    assert rows["'@odd"]["format"] == "'" + ODD
    assert (rows["plan0.svg"]["format"], rows["plan0.svg"]["conflicted"]) == ("SVG | XML", "format")


def test_a_sample_is_exported_with_its_measures_and_the_sources(analysis):
    drawn = analysis.sample("format=SVG", size=2)
    document = json.loads(b"".join(analysis.export(format="json", sample=drawn)))
    claims = [{"property": "format", "value": "SVG", "source": "Droid:6"}]
    assert document["objects"] == [{"object": f"plan{n}.svg", "claims": claims} for n in (0, 1)]
    assert document["sample"]["p_coverage"] == 1


def test_exported_triples_are_those_in_the_store(site, analysis):
    exported = set(parse(b"".join(analysis.export(format="nt")), RdfFormat.N_TRIPLES))
    assert exported == set(parse(site.export(to="ntriples"), RdfFormat.N_TRIPLES))
    assert ODD in {quad.object.value for quad in exported}


def test_an_empty_selection_gives_empty_answers(analysis):
    assert analysis.overview("format=None").histograms == ()
    assert analysis.sample("format=None").stopped_by == "empty"
    assert json.loads(b"".join(analysis.export("format=None", format="json")))["objects"] == []


def test_mistakes_are_explained_before_anything_is_written(site, analysis):
    with pytest.raises(UsageError, match='"TIFF" is no condition'):
        analysis.export("TIFF")
    with pytest.raises(UsageError, match="pCoverage must be from 0 to 1"):
        analysis.sample(p_coverage=95)
    with pytest.raises(NotFoundError, match='no object "scan"'):
        analysis.object("scan")
    with pytest.raises(NotFoundError, match="The collections are: default"):
        site.network.profile_analysis(collection="other").ties()


_TEXT = st.text(alphabet=" \n\\;=:~.*1ag", min_size=1)


@settings(max_examples=50)
@given(st.lists(st.builds(Condition, st.sampled_from(["is", "has"]), _TEXT, _TEXT), max_size=3))
def test_any_value_can_be_written_in_a_filter(conditions):
    assert filters.parse(filters.spelled(conditions)) == tuple(dict.fromkeys(conditions))


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["overview", "-p", "format", "--original"], "20 of 20 objects, 3 in conflict."),
        (["objects", ":conflicted"], "page.htm  format: HTML | Text; format_version: unknown"),
        (["show", "plan1.svg"], 'Jhove:1.5: "XML", removed by SVG'),
        (["sample", "--p-coverage", "50%"], "5 of 20 objects, for 1 of 6 tuples: pCoverage 0.500"),
        (["sample", "format=PDF", "--to", "csv"], "text0.pdf,1,,PDF,,application/pdf,3"),
        (["export", "format=SVG"], "plan1.svg,,SVG,,"),
        (["ties"], "20 objects: 0 tied to an image record, 0 ambiguous, 20 published"),
    ],
)
def test_the_commands_print_their_answers(site, arguments, expected):
    done = CliRunner().invoke(app, [*arguments, "--data", str(site.folder / "data")])
    assert expected in done.stdout
