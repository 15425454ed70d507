import threading
from contextlib import contextmanager
from types import SimpleNamespace

import pytest
from werkzeug import Request, Response
from werkzeug.serving import make_server

from archipel import InputError, UsageError
from archipel.federation import oai_source
from archipel.server.app import create_app
from archipel.store import stamps
from tests.cli.processes import run
from tests.networks import ART, Site, notes, work

DC = "http://www.openarchives.org/OAI/2.0/oai_dc/"
SAMPLES = {
    "http://www.lido-schema.org": """<lido xmlns="{0}"><lidoRecID>7</lidoRecID>
        <descriptiveMetadata><objectIdentificationWrap><titleWrap><titleSet>
        <appellationValue>Altar</appellationValue>
        </titleSet></titleWrap></objectIdentificationWrap></descriptiveMetadata></lido>""",
    "http://www.loc.gov/MARC21/slim": """<record xmlns="{0}">
        <leader>00000nam a2200000 a 4500</leader><controlfield tag="001">7</controlfield>
        <datafield tag="245" ind1="0" ind2="0"><subfield code="a">Altar</subfield></datafield>
        </record>""",
    "http://www.ddb.de/professionell/mabxml/mabxml-1.xsd": """<datensatz xmlns="{0}" typ="h"
        status="n" mabVersion="M2.0"><feld nr="001" ind=" ">7</feld>
        <feld nr="331" ind=" ">Altar</feld></datensatz>""",
}


@contextmanager
def listening(app):
    server = make_server("127.0.0.1", 0, app, threaded=True)
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    try:
        yield f"http://127.0.0.1:{server.port}/oai"
    finally:
        server.shutdown()


def record(name, metadata=None):
    metadata = metadata or f'<dc xmlns="{DC}"><title>{name}</title></dc>'
    header = f"<header><identifier>oai:x:{name}</identifier></header>"
    return f"<record>{header}<metadata>{metadata}</metadata></record>"


def deleted(name):
    return (
        f'<record><header status="deleted"><identifier>oai:x:{name}</identifier></header></record>'
    )


def token(text):
    return f"<resumptionToken>{text}</resumptionToken>"


class Scripted:
    """A repository that answers each ListRecords with the next of its pages."""

    def __init__(self):
        self.formats = {"oai_dc": DC}
        self.pages = []
        self.asked = []

    @Request.application
    def __call__(self, request):
        body = "<granularity>YYYY-MM-DD</granularity>"
        if request.args["verb"] == "ListMetadataFormats":
            body = "".join(
                f"<metadataFormat><metadataPrefix>{prefix}</metadataPrefix>"
                f"<metadataNamespace>{namespace}</metadataNamespace></metadataFormat>"
                for prefix, namespace in self.formats.items()
            )
        elif request.args["verb"] == "ListRecords":
            self.asked.append(request.args.to_dict())
            if isinstance(body := self.pages.pop(0), Response):
                return body
        return Response(
            '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">'
            f"<responseDate>2001-02-03T04:05:06Z</responseDate>{body}</OAI-PMH>"
        )


@pytest.fixture
def source():
    with listening(source := Scripted()) as source.url:
        yield source


@pytest.fixture
def site(tmp_path):
    return Site(tmp_path / "near")


@pytest.fixture
def harvest(site, source):
    def run(*pages, **options):
        source.pages = list(pages)
        return site.network.harvest(source.url, archive="copy", **options)

    return run


def titles(site):
    with site.network.directory.snapshot() as snapshot:
        return sorted(snapshot.catalogue.column("SELECT label FROM node WHERE kind = 5"))


def busy(wait):
    return Response(status=503, headers={"Retry-After": wait})


