"""Cataloguing through the Python interface, on made records."""

from concurrent.futures import ThreadPoolExecutor

import pytest

import archipel
from archipel.converters.work_fields import FIELDS
from archipel.errors import ConflictError, DeniedError, NotFoundError, UsageError
from archipel.queries import browse
from tests.networks import EX, MUSEUM, art_site, work

OAK = {"text": "oak", "iri": "https://example.net/oak"}
LION = {
    "title": [{"text": "Lion", "language": "en"}, {"text": "Löwe", "language": "de"}],
    "creator": {"text": "Meister, Anna", "role": "sculptor", "born": "1801"},
    "date": "1850",
    "material": "bronze",
    "subject": ["Bronze sculpture", "big cats"],
    "repository": "Town hall",
    "accession_number": "A 17",
}


@pytest.fixture(scope="module")
def shared(tmp_path_factory):
    """For the tests that store nothing."""
    site = art_site(tmp_path_factory.mktemp("cataloguing"))
    return site, site.network.cataloguing().create("museum", LION, id="lion")


def texts(sheet, field):
    return [row["text"] for row in sheet.fields.get(field, [])]


def test_a_catalogued_record_is_found_searched_queried_and_backed_up(shared, tmp_path):
    site, lion = shared
    assert site.find("Sculpture")["lion"] == "narrower"
    assert site.network.search("creator:meister year=1850 löwe").total == 1
    asked = f"SELECT ?t {{ <{lion.iri}> <http://purl.org/dc/terms/title> ?t }} ORDER BY ?t"
    assert site.network.query(asked).decode().split() == ["t", "Lion", "Löwe"]
    assert b"A 17" in site.export(archive="museum")
    site.network.backup(tmp_path / "backup")
    with archipel.open(tmp_path / "restored") as restored:
        restored.restore(tmp_path / "backup")
        assert restored.cataloguing().get(lion.iri) == lion


def test_every_field_and_detail_of_the_tree_comes_back_as_it_was_typed(site):
    desk = site.network.cataloguing()
    special = {"earliest": "1700", "latest": "1710", "unit": "cm"}
    typed = {}
    for leaf in desk.tree():
        address = f"https://example.net/{leaf.name}"
        row = {part: special.get(part, f"some {part}") for part in leaf.details if part != "iri"}
        row |= {"iri": address} if "iri" in leaf.details and leaf.name != "subject" else {}
        row |= {"language": "de"} if leaf.bilingual else {}
        typed[leaf.name] = [row | {"text": address if leaf.shape == "address" else leaf.name}]
    assert typed.keys() == FIELDS.keys()
    assert desk.create("museum", typed, kind="Image").fields == typed


def test_the_tree_has_the_ontologys_demand_and_the_fields_dependencies(shared):
    tree = {leaf.name: leaf for leaf in shared[0].network.cataloguing().tree()}
    assert [name for name, leaf in tree.items() if leaf.required] == ["title"]
    assert (tree["accession_number"].needs, tree["image_of"].kind) == ("repository", "Image")


def test_a_full_export_keeps_what_was_made_edited_and_withdrawn(site):
    desk = site.network.cataloguing()
    desk.create("museum", LION, id="lion")
    desk.edit(EX + "horse", desk.get(EX + "horse").version, {"title": "Rearing horse"})
    desk.withdraw(EX + "mayor", desk.get(EX + "mayor").version)
    changed = MUSEUM.replace('"mayor"', '"The mayor"')
    site.load(changed, archive="museum", withdraw_missing=True)
    assert site.find("Bronze sculpture", direct=True).keys() == {"lion", "horse"}
    assert site.objects("horse", "dcterms:title") == {"Rearing horse"}
    assert site.find("Bronze bust", direct=True) == {}
    assert texts(desk.restore(EX + "mayor"), "title") == ["The mayor"]
    site.network.corrections().withdraw(desk.history(EX + "horse").items[0].correction.number)
    assert site.objects("horse", "dcterms:title") == {"horse"}


def test_a_record_withdrawn_here_and_then_at_the_source_does_not_come_back(site):
    desk = site.network.cataloguing()
    desk.withdraw(EX + "mayor", desk.get(EX + "mayor").version)
    site.load(
        MUSEUM.replace(work("mayor", ":bronze-bust"), ""), archive="museum", withdraw_missing=True
    )
    assert desk.restore(EX + "mayor").withdrawn


def test_a_withdrawn_records_native_form_is_out_of_sight_until_it_is_restored(site):
    made = '<vra xmlns="http://www.vraweb.org/vracore4.htm"><work id="w1"><titleSet>'
    made += "<title>On loan</title></titleSet></work></vra>"
    site.network.load(site.file(made, "made.xml"), archive="museum")
    desk, iri = site.network.cataloguing(), "https://archipel.example/archive/museum/record/w1"

    def native():
        with site.network.directory.snapshot() as snapshot:
            return browse.native(snapshot.catalogue, iri).content

    desk.withdraw(iri, desk.get(iri).version)
    with pytest.raises(NotFoundError):
        native()
    desk.restore(iri)
    assert b"On loan" in native()


