"""What the Python interface hands to rdflib and Owlready2."""

from io import BytesIO

import owlready2
import pytest
from rdflib import SKOS, URIRef

import archipel
from tests.networks import ART, EX, Site, art_site, cite, concept, heading


@pytest.fixture(scope="module")
def network(tmp_path_factory):
    site = art_site(tmp_path_factory.mktemp("art"))
    site.load(concept("tool", "skos:inScheme :crafts", 'skos:altLabel "Implement"@en'))
    with site.network:
        yield site.network


def labels(graph):
    return {str(label) for label in graph.objects(None, SKOS.prefLabel)}


def test_a_vocabulary_becomes_an_rdflib_graph(network):
    base = {"Art", "Sculpture", "Relief", "Painting", "Sculptor", "Tool"}
    assert labels(network.vocabulary_graph()) == base
    assert labels(network.vocabulary_graph(EX + "crafts")) == {"Tool"}
    assert labels(network.vocabulary_graph(archive="church")) == {"Marble sculpture"}
    with pytest.raises(archipel.NotFoundError, match='no archive "chruch"'):
        network.vocabulary_graph(archive="chruch")


def test_a_querys_graph_becomes_an_rdflib_graph_and_a_table_is_refused(network):
    graph = network.query_graph(f"CONSTRUCT WHERE {{ <{EX}relief> skos:broaderTransitive ?up }}")
    assert set(graph.objects()) == {URIRef(EX + "sculpture"), URIRef(EX + "art")}
    with pytest.raises(archipel.ArchipelError):
        network.query_graph("SELECT * { ?s ?p ?o }")


def test_the_owl_view_has_classes_with_their_labels_and_relations(network):
    world = network.owl_view(archive="museum").world
    art, sculpture = world[EX + "art"], world[EX + "sculpture"]
    assert art in world[EX + "bronze-bust"].ancestors()
    assert (sculpture.label, sculpture.related) == (
        [owlready2.locstr("Sculpture", "en")],
        [world[EX + "sculptor"]],
    )
    assert world[EX + "tool"].altLabel == [owlready2.locstr("Implement", "en")]


def test_a_conversion_to_owl_declares_its_properties(tmp_path):
    site = Site(tmp_path)
    records = heading("1", "Tower", "830sBelfry", cite("860", "2")) + heading("2", "Bell")
    archipel.convert([site.file(records), site.file(ART)], out := BytesIO(), to="rdfxml", owl=True)
    world = owlready2.World()
    world.get_ontology(EX).load(fileobj=BytesIO(out.getvalue()), only_local=True)
    tower, bell = (world[f"https://archipel.example/concept/{number}"] for number in "12")
    assert (list(map(str, tower.altLabel)), tower.related) == (["Belfry"], [bell])
