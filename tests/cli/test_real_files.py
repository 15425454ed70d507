import json
import re
import shutil

import pytest

import archipel
from archipel.server.app import create_app
from tests.cli.processes import run
from tests.server.walking import crawl, page


def load(folder, *arguments, status=0):
    result = run(folder, "load", "--format", "json", *arguments, status=status)
    return json.loads(result.stdout), result.stderr, archipel.open(folder / "archipel-data")


def test_every_mab_file_loads_and_the_headings_that_the_serials_cite_find_them(real_data, tmp_path):
    paths = sorted(real_data.glob("mab/*/*"))
    authorities = [path for path in paths if path.parent.name == "authority"]
    assert load(tmp_path, *authorities)[0]["concepts"]["added"] == 2
    titles = [path for path in paths if path not in authorities]
    report, _, network = load(tmp_path, "--archive", "library", *titles, status=1)
    assert report["records"]["added"] > 4327
    losses = {problem["code"] for problem in report["problems"] if problem["severity"] != "note"}
    assert losses == {"other-record-type", "no-id", "nothing-readable"}
    # One member of the tar file holds nothing but a deletion without an id.
    (refused,) = [problem for problem in report["problems"] if problem["severity"] == "refused"]
    assert "009094002" in str(refused["place"])
    citing = {}
    for record in (real_data / "mab/band/1217zdbtit.dat").read_bytes().split(b"\x1d"):
        for cited in re.findall(rb"\x1e9[0-4][27].  (\d{7}-[\dX])", record):
            own = re.search(rb"001 (\S+?)\x1e", record)[1]
            citing.setdefault(cited.decode(), set()).add(own.decode())
    assert len(citing) == 1634
    for cited in sorted(citing)[::20]:
        found = network.find(cited)
        assert {hit.record.rpartition("/")[2] for hit in found.results} >= citing[cited]
        assert network.find(found.asked[0].label).total >= found.total


def test_the_heidelberg_files_load_and_the_three_broken_ones_are_named(real_data, tmp_path):
    folders = sorted(real_data.glob("vra/heidelberg_*"))
    report, stderr, _ = load(tmp_path, "--archive", "heidelberg", *folders, status=1)
    losses = [problem for problem in report["problems"] if problem["severity"] != "note"]
    assert len(losses) == 3
    for broken in (r"4ccb1c6e14.xml, line 176", r"Sevres.xml, line 112", r"Series.xml, line 38"):
        assert broken in stderr
    assert report["records"]["added"] >= 161


@pytest.fixture(scope="module")
def vocabularies(real_data, tmp_path_factory):
    files = real_data / "skos/stw.ttl", real_data / "skos/heritage"
    return load(tmp_path_factory.mktemp("vocabularies"), *files)


def test_stw_and_the_heritage_thesauri_load_with_their_hierarchies(vocabularies):
    report, _, network = vocabularies
    assert report["concepts"]["added"] > 6334
    assert all(problem["severity"] == "note" for problem in report["problems"])
    assert network.why("Income tax", "Tax").relation == "narrower"
    assert network.why("Sword", "Weapon").relation == "narrower"


def test_real_vocabularies_and_records_can_be_browsed(vocabularies, real_data, tmp_path):
    shutil.copytree(vocabularies[2].directory.path, tmp_path / "data")
    with archipel.open(tmp_path / "data") as network:
        network.load(real_data / "vra/heidelberg_cco", archive="heidelberg")
        network.load(real_data / "mab/band/1217zdbtit.dat", archive="zdb")
        client = create_app(network).test_client()
        pages = crawl(client, 50)
        assert "STW Thesaurus for Economics" in pages["/"].text_content()
        inflation = page(client, "/concept", iri="http://zbw.eu/stw/descriptor/11506-6")
        assert {"Geldentwertung", "Hyperinflation"} <= set(inflation.xpath("//main//text()"))
