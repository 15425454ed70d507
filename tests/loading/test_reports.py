import pytest

import archipel
from tests.cli.processes import run
from tests.converters.mab_samples import diskette, leader
from tests.networks import ART, BASE, Site, art_site, cite, concept, heading, notes, title, work

VRA = '<vra xmlns="http://www.vraweb.org/vracore4.htm">{}</vra>'


@pytest.fixture
def site(tmp_path):
    return Site(tmp_path)


def person(record_id, name, status="n"):
    return diskette(leader("p", status), [f"001 {record_id}", f"800 {name}"])


def deletion(record_id):
    return diskette(leader("s", "d"), [f"001 {record_id}"])


def summary(site, text, *options):
    return run(site.folder, "load", site.file(text), "--data", "data", *options).stdout.strip()


def test_an_outside_vocabularys_id_finds_no_record_of_that_number(site):
    terms = {
        "aat": 'vocab="AAT" refid="4">Dogs',
        "bare": 'vocab="AAT" refid="4">',
        "malformed": 'vocab="LCSH" refid="4">',
        "address": 'href="http://vocab.getty.edu/tgn/4" refid="4">Dover',
        "agreeing": 'vocab="AAT" refid="4">Painting',
        **{name: f'vocab="{name}" refid="4">Malerei' for name in ("GND", "SWD", "PND", "GKD")},
    }
    works = (f'<work id="{n}"><subject><term {t}</term></subject></work>' for n, t in terms.items())
    site.load(heading("4", "Painting"))
    site.load(VRA.format("".join(works)), archive="museum")
    assert set(site.find("Painting")) == {"agreeing", "GND", "SWD", "PND", "GKD"}


@pytest.mark.parametrize("status", ["n", "d"])
@pytest.mark.parametrize("together", [False, True])
def test_a_record_of_another_authority_file_does_not_take_an_id_over(site, status, together):
    texts = [heading("2", "Altar"), person("2", "Roe, Anna", status)]
    reports = [site.load(*texts)] if together else [site.load(text) for text in texts]
    assert "--base-uri" in notes(reports[-1], "clash")[0]
    assert site.objects("base:2", "skos:prefLabel") == {"Altar"}


def test_a_change_of_kind_within_one_authority_file_is_made_and_noted(site):
    site.load(heading("2", "Essen"))
    report = site.load(heading("2", "Essen").replace("800s", "800g"))
    assert (report.concepts.replaced, len(notes(report, "changed-kind"))) == (1, 1)


@pytest.mark.parametrize(
    "text",
    [
        heading("4", "Altar", "015 4", status="u"),
        heading("4", "Altar", cite("890", "4", "Altar"), status="u"),
        "base:4 a archipel:Withdrawn ; dcterms:isReplacedBy base:4 .",
    ],
)
def test_a_redirect_to_itself_is_skipped(site, text):
    site.load(heading("4", "Altar"))
    report = site.load(text, heading("5", "Bell"))
    assert (report.withdrawn, len(notes(report, "self-redirect"))) == (0, 1)
    assert site.objects("base:4", "rdf:type") == {"skos:Concept"}


def test_a_refused_base_load_has_its_own_headline_and_a_remedy(tmp_path):
    with pytest.raises(archipel.RefinementError, match=r"(?s)what an archive owns.*--archive NAME"):
        art_site(tmp_path).load(concept("bronze-bust"))


def test_the_summary_counts_each_skipped_record_and_names_a_lost_rest(site):
    records = "".join(work(f"w{n}") for n in range(12))
    assert summary(site, ART + records) == "Concepts: 5 added. Skipped: 12."
    broken = VRA.format('<work id="a"><title>A</title></work><work id="b"><title></work>')
    assert summary(site, broken, "--archive", "y").splitlines()[0] == (
        'Records: 1 added. Created the archive "y". Skipped: the rest of 1 file.'
    )


def test_deleting_what_never_existed_withdraws_nothing(site):
    site.load(heading("1", "Altar"))
    assert summary(site, deletion("77")) == "Withdrawals of unknown ids: 1."


def test_a_deleted_concept_keeps_its_label_and_its_local_children_are_named(site):
    site.load(heading("1", "Art"), heading("2", "Sculpture", cite("850", "1")))
    site.load(concept("bust", "skos:broader base:2") + work("mayor", ":bust"), archive="museum")
    path = site.file(deletion("2"))
    report = site.network.load(path)
    assert (report.withdrawn, report.orphaned) == (1, 1)
    assert '"Bust"' in notes(report, "lost-parent")[0]
    assert "“Sculpture”" in site.network.find(BASE + "2").results[0].why
    assert not site.network.load(path).changed
    assert site.objects("base:2", "rdfs:label") == {"Sculpture"}


def test_a_new_archive_is_reported_and_so_is_a_name_that_differs_only_by_case(site):
    reports = [site.load(work(f"w{n}"), archive=name) for n, name in enumerate("yyY")]
    assert [report.created for report in reports] == ["y", None, "Y"]
    assert [len(notes(report, "similar-archive")) for report in reports] == [0, 0, 1]


def test_of_older_records_only_what_changed_is_reported(site):
    site.load(title("t1", "902s|Altar", "907s|Zeppelin", cite("912", "9", "Font")), archive="m")
    assert site.load(heading("1", "Altar")).problems == ()
    (problem,) = site.load(heading("1", "Bell")).problems
    assert problem.message == '"Altar" names no concept; kept as text.'


def test_find_calls_a_placeholder_a_placeholder(site):
    site.load(heading("1", "Bayern"), heading("2", "Alm", cite("850", "7", "Franken")))
    site.load(heading("3", "Main", cite("850", "8", "Franken")))
    assert run(site.folder, "find", "Franken", "--data", "data").stderr.count("(placeholder)") == 2


@pytest.mark.parametrize(("name", "warned"), [("z.csv", True), ("z.ttl", False)])
def test_an_extension_that_names_no_syntax_is_warned_of(site, name, warned):
    result = run(site.folder, "convert", site.file(ART), "-o", name)
    assert ("holds Turtle" in result.stderr) == warned
