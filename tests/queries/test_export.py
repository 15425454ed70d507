from importlib.resources import files

import pyshacl
import pytest
from rdflib import SH, Dataset, Graph

import archipel
from archipel import demo
from archipel.ontology.iris import UNITS_GRAPH
from tests.networks import INFERENCES, Site, art_site, cite, heading, title

SUBJECT_TERM = "/term/subject/"

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:rdflib")


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return art_site(tmp_path_factory.mktemp("art"))


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    site = Site(tmp_path_factory.mktemp("example"))
    demo.build(site.network)
    return site


def reloaded(site, folder, archives):
    """A new network made from the exports of the base and of each archive."""
    copy = Site(folder)
    own = {line for name in archives for line in site.export(archive=name).splitlines(True)}
    lines = site.export(inferences=False).splitlines(True)
    (folder / "base.nq").write_bytes(b"".join(line for line in lines if line not in own))
    copy.network.load(folder / "base.nq", strict=True)
    for name in archives:
        site.network.export(folder / f"{name}.ttl", archive=name)
        is_own = name in demo.WITH_OWN_VOCABULARY
        copy.network.load(folder / f"{name}.ttl", archive=name, own_vocabulary=is_own, strict=True)
    return copy


def without_subject_terms(facts):
    about = {fact[0] for fact in facts if fact[1] == "archipel:source" and SUBJECT_TERM in fact[2]}
    about |= {fact[0] for fact in facts if fact[1] == "archipel:target" and SUBJECT_TERM in fact[2]}
    return [f for f in facts if f[0] not in about and SUBJECT_TERM not in f[0] + f[2]]


def facts(site):
    """The triples, counted, with each blank node's IRI left out. A load passes over units."""
    triples = {quad[:3] for quad in site.quads() if quad[3] != UNITS_GRAPH}
    return sorted(tuple("_" if "/genid/" in t else t for t in triple) for triple in triples)


@pytest.mark.parametrize(
    ("name", "syntax"),
    [("o.ttl", "turtle"), ("o.rdf", "xml"), ("o.jsonld", "json-ld"), ("o.trig", "trig")],
)
def test_every_syntax_holds_the_same_triples(site, tmp_path, name, syntax):
    site.network.export(tmp_path / name)
    written = Dataset(default_union=True)
    written.parse(tmp_path / name, format=syntax)
    expected = Graph().parse(data=site.export(to="ntriples"), format="nt")
    assert set(written.triples((None, None, None))) == set(expected) != set()


def test_named_graphs_keep_origins_apart(site):
    graph_of = {quad[:3]: quad[3] for quad in site.quads()}
    samples = [
        ("relief", "skos:broader", "sculpture"),
        ("bronze-sculpture", "skos:broader", "sculpture"),
        ("marble-sculpture", "skos:broader", "sculpture"),
        ("horse", "dcterms:subject", "bronze-sculpture"),
        ("angel", "dcterms:subject", "marble-sculpture"),
        ("sculpture", "skos:narrower", "relief"),
    ]
    assert len({graph_of[triple] for triple in samples}) == len(samples)
    assert site.quads(inferences=False) == {q for q in site.quads() if q[3] != INFERENCES}


def test_an_archives_export_holds_its_own_and_nothing_else(site):
    subjects = {s for s, _, _ in site.triples(archive="church") if "/" not in s}
    assert subjects == {"marble-sculpture", "angel", "torso", "frieze", "altarpiece"}


def test_an_archive_is_named_in_an_export_as_it_was_in_the_load(tmp_path):
    site = Site(tmp_path)
    site.load(title("t1"), archive="Mu\u0308nster  Dom")
    assert site.quads(archive="Mu\u0308nster  Dom") == site.quads(archive="Münster Dom") != set()


def test_an_unknown_archive_is_refused_with_the_known_ones_and_leaves_no_file(site, tmp_path):
    with pytest.raises(archipel.NotFoundError, match="church, museum"):
        site.network.export(tmp_path / "out.ttl", archive="chruch")
    assert list(tmp_path.iterdir()) == []


def test_the_example_network_survives_export_and_load(example, tmp_path):
    copy = reloaded(example, tmp_path, demo.ARCHIVES)
    # An institutional record is typed in, like accounts and answers, and only a backup carries it.
    archives = {f"https://archipel.example/archive/{name}" for name in demo.ARCHIVES}
    made_by_a_load = ("rdf:type", "rdfs:label")
    loaded = [f for f in facts(example) if f[0] not in archives or f[1] in made_by_a_load]
    # An export names by IRI the subjects that the files named by label, so those are no terms.
    assert without_subject_terms(facts(copy)) == without_subject_terms(loaded)
    assert copy.find("Bronze sculpture") == example.find("Bronze sculpture")


@pytest.mark.parametrize(
    "parent",
    [("3", "Gong"), ("8", "Metalwork")],
    ids=["no placeholder", "placeholder"],
)
def test_a_vocabulary_survives_export_with_inferences_and_load(tmp_path, parent):
    site, copy = Site(tmp_path / "site"), Site(tmp_path / "copy")
    site.load(
        heading("1", "Bell", cite("850", *parent)),
        heading("2", "Glocke", "015 1", status="u"),
        heading("3", "Gong", "830sTamtam"),
        heading("4", "Tamtam", cite("860", "1")),
    )
    site.network.export(tmp_path / "all.nq")
    copy.network.load(tmp_path / "all.nq")
    assert facts(copy) == facts(site)


def test_the_example_network_conforms_to_the_shapes(example):
    data = Graph().parse(data=example.export(to="ntriples"), format="nt")
    shapes = Graph().parse(data=(files("archipel.ontology") / "shapes.ttl").read_text("utf-8"))
    assert (None, SH.targetClass, None) in shapes
    conforms, _, report = pyshacl.validate(data, shacl_graph=shapes)
    assert conforms, report
