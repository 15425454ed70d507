"""Work units and agents as records come, change and go."""

import random
import shutil
import subprocess
import sys

import pytest

from archipel import UsageError
from archipel.ontology.iris import UNITS_GRAPH
from archipel.progress import quiet
from archipel.store.units import Units
from archipel.union_catalogue.units import pair_scores
from archipel.union_catalogue.units.projection import UnitProjection
from tests.networks import ART, EX, Site, art_site, concept, notes
from tests.union_samples import (
    WORKS,
    groups,
    image,
    kept,
    record,
    records,
    union_site,
    unit_of,
    withdrawn,
)

HERON = ["beak", "heron", "heron-2", "whole"]
START = [HERON, ["ferry", "ferry-2"], ["forge"], ["saltworks"]]


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    return union_site(tmp_path_factory.mktemp("union"))


@pytest.fixture
def site(made, tmp_path):
    """A copy. Whatever a test does to it, its units' RDF must end as if written afresh."""
    shutil.copytree(made.folder / "data", tmp_path / "data")
    yield (site := Site(tmp_path))
    stepwise = {quad for quad in site.quads() if quad[3] == UNITS_GRAPH}
    with site.network.directory.write() as write, write.people() as people:
        write.clear_rdf()
        everything = range(1, Units(write.draft).last_id() + 1)
        UnitProjection(write, people).publish(everything, 1, [], quiet)
        write.publish()
    assert stepwise == site.quads()


def test_records_of_one_work_and_names_of_one_agent_come_together(made):
    assert groups(made) == START
    assert groups(made, "agent") == [
        ["Clara Wendelborn", "Wendelborn, Clara"],
        ["Ettore Valguarnera"],
        ["Maarten Oosterhuis", "Oosterhuis, Maarten"],
    ]


def test_a_unit_keeps_its_iri_while_its_records_come_and_go(site):
    unit = unit_of(site, "ferry")
    site.load(withdrawn("ferry"), archive="museum")
    assert unit_of(site, "ferry-2") == unit
    site.load(withdrawn("ferry-2"), archive="slides")
    assert site.network.units().show(unit).members == []
    assert ["Clara Wendelborn"] in groups(site, "agent")
    site.load(records("ferry-2"), archive="slides")
    assert unit_of(site, "ferry-2") == unit


def test_the_units_that_a_withdrawn_record_leaves_keep_neither_title_nor_creator(site):
    words = WORKS["saltworks"][:2]

    def public():
        return str([quad for quad in site.quads() if quad[3] == UNITS_GRAPH])

    assert all(word in public() for word in words)
    work, units = unit_of(site, "saltworks"), site.network.units()
    site.load(withdrawn("saltworks"), archive="slides")
    assert "FormerUnit" in public()
    assert [word for word in words if word in public() + str(units.show(work))] == []
    site.load(records("saltworks"), archive="slides")
    assert units.show(work).unit.label == words[0]


def test_full_runs_and_other_strategies_keep_the_iris(site):
    before = {name: unit_of(site, name) for name in ("heron", "ferry-2", "forge")}
    for options in ({"strategy": "title"}, {"strategy": "hierarchy"}, {"full": True}):
        [report] = site.network.cluster("work", **options).kinds
        assert (report.members, report.units, report.created, report.moved) == (8, 4, 0, 0)
    assert (report.strategy, report.compression) == ("hierarchy", round(4 / 6, 4))
    assert before == {name: unit_of(site, name) for name in before}


def test_a_merged_unit_redirects_and_a_split_brings_it_back(site):
    forge, saltworks, ferry = (unit_of(site, name) for name in ("forge", "saltworks", "ferry"))
    review = site.network.review()
    review.merge(forge, saltworks)
    assert site.network.units().show(saltworks).unit.iri == forge
    review.merge(forge, ferry)
    assert site.objects(saltworks, "dcterms:isReplacedBy") == {ferry}
    site.network.cluster(full=True)
    assert site.network.units().show(saltworks).unit.size == 4
    review.split(EX + "saltworks")
    review.split(EX + "forge")
    assert (unit_of(site, "forge"), unit_of(site, "saltworks")) == (forge, saltworks)
    assert groups(site) == START


