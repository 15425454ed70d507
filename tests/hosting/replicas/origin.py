"""A made node with something public and something private of every kind."""

from types import SimpleNamespace

import pytest

from archipel.accounts import credentials
from archipel.accounts.roles import Role
from archipel.museum.transactions import writing
from tests.logins import PASSWORD, QUICK_HASH
from tests.museum.belongings import belongings, files, marked_picture, share
from tests.museum.made_media import add
from tests.networks import ART, CHURCH, EX, MUSEUM, Site, work

HORSE = EX + "horse"
_GROUP = ':group a skos:Collection ; skos:prefLabel "Group"@en ; skos:member :bronze-bust .\n'
_TWIN = ':{} a vra:Work ; dcterms:title "The great bell" ; dcterms:creator "Ann Founder" ; {} .\n'


def made_origin(folder):
    """Whatever is private has "canary" in it, or is among the `secrets`."""
    site = Site(folder / "canary-folder").start_with(ART, museum=MUSEUM + _GROUP, church=CHURCH)
    network = site.network
    lent = ':lent a vra:Work ; dcterms:title "canarytitle" ; dcterms:creator "Canarymaker" .\n'
    site.load(_TWIN.format("bell", 'dcterms:date "1510"') + lent, archive="museum")
    site.load(_TWIN.format("bell2", 'dcterms:date "1512"') + work("font"), archive="church")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(credentials, "METHOD", QUICK_HASH)
        network.accounts.add("owner", PASSWORD, Role.EDITOR, ["museum"])
        network.accounts.add("canary-admin", PASSWORD, Role.ADMINISTRATOR)
        network.accounts.sessions.start("canary-admin", PASSWORD, "127.0.0.1")
    network.accounts.tokens.add("owner", "canary token")
    network.archives("canary-admin").set("museum", full_name="The Museum")
    network.corrections("canary-admin").change("set", EX + "mayor", "title", ["The mayor"])
    network.profiles().load(site.file("uid,format(A:1)\n/canary/scans/a.png,PNG\n", "report.csv"))

    museum = network.museum("owner")
    public = belongings(museum, "zebra", HORSE, "olive")
    private = belongings(museum, "zebra canary", HORSE, "teal")
    museum.books.add_scenario(public.book, private.scenario)
    share(network, public, ["*"])
    museum.collections.following.new_secret(public.collection)
    # This one was in the RDF, whose files remember it.
    closed = add(museum.media, marked_picture("canary", "navy"), title="canary", record=HORSE)
    with writing(network.directory, network.accounts.get("owner")) as objects:
        objects.share(closed.id, None, ["*"], [])
    museum.media.share(closed.id, None, [])
    marked = add(museum.media, marked_picture("plain", "red"), record=HORSE, public=True)
    museum.media.change(marked.id, None, watermark="The Museum")

    desk = network.cataloguing("owner")
    gone = add(museum.media, marked_picture("canary", "pink"), record=EX + "lent", public=True)
    sheet = desk.get(EX + "lent")
    sheet = desk.edit(sheet.iri, sheet.version, {"material": "canarywood"}, reason="canary")
    desk.withdraw(sheet.iri, sheet.version, reason="Returned")
    sheet = desk.create("museum", {"title": "canary draft"})
    desk.edit(sheet.iri, sheet.version, {"title": "Lion"}, reason="canary")
    # Only now, since a unit that loses its members keeps its label in public.
    network.cluster()
    network.composites("canary-admin").set_rule("date", "keep-all")

    secrets = [each for id in (private.medium, closed.id, gone.id) for each in files(museum, id)]
    secrets.append(files(museum, marked.id)[0])
    with network.directory.people() as people:
        people.execute("CREATE TABLE future AS SELECT 'canary' AS secret")
        people.execute("INSERT INTO setting VALUES ('future', 'canary')")
        for query in (
            "SELECT CAST(password_hash AS BLOB) FROM account",
            "SELECT digest FROM session UNION SELECT digest FROM token",
            "SELECT feed_digest FROM collection_follower WHERE feed_digest IS NOT NULL",
        ):
            secrets += [secret for (secret,) in people.execute(query)]
    ids = [*vars(public).values(), *vars(private).values(), closed.id, marked.id, gone.id]
    return SimpleNamespace(site=site, network=network, public=public, ids=ids, secrets=secrets)
