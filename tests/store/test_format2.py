"""What format 2 wrote stays readable. `format2/make.py` says how the fixtures were made."""

import hashlib
import json
import lzma
from pathlib import Path

import pytest

from archipel.store import backup, migrations
from archipel.store.migrations import FORMAT
from tests.logins import PASSWORD
from tests.networks import EX, Site, concept
from tests.review.panel import pair
from tests.store import full_node
from tests.store.test_migrations import unpacked, versions

RELEASED = Path(__file__).parent / "format2"
ANSWERS = json.loads((RELEASED / "answers.json").read_text())
SCRIPTS = {
    "catalogue-media.sql": "d3f9612e625db156281e00941bed85cc",
    "catalogue-packed.sql": "49767db2fe3262eee4c6d396b2293b26",
    "catalogue-profile-ties.sql": "9ded147c20e35b0b8af35bc9915674b3",
    "catalogue-profiles.sql": "a416418a9545698d18be3c0cb9edde3b",
    "catalogue-seals.sql": "85d563b65888f8be9480a25d143babf3",
    "catalogue-units.sql": "cd70111d67e08ee4c7925c1fe2dfec82",
    "catalogue-units_asked.sql": "b320d98adcecbbb9483ae4e3921e8178",
    "people-collections.sql": "c28ce32d39947f9644d8e7ee42a70fed",
    "people-composites.sql": "4acdb8df4f742f21e3c365542d181d31",
    "people-conflicts.sql": "df6fe1231e15c44e4fca89dda03aefcc",
    "people-museum.sql": "8b1c14ff41e90abd19bb18463cab2424",
    "people-museum_media.sql": "28630e41d305241069a7ffdcefc335bd",
    "people-pictures.sql": "129c17ea0e583d1e496e59f97ba19274",
    "people-suggestions.sql": "990a6e8a96b16401fd6fd0eae8198499",
    "people-usage.sql": "a7bb7aa9137ddcacc928a8b25e24b394",
}
"""The first half of each script's SHA-256."""

pytestmark = pytest.mark.usefixtures("quick_hashes")


@pytest.fixture(params=["directory", "backup"])
def site(request, tmp_path):
    if request.param == "directory":
        assert versions(unpacked(tmp_path, RELEASED)) == [2, 2]
    else:
        backup.check(RELEASED / "backup.zip")
        Site(tmp_path).network.restore(RELEASED / "backup.zip")
    return Site(tmp_path)


def recorded_part(given, recorded):
    """An answer without the keys that it has gained since it was recorded."""
    if isinstance(given, dict) and isinstance(recorded, dict):
        return {key: recorded_part(given[key], recorded[key]) for key in given if key in recorded}
    if isinstance(given, list) and isinstance(recorded, list) and len(given) == len(recorded):
        return list(map(recorded_part, given, recorded))
    return given


def test_the_scripts_of_format_2_never_change():
    scripts = (Path(migrations.__file__).with_name("formats") / "2").iterdir()
    assert {p.name: hashlib.sha256(p.read_bytes()).hexdigest()[:32] for p in scripts} == SCRIPTS


def test_it_opens_whole_and_gives_the_recorded_answers(site):
    said = full_node.answers(site)
    for question, recorded in ANSWERS["said"].items():
        assert recorded_part(said[question], recorded) == recorded, question
    exported = lzma.decompress((RELEASED / "export.nq.xz").read_bytes())
    assert set(exported.splitlines()) - set(site.export().splitlines()) == set()
    assert site.network.accounts.tokens.holder(ANSWERS["token"]).name == "keeper"
    assert versions(site.network.directory.path) == [FORMAT, FORMAT]


def test_work_goes_on(site):
    network = site.network
    assert network.accounts.sessions.start("keeper", PASSWORD, "127.0.0.1")
    # The other of the two answers that decide this pair was given in format 2.
    network.review("r1").answer(pair("c-votive", "m-votive"), "same", 5)
    assert network.why(EX + "c-votive", EX + "m-votive").relation == "same"
    # Format 2 stored this tie as two corrections for each of its records.
    assert set(site.find(EX + "relief", local=True)) == {"m3", "m4", "c3"}
    network.corrections("keeper").untie("museum", "Low carving")
    assert set(site.find(EX + "relief", local=True)) == {"c3"}
    site.load(concept("fresco", "skos:broader :painting"))
    assert network.why("Fresco", "Art").relation == "narrower"