def test_a_corrected_record_counts_as_corrected(site):
    corrections = site.network.corrections()
    logged = corrections.change("set", EX + "forge", "title", WORKS["ferry"][0])
    corrections.change("set", EX + "forge", "date", "1884")
    assert ["ferry", "ferry-2", "forge"] in groups(site)
    corrections.withdraw(logged.correction.number)
    assert groups(site) == START


def test_accession_numbers_and_authority_iris_decide_but_local_ids_do_not(site):
    same = "owl:sameAs <http://www.wikidata.org/entity/Q90000001>"
    site.load(
        record("a", "Dune", "Ines Falk", "1950", kept("Kunsthalle Nord", "G 17"), same)
        + record("b", "Dune", "Ines Falk", "1950", kept("Kunsthalle Nord", "G 18"))
        + record("c", "Kettle", "Jon Aas", "1700", 'dcterms:identifier "77"'),
        archive="north",
    )
    site.load(
        record("d", "Sandberg", "unknown", "", kept("Kunsthalle Nord", "G 18"))
        + record("e", "Strand", "unknown", "", same)
        + record("f", "Lantern", "Bo Ek", "1800", 'dcterms:identifier "77"'),
        archive="south",
    )
    assert [each for each in groups(site) if each not in START] == [
        ["a", "e"],
        ["b", "d"],
        ["c"],
        ["f"],
    ]


def test_alexanders_names_and_reigns_in_loaded_records_give_one_golden_record(tmp_path):
    names = ("", " the Great", " of Macedon", " III", " III the Great", " III of Macedon")
    said = {f"Alexander{name}": "356 - 323 BC" for name in names} | {
        "Alexander, King of Macedonia": "336 - 323 BC",
        "Alexander, Basileus of Macedonia": "336 - 323 BC",
        "Alexander, Hegemon of Hellenic League": "336 - 323 BC",
        "Alexander, Pharaoh of Egypt": "332 - 323 BC",
        "Alexander, King of Persia": "330 - 323 BC",
        "Alexander, Lord of Asia": "331 - 323 BC",
    }
    rows = [*said.items(), ("Alexander I of Macedon", "498 - 454 BC")]
    lines = [f'{n},Coin {n},"{name}",{life}\n' for n, (name, life) in enumerate(rows)]
    (table := tmp_path / "coins.csv").write_text("id,title,creator,life dates\n" + "".join(lines))
    site = Site(tmp_path)
    site.network.load(table, archive="coins")
    site.network.cluster("agent")
    assert groups(site, "agent") == [sorted(said), ["Alexander I of Macedon"]]
    unit = site.network.units().list(kind="agent").units[0].iri
    composites = site.network.composites()

    def golden(field):
        return [value.text for value in composites.of(unit).values(field)]

    assert (golden("name"), golden("life")) == (["Alexander of Macedon"], ["356 - 323 BC"])
    offers = composites.substitutions(limit=50).offers.items
    mined = {(each.substitution.shorter, each.substitution.longer) for each in offers}
    assert mined >= {("iii", "the great"), ("iii", "of macedon")}
    for field in ("name", "life"):
        composites.set_rule(field, "keep-all", scope="agent")
    assert (set(golden("name")), set(golden("life"))) == (set(said), set(said.values()))


def test_images_wait_for_their_work_and_outlast_it(site):
    site.load(image("x", "late", "Front") + image("y", "late", "Back"), archive="north")
    unit = unit_of(site, "x")
    assert ["x", "y"] in groups(site)
    site.load(record("late", *WORKS["saltworks"]), archive="north")
    assert ["late", "saltworks", "x", "y"] in groups(site)
    site.load(withdrawn("late"), archive="north")
    assert ["x", "y"] in groups(site)
    assert unit_of(site, "x") == unit


def test_an_authority_file_loaded_later_joins_names_and_their_works(site):
    site.load(record("salt-2", WORKS["saltworks"][0], "Il Salinaro", "1902"), archive="north")
    assert ["salt-2"] in groups(site)
    person = ('skos:altLabel "Il Salinaro"', 'archipel:headingKind "person"')
    site.load(concept("valguarnera", *person, label="Valguarnera, Ettore"))
    assert ["salt-2", "saltworks"] in groups(site)
    assert ["Ettore Valguarnera", "Il Salinaro", "Valguarnera, Ettore"] in groups(site, "agent")
    assert site.network.units().show(EX + "valguarnera").unit.label == "Valguarnera, Ettore"


