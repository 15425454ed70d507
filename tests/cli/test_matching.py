import csv

import pytest
from rdflib import SKOS, Graph, URIRef

import archipel
from tests.cli.processes import attempt
from tests.networks import BASE, EX, HEADER, concept, heading


@pytest.fixture
def files(tmp_path):
    ours = concept("bridge") + concept("stone-bridge", "skos:broader :bridge") + concept("urn")
    (tmp_path / "a.ttl").write_text(HEADER + ours)
    (tmp_path / "b.ttl").write_text(HEADER + concept("b", label="Bridges") + concept("coin"))
    return tmp_path


def run(folder, *arguments):
    return attempt(folder, "match", *arguments)


def rows(text):
    lines = (line for line in text.splitlines() if not line.startswith("#"))
    return list(csv.DictReader(lines, delimiter="\t"))


def test_the_default_is_sssom_with_the_parts_of_each_score_and_no_store(files):
    done = run(files, "a.ttl", "b.ttl")
    [row] = rows(done.stdout)
    said = row["subject_label"], row["predicate_id"], row["object_label"]
    assert said == ("Bridge", "skos:exactMatch", "Bridges")
    assert "levenshtein 0.86" in row["comment"]
    assert "Compared 3 concepts with 2: 1 same." in done.stderr
    assert sorted(path.name for path in files.iterdir()) == ["a.ttl", "b.ttl"]


def test_hierarchy_adds_the_broader_match(files):
    assert run(files, "a.ttl", "b.ttl", "--hierarchy", "-o", "out.ttl").returncode == 0
    stated = (URIRef(EX + "stone-bridge"), SKOS.broadMatch, URIRef(EX + "b"))
    assert stated in Graph().parse(files / "out.ttl")


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["missing.ttl"], 1, "missing.ttl"),
        (["b.ttl", "--to", "pdf"], 2, "sssom, oaei, skos"),
        (["b.ttl", "--threshold", "nan"], 2, "from 0 to 1"),
        (["b.ttl", "--top", "0"], 2, "1 or more"),
        (["b.ttl", "-o", "a.ttl"], 2, "also an input"),
    ],
)
def test_bad_arguments_are_refused_with_the_cause(files, arguments, status, message):
    done = run(files, "a.ttl", *arguments)
    assert (done.returncode, done.stdout) == (status, "")
    assert message in done.stderr


def test_a_file_of_records_is_no_vocabulary(files):
    (files / "works.ttl").write_text(HEADER + ':w a vra:Work ; dcterms:title "Bridge" .')
    with pytest.raises(archipel.InputError, match=r"works\.ttl: it holds no concept"):
        archipel.match(files / "a.ttl", files / "works.ttl")


def test_any_format_can_be_a_side(files):
    content = heading("7", "Urns")
    (files / "c.mab").write_bytes(content if isinstance(content, bytes) else content.encode())
    [found] = archipel.match(files / "a.ttl", files / "c.mab").proposals
    assert (found.source, found.target) == (EX + "urn", BASE + "7")


def test_one_file_s_links_to_the_other_are_not_taken_as_answers(files):
    (files / "c.ttl").write_text(HEADER + concept("ambo", "skos:exactMatch :urn"))
    assert archipel.match(files / "c.ttl", files / "a.ttl").proposals == ()
