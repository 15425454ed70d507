import sqlite3
import threading

import pytest

import archipel
from archipel.store import generations
from archipel.store.migrations import FORMAT

LABELS = "SELECT ?label { ?c skos:prefLabel ?label } ORDER BY ?label"


def subject_file(folder, *headings):
    path = folder / f"{headings[0]}.mab"
    path.write_text(
        "".join(f"### 00000nM2.01200024      s\n001 {h}\n800s{h}\n\n" for h in headings)
    )
    return path


def labels(network):
    return network.query(LABELS).decode().split()[1:]


@pytest.fixture
def network(tmp_path):
    with archipel.open(tmp_path / "data") as network:
        network.load(subject_file(tmp_path, "Arch"))
        yield network


def test_a_snapshot_outlives_later_loads(network, tmp_path):
    with network.directory.snapshot() as snapshot:
        network.load(subject_file(tmp_path, "Dome"))
        network.load(subject_file(tmp_path, "Nave"))
        assert snapshot.catalogue.column("SELECT label FROM node") == ["Arch"]
        assert "Dome" not in "".join(map(str, generations.read(snapshot.rdf)))
    assert labels(network) == ["Arch", "Dome", "Nave"]


def test_generations_that_nobody_reads_are_deleted(network, tmp_path):
    with network.directory.snapshot():
        network.load(subject_file(tmp_path, "Dome"))
    network.load(subject_file(tmp_path, "Nave"))
    assert len(list((tmp_path / "data" / "rdf").iterdir())) == 1


def test_loads_at_the_same_time_all_land_and_readers_see_whole_states(tmp_path):
    files = [subject_file(tmp_path, f"A{n}", f"B{n}") for n in range(6)]
    with archipel.open(tmp_path / "data") as network:
        network.directory.create()
        writers = [threading.Thread(target=network.load, args=(file,)) for file in files]
        for writer in writers:
            writer.start()
        while any(writer.is_alive() for writer in writers):
            with network.directory.snapshot() as snapshot:
                [concepts] = snapshot.catalogue.column("SELECT count(*) FROM node")
                quads = [
                    q for q in generations.read(snapshot.rdf) if "prefLabel" in q.predicate.value
                ]
                assert len(quads) == concepts
                assert concepts % 2 == 0
        assert len(labels(network)) == 12


def test_many_small_loads_do_not_pile_up_files(network, tmp_path):
    for number in range(25):
        network.load(subject_file(tmp_path, f"Term{number}"))
    assert len(labels(network)) == 26
    assert len(list((tmp_path / "data" / "rdf").glob("*/*"))) < 150


def test_a_later_format_is_refused_untouched(network, tmp_path):
    catalogue = tmp_path / "data" / "catalogue.sqlite"
    connection = sqlite3.connect(catalogue)
    connection.execute(f"PRAGMA user_version = {FORMAT + 1}")
    connection.close()
    before = catalogue.read_bytes()
    with pytest.raises(archipel.StoreError, match="Upgrade Archipel"):
        network.load(subject_file(tmp_path, "Dome"))
    with pytest.raises(archipel.StoreError, match=f"version {FORMAT + 1}"):
        network.find("Arch")
    assert catalogue.read_bytes() == before


def test_a_damaged_catalogue_is_named(network, tmp_path):
    (tmp_path / "data" / "catalogue.sqlite").write_bytes(b"not a database" * 100)
    with pytest.raises(archipel.StoreError, match="not a database"):
        network.find("Arch")


def test_a_lost_catalogue_does_not_cost_the_rdf_too(network, tmp_path):
    (tmp_path / "data" / "catalogue.sqlite").unlink()
    with pytest.raises(archipel.StoreError, match="Restore a backup"):
        network.load(subject_file(tmp_path, "Dome"))
    assert (tmp_path / "data" / "rdf" / "1").is_dir()


def test_reading_creates_nothing_in_a_wrong_place(tmp_path):
    with pytest.raises(archipel.StoreError, match="no data directory"):
        archipel.open(tmp_path / "mistyped").find("Arch")
    (tmp_path / "letter.txt").touch()
    with pytest.raises(archipel.StoreError, match="holds no Archipel data"):
        archipel.open(tmp_path).find("Arch")
    assert [path.name for path in tmp_path.iterdir()] == ["letter.txt"]
