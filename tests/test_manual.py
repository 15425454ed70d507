"""The manual says what the product does."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path

import httpx
import pytest
import typer.main

import archipel
from archipel.cli import app
from tests.browser import running
from tests.cli import processes

ROOT = Path(__file__).parents[1]
EXAMPLE = ROOT / "archipel/demo"
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = r"^```(?P<kind>.*)\n(?P<content>(?s:.*?))^```"
INLINE_COMMAND = r"`(?P<inline>[a-z.][\w./-]*\s[^`]+)`|`[^`]+`"


def steps(text, folder):
    """Yields each command with the lines that it should print, and saves the files on the way."""
    for found in re.finditer(f"{BLOCK}|{INLINE_COMMAND}", text, re.M):
        kind, content, inline = found.group("kind", "content", "inline")
        if inline:
            yield shlex.split(inline), []
        elif kind == "console":
            assert content.startswith("$ "), f"No test covers {content}"
            for step in re.split(r"^\$ ", content, flags=re.M)[1:]:
                command, *expected = step.splitlines()
                yield shlex.split(command), expected
        elif kind and "file=" in kind:
            path = folder / kind.partition("file=")[2]
            path.parent.mkdir(exist_ok=True)
            path.write_text(content, "utf-8")
        elif content:
            assert kind == "sh", f"No test covers {content}"
            lines = (shlex.split(line, comments=True) for line in content.splitlines())
            yield from ((words, []) for words in lines if words)


def output(folder, *command):
    environment = {name: value for name, value in os.environ.items() if name != "ARCHIPEL_DATA"}
    done = subprocess.run(
        command, cwd=folder, env=environment, encoding="utf-8", capture_output=True
    )
    assert done.returncode == 0, done.stderr
    return done.stderr + done.stdout


def in_a_new_interpreter(folder, *arguments):
    return output(folder, *processes.COMMAND, *arguments)


def forked(folder, *arguments):
    done = processes.run(folder, *arguments)
    return done.stderr + done.stdout


def recipe(target):
    """The lines that make would run in a fresh clone."""
    if not shutil.which("make"):
        pytest.skip("make is not on the PATH")
    return output(ROOT, "make", "--dry-run", "--always-make", target).splitlines()


def check_make(target):
    """The slow work is not done. `test_installation.py` runs the demo itself."""
    lines = "\n".join(recipe(target))
    programs = set(re.findall(r"\.venv/bin/([\w-]+)", lines))
    assert [name for name in programs if not Path(sys.executable).with_name(name).exists()] == []
    if target == "demo":
        arguments = re.search(r"bin/archipel (demo.*)", lines)[1].split()
        assert "example network" in forked(ROOT, *arguments, "--help")
    elif target == "bench":
        module = re.search(r"bin/python -m (bench\w+)", lines)[1]
        assert "--share" in output(ROOT, sys.executable, "-m", module, "--help")
    else:
        assert target == "test", f"No test covers make {target}"
        assert programs >= {"ruff", "mypy", "lint-imports", "pytest"}


@cache
def check_pip(*arguments):
    offline = ["--dry-run", "--no-deps", "--no-index", "--no-build-isolation", "--ignore-installed"]
    printed = output(ROOT, sys.executable, "-m", "pip", "install", *offline, *arguments)
    assert "Would install archipel" in printed and "does not provide the extra" not in printed


def follow(text, folder, run):
    """Does as a page says, and gives what each command printed. An unknown command fails."""
    printed = {}
    for words, expected in steps(text, folder):
        said = ""
        match words:
            case ["archipel", "serve"]:
                with running("serve", "--data", folder / "archipel-data") as server:
                    said = httpx.get(server.url, trust_env=False, timeout=60).text
            case ["archipel", *arguments]:
                said = run(folder, *arguments)
            case ["python", *arguments]:
                said = output(folder, sys.executable, *arguments)
            case ["make", target]:
                check_make(target)
            case ["pip", "install", *arguments]:
                check_pip(*arguments)
            case ["source", ".venv/bin/activate"]:
                assert any(line.endswith("-m venv .venv") for line in recipe("demo"))
            case _:
                raise AssertionError(f"No test covers {shlex.join(words)}")
        assert [line for line in expected if line not in said.splitlines()] == [], said
        printed[" ".join(words)] = said
    return printed


def test_the_tutorial_runs_as_written(tmp_path):
    text = (ROOT / "docs/tutorial.md").read_text("utf-8")
    assert "cathedral" in follow(text, tmp_path, in_a_new_interpreter)["archipel serve"]


def test_the_readme_runs_as_written_on_the_example_files(tmp_path, serve):
    for source, name in {
        "data/vocabulary.mab": "subjects.mab",
        "data/photo-archive/thesaurus.csv": "thesaurus.csv",
        "data/photo-archive/works.csv": "works.csv",
        "data/city-museum/concepts.ttl": "terms.ttl",
        "data/city-museum/records.xml": "records/records.xml",
        "scans.csv": "reports/scans.csv",
    }.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        shutil.copy(EXAMPLE / source, tmp_path / name)
    peer = serve(tmp_path / "peer")
    text = (ROOT / "README.md").read_text("utf-8").replace("https://city.example/", peer.url)
    assert set(re.findall(r"peer add \S+ (\S+)", text)) == {peer.url}
    printed = follow(text, tmp_path, forked)
    share = re.search(r'"(The network can find .*?)"', " ".join(text.split()))[1]
    load = "archipel load --archive photos --own-vocabulary thesaurus.csv works.csv"
    assert share in printed[load]
    assert "The Photographer at Her Camera" in printed["archipel find paintings"]
    assert "Herring Fleet Leaving Port" in printed["archipel find ships"]
    assert "The Net Mender" in printed["archipel find bronze sculpture"]
    assert "synced" in forked(tmp_path, "peer", "list")


@pytest.mark.parametrize(
    "text",
    ["Run `rsync a b`.", "```sh\nrsync a b\n```", "```console\n$ ls\n```", "```\narchipel\n```"],
)
def test_a_command_that_no_test_covers_fails(text, tmp_path):
    with pytest.raises(AssertionError, match="No test covers"):
        follow(text, tmp_path, forked)


def commands(group, prefix="archipel"):
    for name, command in group.commands.items():
        if hasattr(command, "commands"):
            yield from commands(command, f"{prefix} {name}")
        else:
            yield f"{prefix} {name}", command


def test_every_command_option_and_python_name_is_in_the_manual():
    manual = (ROOT / "docs/operating/commands.md").read_text()
    names = [f"`{name}" for name in archipel.__all__]
    for name, command in commands(typer.main.get_command(app)):
        names += [name, *(o for each in command.params for o in each.opts if o.startswith("--"))]
    assert [name for name in names if name not in manual] == []


def prose(page):
    return re.sub(BLOCK, "", page.read_text("utf-8"), flags=re.M)


def links(page):
    """Each link's file, and its anchor if it has one."""
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose(page)):
        yield (page.parent / path).resolve() if path else page.resolve(), anchor


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_links_between_the_pages_lead_to_a_file_and_a_heading():
    broken = [
        f"{page.name}: {target.name}#{anchor}"
        for page in PAGES
        for target, anchor in links(page)
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]
    assert broken == []


def test_an_index_lists_every_page():
    docs = (ROOT / "docs").resolve()
    listed = {target for index in docs.rglob("README.md") for target, _ in links(index)}
    assert set(docs.rglob("*.md")) - listed == {docs / "README.md"}


@pytest.mark.parametrize(
    "readers", ["searching", "cataloguing", "reviewing", "preservation", "museum", "operating"]
)
def test_no_page_for_users_sends_them_to_a_source_file(readers):
    pages = list((ROOT / "docs" / readers).rglob("*.md"))
    source_file = r"\w\.py\b|\.\./archipel/|`archipel/"
    assert pages
    assert [page.name for page in pages if re.search(source_file, prose(page))] == []


def test_the_architecture_names_every_package():
    page = (ROOT / "docs/architecture.md").read_text("utf-8")
    paths = [*ROOT.glob("archipel/[a-z]*.py"), *ROOT.glob("archipel/[a-z]*/")]
    names = [f"`{path.name}{'/' if path.is_dir() else ''}`" for path in paths]
    assert [name for name in names if name not in page] == []
