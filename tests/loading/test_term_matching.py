"""Loads map terms and own concepts through the catalogue's index. The small data is invented."""

from itertools import permutations

import pytest

import archipel
from archipel.ontology.graph import Force, Kind
from archipel.store import label_keys
from benchmarks import terms as benchmark
from tests.networks import HEADER, concept

BASE = (
    concept("furniture")
    + concept("chair", "skos:broader :furniture", 'skos:prefLabel "chaise"@fr')
    + concept("flesh", 'skos:prefLabel "chair"@fr')
    + concept("bread", 'skos:prefLabel "pain"@fr')
    + concept("church", 'skos:prefLabel "Kirche"@de', "skos:exactMatch <https://d-nb.info/gnd/1-9>")
    + concept("oil", label="oil paintings (visual works)")
)


class Node:
    def __init__(self, folder):
        folder.mkdir(exist_ok=True)
        self.folder = folder
        self.network = archipel.open(folder / "data")

    def load(self, name, text, **options):
        (file := self.folder / name).write_text(HEADER + text if name.endswith("ttl") else text)
        self.network.load(file, **options)

    def records(self, field, *values, title="Untitled", archive="museum"):
        rows = "".join(f'{field}{n},{title},"{value}"\n' for n, value in enumerate(values))
        self.load("works.csv", f"id,title,{field}\n{rows}", archive=archive)

    def mappings(self):
        return self._pairs("force = ?", Force.MAPPED)

    def subjects(self):
        return {target for _, target in self._pairs("relation = ?", "subject")}

    def _pairs(self, condition, value):
        with self.network.directory.snapshot() as snapshot:
            rows = snapshot.catalogue.sql(
                "SELECT a.label, b.label FROM edge JOIN node a ON a.id = source"
                f" JOIN node b ON b.id = target WHERE {condition}",
                (value,),
            )
            return set(rows)

    def named(self, text):
        with self.network.directory.snapshot() as snapshot:
            return {(Kind(n.kind), n.label) for n in label_keys.named(snapshot.catalogue, text)}


@pytest.fixture
def node(tmp_path):
    made = Node(tmp_path)
    with made.network:
        made.load("base.ttl", BASE)
        yield made


def test_a_base_without_archives_is_not_indexed_and_yet_found_in_any_inflection(node):
    with node.network.directory.snapshot() as snapshot:
        assert snapshot.catalogue.column("SELECT * FROM label_key") == []
    assert node.named("Painting, oil") == {(Kind.CONCEPT, "oil paintings (visual works)")}
    assert node.named("Kirchen") == {(Kind.CONCEPT, "Church")}
    assert node.named("oil paintings (technique)") == node.named("oil") == node.named('"') == set()


def test_terms_are_found_by_their_labels_too(node):
    node.records("work_type", "Teapot")
    assert node.named("teapots") == {(Kind.TERM, "Teapot")}


def test_english_terms_do_not_meet_french_labels(node):
    node.records("subject", "chairs", "pain", "furniture")
    assert node.mappings() == {("chairs", "Chair"), ("furniture", "Furniture")}
    assert node.subjects() == {"Furniture"}


def test_untagged_terms_are_read_in_the_language_of_the_titles(node):
    node.records("work_type", "Kirchen", title="Der Dom von Süden mit der Brücke")
    assert node.mappings() == {("Kirchen", "Church")}


@pytest.mark.parametrize("cell", ["http://example.org/church", "(DE-588)1-9"])
def test_a_cell_may_cite_its_concept(node, cell):
    node.records("work_type", cell)
    assert {target for _, target in node.mappings()} == {"Church"}


def test_an_own_concept_is_mapped_by_its_exact_match_in_another_spelling(node):
    own = concept("own-1", "skos:exactMatch <http://example.org/church>", label="Minster")
    node.load("own.ttl", own, archive="museum", own_vocabulary=True)
    assert node.mappings() == {("Minster", "Church")}


def test_a_change_of_the_base_maps_and_unmaps_the_terms_it_concerns(node):
    node.records("work_type", "teapots", "chairs")
    node.load("more.ttl", concept("teapot"))
    assert node.mappings() == {("teapots", "Teapot"), ("chairs", "Chair")}
    node.load("more.ttl", concept("teapot", label="Kettle") + concept("chair-2", label="Chair"))
    assert node.mappings() == set()


def test_an_object_name_maps_to_an_own_concept_unless_that_is_a_subject(node):
    node.records("work_type", "Teapots")
    own = "id,name,parent_id\n1,tableware,\n2,teapot,1\n3,brown betty,2\n"
    node.load("own.csv", own, archive="museum", own_vocabulary=True)
    assert node.mappings() == {("Teapots", "teapot")}
    node.records("subject", "brown betty")
    node.network.terms().refresh()
    assert node.mappings() == set()


def test_the_order_of_loads_does_not_matter(tmp_path):
    own = "id,name,parent_id\n1,birds,\n2,crane,1\n3,seats,\n4,chairs,3\n"
    cranes = concept("tools") + concept("crane", "skos:broader :tools")
    steps = (
        lambda node: node.load("base.ttl", BASE),
        lambda node: node.load("cranes.ttl", cranes),
        lambda node: node.load("own.csv", own, archive="museum", own_vocabulary=True),
    )
    for number, order in enumerate(permutations(steps)):
        node = Node(tmp_path / str(number))
        with node.network:
            for step in order:
                step(node)
            assert node.mappings() == {("chairs", "Chair")}


def test_the_god_pan_is_no_cooking_vessel(node):
    node.load("pans.ttl", concept("vessel") + concept("pan", "skos:broader :vessel", label="PAN"))
    work = (
        '<vra xmlns="http://www.vraweb.org/vracore4.htm"><work id="w_1"><subjectSet><subject>'
        '<term refid="901000001" vocab="cona" type="iconographicTopic">Pan</term></subject>'
        '<subject><term vocab="aat">churches</term></subject></subjectSet></work></vra>'
    )
    node.load("work.xml", work, archive="museum")
    assert node.mappings() == {("churches", "Church")}
    assert node.subjects() == set()


def test_museums_terms_meet_the_concepts_that_they_chose(real_data, tmp_path):
    values = benchmark.mapped_values(real_data, tmp_path, "work_type")
    found = benchmark.by_mapping(values, with_parts=False)
    assert found.precision >= 0.97 and found.recall >= 0.7


def test_tates_thesaurus_meets_the_heritage_thesauri(real_data, tmp_path):
    node = Node(tmp_path)
    with node.network as network:
        heritage = real_data / "skos/heritage"
        network.load([*heritage.glob("*_mda_obj_*"), *heritage.glob("*_rc_1_*")])
        network.load(real_data / "museums/tate/subjects.csv", archive="tate", own_vocabulary=True)
        found = node.mappings()
    assert {("castle", "CASTLE"), ("chair", "CHAIR")} <= found
    assert not {("Lens", "LENS"), ("Harrow", "HARROW"), ("bull", "BULL")} & found
