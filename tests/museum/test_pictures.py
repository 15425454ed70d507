"""Duplicate pictures, pictures as evidence for work units, and IIIF manifests."""

import shutil
import wave
from io import BytesIO
from itertools import combinations

import numpy as np
import pytest
from PIL import Image, ImageOps

from archipel.accounts.roles import Role
from archipel.loading.pending import apply_pending
from archipel.server.app import create_app
from archipel.union_catalogue.linkage import engine
from archipel.union_catalogue.linkage.model import Entity, EntityKind
from archipel.union_catalogue.linkage.pictures import MOST_BITS, bits_apart, fingerprint
from tests.logins import PASSWORD, with_token
from tests.networks import ART, EX, Site
from tests.union_samples import groups, image, record, records

HERON = record(
    "heron",
    *("Heron among Frozen Reeds", "Maarten Oosterhuis", "1661"),
    'vra:description "<b>Cold</b>"@en',
    'dcterms:rights [ vra:name "https://creativecommons.org/licenses/by/4.0/deed.de" ]',
)
REIHER = record("reiher", "Reiher, Reeds im Frost", "Oosterhuis, Maarten", "1661")


def painted(seed):
    noise = np.random.default_rng(seed).integers(0, 256, (9, 12, 3), np.uint8)
    return Image.fromarray(noise).resize((240, 180), Image.Resampling.BICUBIC)


def saved(picture, scale=1.0, quality=90):
    size = (int(picture.width * scale), int(picture.height * scale))
    picture.resize(size).save(file := BytesIO(), "JPEG", quality=quality)
    file.seek(0)
    return file


@pytest.fixture
def site(tmp_path, quick_hashes):
    museum = HERON + records("ferry", "forge") + image("beak", "heron", "Detail of beak")
    site = Site(tmp_path).start_with(ART, museum=museum, slides=REIHER)
    site.media = site.network.museum().media
    return site


def test_a_copy_is_warned_of_only_to_those_who_may_read_the_first(site):
    one, other = (
        site.network.museum(site.network.accounts.add(name, PASSWORD, Role.READER).name).media
        for name in ("one", "other")
    )
    first = one.add("heron.jpg", saved(painted(1)))
    assert one.add("ferry.jpg", saved(painted(2))).warnings == ()
    assert other.add("mine.jpg", saved(painted(1))).warnings == ()
    [warning] = one.add("small.jpg", saved(painted(1), 0.5, 30)).warnings
    assert f'looks like "heron" (medium {first.id})' in warning
    assert "same file" in other.add("again.jpg", saved(painted(1))).warnings[0]


def test_flat_pictures_have_no_hash():
    grain = np.random.default_rng(0).normal(230, 4, (400, 300)).astype(np.uint8)
    flat = [Image.new("RGB", (90, 60), "white"), Image.new("RGB", (1, 1)), Image.fromarray(grain)]
    flat += [Image.linear_gradient("L"), ImageOps.expand(flat[-1], (9, 20, 14, 5), "black")]
    assert [fingerprint(each) for each in flat] == [None] * 5


def test_real_copies_are_alike_and_different_works_are_not(real_data):
    hashes = []
    for path in sorted((real_data / "museums" / "images").glob("*.jpg")):
        with Image.open(path) as picture:
            hashes.append((path.stem.partition("__")[0], own := fingerprint(picture)))
            assert bits_apart(own, fingerprint(Image.open(saved(picture, 0.3, 30)))) <= MOST_BITS
    apart = [bits_apart(a, b) for (one, a), (other, b) in combinations(hashes, 2) if one != other]
    assert min(apart) > MOST_BITS


def test_a_picture_changes_only_the_score_of_works_that_share_it():
    def scores(*hashes):
        works = [
            Entity(str(n), str(n), (title,), ("Clara Wendelborn",), pictures=(own,) if own else ())
            for n, (title, own) in enumerate(zip(("Old Ferry", "The Ferry"), hashes, strict=True))
        ]
        return engine.compare_rows(works, EntityKind.WORK, [0], [1]).scores[0]

    assert scores("ff00ff", "") == scores("ff00ff", "ff00ff00") == scores("", "")
    assert scores("ff00ff", "ff00fc") > scores("", "")