def test_two_editors_keep_each_others_fields_and_are_told_of_a_clash(site):
    desk = site.network.cataloguing()
    seen = desk.get(EX + "horse")
    desk.edit(seen.iri, seen.version, seen.fields | {"title": "Mare"})
    both = desk.edit(seen.iri, seen.version, seen.fields | {"material": "bronze"})
    assert (texts(both, "title"), texts(both, "material")) == (["Mare"], ["bronze"])
    with pytest.raises(ConflictError, match="changed title") as clash:
        desk.edit(seen.iri, seen.version, {"title": "Stallion", "date": "1900"})
    assert clash.value.present == {"title": [{"text": "Mare"}]}
    with pytest.raises(ConflictError):
        desk.withdraw(seen.iri, seen.version)
    assert desk.get(seen.iri) == both

    def retitle(title):
        try:
            return texts(desk.edit(seen.iri, both.version, {"title": title}), "title")
        except ConflictError:
            return []

    with ThreadPoolExecutor(4) as pool:
        assert sum(map(len, pool.map(retitle, "ABCD"))) == 1


def test_a_record_is_made_and_edited_while_a_load_holds_the_store(site):
    desk = site.network.cataloguing()
    with site.network.directory.write():
        made = desk.create("museum", {"title": "Urn", "subject": "Relief"}, id="urn")
        assert desk.edit(made.iri, made.version, {"title": "Vase"}).pending
        assert desk.history(made.iri).total == 4
    assert "Vase" in [hit.title for hit in site.network.find("Relief").results]


def test_details_can_be_emptied_and_what_follows_from_a_text_follows_its_change(shared):
    site, lion = shared
    retyped = lion.fields["subject"][0] | {"text": "Relief"}
    edit = {"creator": "Meister, Anna", "subject": retyped, "repository": "Castle"}
    seen = site.network.cataloguing().preview(edit, iri=lion.iri)
    assert [subject.iri for subject in seen.subjects] == [EX + "relief"]
    emptied = {"subject": retyped | {"text": ""}}
    assert site.network.cataloguing().preview(emptied, iri=lion.iri).subjects == ()
    assert "1801" not in repr(seen.properties)
    assert "A 17" in repr(seen.properties)
    assert {change.field for change in seen.changes} == edit.keys()
    assert site.network.cataloguing().get(lion.iri) == lion


def test_a_new_record_takes_all_from_its_model_but_what_identifies_it(shared):
    site, lion = shared
    copy = site.network.cataloguing().new("church", like=lion.iri)
    assert copy.fields.keys() == LION.keys() - {"accession_number"}
    assert (copy.iri, copy.archive, copy.fields["creator"]) == ("", "church", [LION["creator"]])


def test_completion_counts_used_values_and_offers_no_other_archives_concepts(shared):
    complete = shared[0].network.cataloguing().complete
    [creator] = complete("church", "creator", "ann")
    assert (creator.text, creator.count, creator.details) == ("Meister, Anna", 1, {"born": "1801"})
    concepts = {c.text: c.count for c in complete("museum", "subject", "sculptu") if c.labels}
    assert concepts == {"Bronze sculpture": 2, "Sculpture": 1}


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"material": "oak"}, "needs a title"),
        ({"titel": "Urn"}, "Did you mean title"),
        ({"title": {"text": "Urn", "language": "German"}}, "title, value 1: .* no language tag"),
        ({"title": "Urn", "creator": {"role": "potter"}}, "creator, value 1: .* no text"),
        ({"title": "Urn", "material": [OAK, OAK | {"text": "Eiche"}]}, '"Eiche" cannot be kept'),
        ({"title": "Urn", "web_page": "urn.html"}, "no web address"),
        ({"title": {"text": "Urn", "colour": "red"}}, "no detail"),
    ],
)
def test_a_wrong_value_is_refused_with_its_place(shared, fields, message):
    with pytest.raises(UsageError, match=message):
        shared[0].network.cataloguing().create("museum", fields)


def test_another_archives_editor_is_refused_and_a_taken_id_too(shared, quick_hashes):
    site, lion = shared
    site.network.accounts.add("verger", "a password for tests", "editor", ["church"])
    with pytest.raises(DeniedError):
        site.network.cataloguing("verger").edit(lion.iri, lion.version, {"title": "Mine"})
    with pytest.raises(DeniedError):
        site.network.cataloguing("verger").create("museum", {"title": "Mine"})
    with pytest.raises(ConflictError, match="exists already"):
        site.network.cataloguing().create("museum", {"title": "Again"}, id="lion")