def test_one_node_harvests_another_with_a_change_and_a_deletion(tmp_path, site, monkeypatch):
    far = Site(tmp_path / "far")
    for each in (far, site):
        each.load(ART)
    with monkeypatch.context() as earlier:
        earlier.setattr(stamps, "time", SimpleNamespace(time=lambda: 1e9))
        far.load(work("a", ":relief") + work("b") + work("c"), archive="museum")
    with listening(create_app(far.network)) as url:
        first = site.network.harvest(url, archive="copy")
        assert (first.prefix, first.received, titles(site)) == ("vra", 3, ["a", "b", "c"])
        assert list(site.find("Relief")) == ["museum.a"]
        assert site.network.harvest(url, archive="copy").load is None
        changed = work("b").replace('"b"', '"better"')
        far.load(work("a", ":relief") + changed, archive="museum", withdraw_missing=True)
        printed = run(site.folder, "harvest", url, "--archive", "copy", "--data", "data").stdout
    assert "Harvested 1 record and 1 deletion as vra since" in printed
    assert "Records: 1 replaced. Withdrawn: 1." in printed
    assert titles(site) == ["a", "better"]


@pytest.mark.parametrize("namespace", SAMPLES)
def test_a_richer_format_is_preferred_and_its_deletions_apply(site, source, harvest, namespace):
    source.formats["rich"] = namespace
    assert harvest(record("r", SAMPLES[namespace].format(namespace))).prefix == "rich"
    assert titles(site) == ["Altar"]
    harvest(deleted("r") + deleted("never-held"))
    assert titles(site) == []


def test_the_next_harvest_starts_at_the_sources_own_day(site, source, harvest):
    harvest(record("a") + token("a&amp;b"), record("b") + token(""), set="s")
    assert harvest('<error code="noRecordsMatch"/>', set="s").load is None
    start = {"verb": "ListRecords", "metadataPrefix": "oai_dc", "set": "s"}
    resumed = {"verb": "ListRecords", "resumptionToken": "a&b"}
    assert source.asked == [start, resumed, start | {"from": "2001-02-03"}]
    assert titles(site) == ["a", "b"]


def test_a_full_harvest_withdraws_what_its_set_no_longer_lists(site, harvest):
    harvest(record("other"), set="t")
    harvest(record("a") + record("b") + record("c") + record("broken"), set="s")
    with pytest.raises(InputError, match="no longer lists 3 of 4"):
        harvest(record("a"), set="s", full=True)
    report = harvest(record("a") + record("b") + record("broken", " "), set="s", full=True)
    assert titles(site) == ["a", "b", "broken", "other"]
    assert "oai:x:broken" in notes(report.load, "unreadable-record")[0]


def test_a_busy_source_is_asked_again_and_control_characters_are_counted(site, harvest):
    metadata = f'<dc xmlns="{DC}"><title>a\x0bb&#x1F;c</title></dc>'
    report = harvest(busy("0"), busy("Sat, 03 Feb 2001 04:05:06 GMT"), record("a", metadata))
    assert titles(site) == ["a b c"]
    assert notes(report.load, "control-characters")[0].endswith(": 2.")


@pytest.mark.parametrize(
    ("rest", "cause"),
    [
        ([record("a") + token("t")], "go round in a loop"),
        ([token(n) for n in range(3)], "3 pages brought nothing new"),
        ([record(n) + token(n) for n in range(5)], "does not end within 4 records"),
        ([busy("0")] * 6, "still busy"),
        ([busy("86400")], "come back in 86,400 s"),
        ([Response(status=500)], "HTTP status 500"),
        (['<error code="badResumptionToken">Expired</error>'], r"badResumptionToken \(Expired\)"),
        (["<record>"], "not well-formed"),
        ([Response("<html><p>Welcome</p></html>")], "not OAI-PMH"),
    ],
)
def test_a_list_that_fails_midway_loads_nothing(site, harvest, monkeypatch, rest, cause):
    monkeypatch.setattr(oai_source, "MOST_IDLE_PAGES", 3)
    monkeypatch.setattr(oai_source, "MOST_RECORDS", 4)
    with pytest.raises(InputError, match=cause):
        harvest(record("a") + token("t"), *rest)
    assert titles(site) == []
    assert harvest("").since is None


def test_a_format_that_is_not_read_is_refused_with_the_choice(source, harvest):
    source.formats["mods"] = "http://www.loc.gov/mods/v3"
    with pytest.raises(UsageError, match="Choose from: oai_dc"):
        harvest(prefix="mods")