def test_a_picture_joins_two_records_only_while_it_is_public(site):
    def joined():
        apply_pending(site.network.directory)
        return ["beak", "heron", "reiher"] in groups(site)

    site.network.cluster()
    site.media.add("a.jpg", saved(painted(1)), record=EX + "beak", public=True)
    slide = site.media.add("b.jpg", saved(painted(1), 0.6, 40), record=EX + "reiher")
    assert not joined()
    site.media.share(slide.id, None, ["*"])
    assert joined()
    client = create_app(site.network).test_client()
    assert '<th scope="row">Picture</th>' in client.get(f"/unit?iri={EX}reiher").text
    site.media.share(slide.id, None, [])
    assert not joined()


def test_a_stand_in_on_many_works_is_no_evidence(site):
    for name in ("heron", "ferry", "forge", "reiher"):
        site.media.add("missing.jpg", saved(painted(1)), record=EX + name, public=True)
    site.network.cluster()
    assert ["reiher"] in groups(site)


def test_a_manifest_has_the_readable_media_of_a_work_and_its_images(site):
    site.network.accounts.add("one", PASSWORD, Role.READER)
    app = create_app(site.network)
    client, address = app.test_client(), f"/api/v1/record/manifest?iri={EX}heron"
    private = site.media.add("back.jpg", saved(painted(2)), record=EX + "heron")
    site.media.share(private.id, None, ["one"])
    assert client.get(address).status_code == 404
    assert "IIIF" not in client.get(f"/record?iri={EX}heron").text
    site.media.add("beak.jpg", saved(painted(1)), record=EX + "beak", public=True, watermark="M")
    assert "IIIF" in client.get(f"/record?iri={EX}heron").text

    answer = client.get(address, headers={"Accept": "application/ld+json"})
    manifest = answer.json
    assert answer.headers["Access-Control-Allow-Origin"] == "*"
    assert client.options(address).headers["Access-Control-Allow-Origin"] == "*"
    assert next(iter(manifest.items())) == (
        "@context",
        "http://iiif.io/api/presentation/3/context.json",
    )
    assert client.get(manifest["id"]).json == manifest
    assert manifest["label"] == {"none": ["Heron among Frozen Reeds"]}
    assert manifest["summary"] == {"en": ["<span>&lt;b&gt;Cold&lt;/b&gt;</span>"]}
    assert manifest["rights"] == "http://creativecommons.org/licenses/by/4.0/"
    assert manifest["metadata"][0]["value"] == {"none": ["Maarten Oosterhuis"]}
    [canvas] = manifest["items"]
    [painting] = canvas["items"][0]["items"]
    assert (painting["target"], "rendering" in canvas) == (canvas["id"], False)
    for file in (painting["body"], *manifest["thumbnail"]):
        size = Image.open(BytesIO(client.get(file["id"]).data)).size
        assert size == (canvas["width"], canvas["height"])

    own = with_token(app, site.network, "one").get(address)
    assert [each["label"]["none"] for each in own.json["items"]] == [["back"], ["beak"]]
    assert "Access-Control-Allow-Origin" not in own.headers


@pytest.mark.skipif(not shutil.which("ffmpeg"), reason="ffmpeg is not installed")
def test_sound_gets_a_canvas_with_a_duration_and_no_size(site):
    with wave.open(file := BytesIO(), "wb") as sound:
        sound.setparams((1, 2, 8000, 0, "NONE", ""))
        sound.writeframes(bytes(8000))
    site.media.add("call.wav", BytesIO(file.getvalue()), record=EX + "heron", public=True)
    client = create_app(site.network).test_client()
    [canvas] = client.get(f"/api/v1/record/manifest?iri={EX}heron").json["items"]
    assert (canvas["duration"], "width" in canvas) == (0.5, False)
    assert canvas["items"][0]["items"][0]["body"]["type"] == "Sound"
