import pytest

from archipel.converters.findings import Findings
from archipel.loading.changes import Changes
from archipel.loading.link.edges import EdgeUpdate
from archipel.loading.mappings.decisions import MappingUpdate
from archipel.loading.project.rdf_update import RdfUpdate
from archipel.loading.removal import remove
from archipel.loading.stage.items import ItemStage
from archipel.ontology.iris import Namespace
from archipel.progress import quiet
from archipel.store.journal import Journal
from tests.networks import ART, EX, MUSEUM, Site, concept, work


def take_out(site, name):
    directory = site.network.directory
    with directory.write() as write, directory.people() as people:
        changes = Changes(write.draft)
        publishing, deciding = RdfUpdate(write, changes), MappingUpdate(changes, Journal(people))
        staging = ItemStage(changes, publishing, Findings(strict=True), "museum", Namespace())
        remove(changes, staging, deciding, [write.draft.nodes_at([EX + name])[EX + name].id])
        staging.finish()
        EdgeUpdate(changes, "museum").run((), quiet)
        deciding.run((), quiet)
        publishing.finish(quiet)
        write.publish()


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("lion", work("lion", ":relief", '"loose term"', said=['vra:agent [ vra:name "Anon" ]'])),
        ("cast", concept("cast", "skos:broader :relief", "skos:related :unknown")),
    ],
)
def test_a_removed_item_is_as_if_never_loaded(tmp_path, name, text):
    site, plain = Site(tmp_path / "site"), Site(tmp_path / "plain")
    for each, own in ((site, text), (plain, "")):
        each.load(ART)
        each.load(MUSEUM + own + work("urn", ":cast"), archive="museum")
        each.load(':cast skos:altLabel "Plaster" .', archive="museum")
        each.load(work("jug", '"Plaster"'), archive="museum")
    assert site.find("Relief").keys() & {"lion", "jug"}
    take_out(site, name)
    assert site.quads() == plain.quads()
    assert site.find("Art") == plain.find("Art")