def test_composite_values_name_their_sources_and_follow_the_rules(site):
    def title():
        triples, unit = site.triples(), unit_of(site, "heron")
        [node] = [
            o
            for s, p, o in triples
            if (s, p) == (unit, "archipel:compositeValue")
            and (o, "archipel:field", "title") in triples
        ]
        return {o for s, p, o in triples if s == node and p in ("rdf:value", "archipel:givenBy")}

    site.network.composites().set_rule("title", "longest")
    assert title() == {WORKS["heron-2"][0], "heron-2"}
    site.network.composites().set_rule("title", "first-submitted")
    assert title() == {WORKS["heron"][0], "heron"}


def test_a_record_may_cite_a_unit(site):
    unit = unit_of(site, "forge")
    site.load(record("q", "Anvil", "Bo Ek", "1800", f"owl:sameAs <{unit}>"), archive="north")
    assert site.objects(unit, "archipel:member") == {"forge"}


def test_units_in_an_export_are_not_loaded_as_records_or_concepts(made, tmp_path):
    (path := tmp_path / "all.ttl").write_bytes(made.export(to="turtle"))
    again = Site(tmp_path)
    again.load(ART)
    report = again.network.load(path, archive="museum")
    assert (report.records.added, report.concepts.added) == (5, 0)
    assert notes(report, "derived-resources")
    assert b"/unit" not in again.export()
    assert b"ns#givenBy" not in again.export()


def made_works(seed, number):
    """Each made work is described by one to three archives, with small differences."""
    chance = random.Random(seed)

    def word():
        return "".join(chance.choice("bdfgklmnprstv") + chance.choice("aeiou") for _ in range(4))

    artists = [(word().title(), word().title()) for _ in range(number // 3)]
    for n in range(number):
        (first, last), title = chance.choice(artists), f"{word()} near {word()}".title()
        year = chance.randrange(1600, 1900)
        for copy in range(chance.randint(1, 3)):
            name = chance.choice([f"{first} {last}", f"{last}, {first}"])
            yield copy, record(f"w{n}-{copy}", chance.choice(["", "The "]) + title, name, year)


def test_joining_by_steps_equals_a_full_run(site):
    described = list(made_works(7, 60))
    random.Random(1).shuffle(described)
    for part in (described[::2], described[1::2]):
        for archive in range(3):
            site.load("".join(text for n, text in part if n == archive), archive=f"a{archive}")
    site.load(withdrawn("w1-0", "w2-0", "w3-0"), archive="a0")
    for report in site.network.cluster(full=True).kinds:
        assert report.compared
        assert report.shared > 15
        assert (report.created, report.merged, report.moved) == (0, 0, 0)


def test_a_new_record_is_compared_with_its_neighbours_alone(site, monkeypatch):
    site.load("".join(text for _, text in made_works(8, 100)), archive="north")
    compare, sizes = pair_scores.engine.compare, []
    monkeypatch.setattr(
        pair_scores.engine,
        "compare",
        lambda entities, *more, **options: (
            sizes.append(len(entities)) or compare(entities, *more, **options)
        ),
    )
    site.load(records("heron-3"), archive="south")
    assert unit_of(site, "heron-3") == unit_of(site, "heron")
    assert 3 <= max(sizes) < 10


def test_a_failure_while_clustering_leaves_the_load_undone(site, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(UnitProjection, "publish", lambda *_: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            site.load(records("heron-3"), archive="south")
    assert "heron-3" not in site.find("painting")
    assert groups(site) == START


def test_a_store_that_never_clustered_loads_without_the_engine(tmp_path):
    site = art_site(tmp_path)
    script = (
        "import archipel, sys; archipel.open(sys.argv[1]).load(sys.argv[2], archive='museum');"
        "sys.exit('archipel.union_catalogue.linkage.engine' in sys.modules)"
    )
    arguments = [tmp_path / "data", site.file(records("heron"))]
    subprocess.run([sys.executable, "-c", script, *arguments], check=True)
    assert site.network.units().list().strategy is None


@pytest.mark.parametrize("options", [{"kind": "place"}, {"strategy": "best"}])
def test_an_unknown_kind_or_strategy_is_refused_with_the_choices(made, options):
    with pytest.raises(UsageError, match="Choose from"):
        made.network.cluster(**options)
