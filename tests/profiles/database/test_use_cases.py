"""The use cases in section 4 of the C3PO paper, on made objects in the paper's numbers."""

import re

import pytest

import archipel
from archipel.ontology.observations import Claim
from archipel.profiles.database import rules
from tests.profiles.database import sheet

DROID, FILE, EXIFTOOL, FFIDENT = "Droid:3.0", "file utility:5.03", "Exiftool:7.74", "ffident:0.2"
CSV, POWERPOINT, GZIP = "Comma Separated Values", "MS Powerpoint Presentation", "GZIP Format"
TABLE = [("format", "Plain text", FILE), ("format", "Plain text", "Jhove:1.5")]
SLIDES = [("format", "MS Excel", FFIDENT), ("format", "PPT", EXIFTOOL)]
PACKED = [("format", GZIP, FFIDENT), ("format", GZIP, FILE)]
PACKED += [("format", "MPEG 1/2 Audio Layer 3", EXIFTOOL)]


def droid(format, puid, version=""):
    return [("format", format, DROID), ("puid", puid, DROID), ("format_version", version, DROID)]


KINDS = [
    (14_055, "csv", TABLE + droid(CSV, "x-fmt/18")),
    (1_900, "ppt", SLIDES + droid(POWERPOINT, "fmt/126", "97-2002")),
    (583, "ppt", SLIDES + droid(POWERPOINT, "fmt/125", "95")),
    (700, "gz", PACKED + droid(GZIP, "fmt/266")),
    (650, "ps", PACKED + droid(GZIP, "fmt/266")),
    (648, "eps", PACKED + droid(GZIP, "fmt/266")),
    (464, "txt", TABLE),
]
THRESHOLDS = {"size": 11, "p_coverage": 0.8, "t_coverage": 0.8}


@pytest.fixture(scope="module")
def loaded(tmp_path_factory):
    folder = tmp_path_factory.mktemp("use-cases")
    objects = {
        f"{kind}-{n}.{extension}": [*claims, ("file_extension", extension, "OIS:0.1")]
        for kind, (count, extension, claims) in enumerate(KINDS)
        for n in range(count)
    }
    with archipel.open(folder / "data") as network:
        network.profiles().load(sheet.write(folder / "made.csv", objects))
        yield network, network.profiles().conflicts()


@pytest.fixture
def desk(loaded):
    network, table = loaded
    yield network.profiles(), network.profile_analysis(), table.groups
    for rule in network.profiles().rules():
        rules.withdraw(network.directory, rule.name, "test")


def bars(analysis, filter, property):
    (histogram,) = analysis.overview(filter, properties=[property]).histograms
    return {bar.label: bar.objects for bar in histogram.bars}


def test_the_table_leads_to_the_three_conflicts(loaded):
    _, table = loaded
    assert [group.objects for group in table.groups] == [14_055, 2_483, 1_998]
    assert (table.objects, table.conflicted) == (19_000, 18_536)


def test_one_rule_from_a_sample_settles_the_tables(desk):
    profiles, analysis, (group, _, _) = desk
    (stratum,) = analysis.sample(group.filter, properties=["puid"], **THRESHOLDS).strata
    assert len(stratum.chosen) == 11
    effect = profiles.apply(profiles.rule_from(stratum.chosen[0], Claim("format", CSV)))
    assert (effect.resolved, effect.conflicted_after) == (14_055, 2_483 + 1_998)
    assert bars(analysis, "puid=x-fmt/18", "format") == {CSV: 14_055}
    assert bars(analysis, "file_extension=txt", "format") == {"Plain text": 464}


def test_the_two_versions_of_slides_take_a_rule_each(desk):
    profiles, analysis, (_, group, _) = desk
    assert bars(analysis, group.filter, "puid") == {"fmt/126": 1_900, "fmt/125": 583}
    sample = analysis.sample(group.filter, properties=["puid", "format_version"], **THRESHOLDS)
    keep = Claim("format", POWERPOINT)
    profiles.apply([profiles.rule_from(s.chosen[0], keep, also=["puid"]) for s in sample.strata])
    assert [step.conflicted for step in profiles.rates()] == [18_536, 16_636, 16_053]


def test_one_rule_settles_packed_files_of_three_extensions(desk):
    profiles, analysis, (_, _, group) = desk
    sample = analysis.sample(group.filter, properties=["puid", "file_extension"], **THRESHOLDS)
    chosen = [name for stratum in sample.strata for name in stratum.chosen]
    assert {name.rpartition(".")[2] for name in chosen} == {"gz", "ps", "eps"}
    effect = profiles.apply(profiles.rule_from(chosen[-1], Claim("format", GZIP)))
    assert (effect.resolved, effect.conflicted_after) == (1_998, 14_055 + 2_483)


def test_the_rules_work_as_the_paper_prints_them(desk, real_data):
    """The rule printed in 4.3 is the second one of 4.2, so the packed files stay in conflict."""
    profiles, _, _ = desk
    if not (paper := next(real_data.parent.glob("*/001_*.txt"), None)):
        pytest.skip("the paper is not beside the real files")
    printed = re.findall(r'^Rule ".*?^}', paper.read_text(encoding="utf-8"), re.M | re.S)
    profiles.apply("\n".join(printed))
    assert [step.matched for step in profiles.rates()] == [0, 14_055, 1_900, 583]
    assert [group.objects for group in profiles.conflicts().groups] == [1_998]
