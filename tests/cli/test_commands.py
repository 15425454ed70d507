import json
import subprocess

import pytest
from rdflib import Graph

from tests.cli.processes import COMMAND, run
from tests.networks import ART, EX, Site, art_site, concept, heading

PARTLY_BROKEN = heading("1", "Altar") + heading("2", "")


@pytest.fixture(scope="module")
def art(tmp_path_factory):
    site = art_site(tmp_path_factory.mktemp("art"))
    site.file(concept("adrift", label="Red\\u001B[31m"), "adrift.ttl")
    site.file("### nothing", "broken.mab")
    return site.folder


def test_help_lists_the_commands_and_imports_no_heavy_library(tmp_path):
    result = run(tmp_path, "--help", PYTHONPROFILEIMPORTTIME="1")
    imported = {line.split("|")[-1].strip().split(".")[0] for line in result.stderr.splitlines()}
    assert "typer" in imported
    assert not imported & {"pyoxigraph", "lxml", "flask", "rapidfuzz", "numpy", "rdflib"}
    commands = {"demo", "convert", "load", "find", "query", "export", "serve"}
    assert commands <= set(result.stdout.split())


def test_convert_writes_rdf_to_stdout_and_warnings_to_stderr_and_needs_no_store(tmp_path):
    path = Site(tmp_path).file(PARTLY_BROKEN)
    result = run(tmp_path, "convert", path.name, "--language", "de", "--base-uri", EX)
    assert '"Altar"@de' in Graph().parse(data=result.stdout).serialize(format="nt")
    assert "1.mab, record 2 (id 2): no heading in field 800; skipped." in result.stderr
    assert list(tmp_path.iterdir()) == [path]


def test_the_data_directory_is_the_option_else_the_variable_else_the_default(tmp_path):
    path = Site(tmp_path).file(ART)
    for made, arguments, variables in (
        ("after", ["load", path, "--data", "after"], {"ARCHIPEL_DATA": "variable"}),
        ("before", ["--data", "before", "load", path], {"ARCHIPEL_DATA": "variable"}),
        ("variable", ["load", path], {"ARCHIPEL_DATA": "variable"}),
        ("archipel-data", ["load", path], {}),
    ):
        before = set(tmp_path.iterdir())
        assert run(tmp_path, *arguments, **variables).stdout == "Concepts: 5 added.\n"
        assert set(tmp_path.iterdir()) - before == {tmp_path / made}


def test_a_skipped_record_is_no_failure_unless_strict(tmp_path):
    path = Site(tmp_path).file(PARTLY_BROKEN)
    assert "record 2" in run(tmp_path, "load", "--strict", path, status=1).stderr
    result = run(tmp_path, "load", path)
    assert result.stdout == "Concepts: 1 added. Skipped: 1.\n"
    assert "record 2" in result.stderr


def test_a_refused_file_fails_the_command_while_the_others_load(tmp_path):
    site = Site(tmp_path)
    paths = [site.file("<html/>", "page.html"), site.file(ART)]
    result = run(tmp_path, "load", "--data", "data", *paths, status=1)
    assert "page.html" in result.stderr
    assert site.network.why("Relief", "Art").relation == "narrower"


def test_find_answers_in_the_documented_json(art):
    arguments = ["find", "Bronze sculpture", "--format", "json", "--limit", "1", "--offset", "1"]
    result = run(art, *arguments, ARCHIPEL_DATA="data")
    answer = json.loads(result.stdout)
    assert (answer["total"], answer["unreachable"], result.stderr) == (4, [], "")
    (hit,) = answer["results"]
    assert (
        hit.items()
        >= {
            "record": EX + "mayor",
            "title": "mayor",
            "archive": "museum",
            "concept": EX + "bronze-bust",
            "match": "narrower",
        }.items()
    )
    assert hit["path"] == [EX + "bronze-sculpture", EX + "bronze-bust"]


def test_find_says_why_even_on_an_ascii_terminal(art):
    arguments = ["find", "--data", "data", "--direct", "--related", "sculpture"]
    lines = run(art, *arguments, PYTHONIOENCODING="ascii").stdout.splitlines()
    starts = [line.split()[0] for line in lines if line]
    assert starts == ["asked:", "torso", "Also", "related:", "portrait", "2", "By"]
    assert "is related to" in lines[4]


def test_find_says_so_when_one_label_names_several_concepts(tmp_path):
    Site(tmp_path).load(concept("seat", label="Bank") + concept("shore", label="Bank"))
    result = run(tmp_path, "find", "--data", "data", "Bank", "bank")
    assert EX + "seat" in result.stderr
    assert EX + "shore" in result.stderr


def test_query_takes_sparql_from_the_argument_or_from_a_file_saved_on_windows(art):
    query = f"SELECT ?o {{\r\n<{EX}relief> <http://www.w3.org/2004/02/skos/core#broader> ?o }}"
    (art / "q.rq").write_bytes(query.encode("utf-16"))
    for argument in (query, "q.rq"):
        assert run(art, "query", "--data", "data", argument).stdout.split() == [
            "o",
            EX + "sculpture",
        ]


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        (["load", "absent.mab"], 1, "absent.mab"),
        (["load", "broken.mab"], 1, "broken.mab"),
        (["load", "adrift.ttl", "--archive", "museum"], 1, "no skos:broader path"),
        (["convert", "adrift.ttl", "-o", "absent/out.ttl"], 1, "absent/out.ttl"),
        (["find", "Zeppelin"], 1, "Zeppelin"),
        (["find", "Art", "--data", "broken.mab"], 1, "broken.mab"),
        (["query", "SELECT {"], 1, "line 1"),
        (["find"], 2, "CONCEPT"),
        (["find", "Art", "--limit", "-1"], 2, "--limit"),
        (["export", "--to", "pdf"], 2, "turtle"),
    ],
    ids=lambda value: " ".join(value) if isinstance(value, list) else "",
)
def test_a_failure_has_its_status_and_a_plain_cause_on_stderr(art, arguments, status, cause):
    result = run(art, *arguments, status=status, ARCHIPEL_DATA="data")
    assert cause in result.stderr
    assert "\x1b" not in result.stderr
    assert result.stdout == ""


def test_export_stops_quietly_when_its_reader_has_seen_enough(art):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*COMMAND, "export", "--data", "data"], cwd=art, **pipes) as process:
        process.stdout.close()
        assert process.stderr.read() == b""
