"""The package works away from its checkout, installed from its wheel or from a git URL.

Both take the dependencies from the running environment, so nothing is downloaded.
"""

import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import httpx
import pytest

ROOT = Path(__file__).parents[1]


def package_files(folder):
    files = (path for path in (folder / "archipel").rglob("*") if "__pycache__" not in path.parts)
    return {path.relative_to(folder): path.read_bytes() for path in files if path.is_file()}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    [wheel] = folder.glob("*.whl")
    with zipfile.ZipFile(wheel) as packed:
        packed.extractall(folder / "site")
    return folder / "site"


@pytest.mark.skipif(not shutil.which("git"), reason="git is not on the PATH")
def test_a_git_url_installs_the_same_files_as_the_wheel(site, tmp_path):
    """Its repository is made of the working tree, and so lacks whatever git ignores."""
    git = ["git", "--git-dir", tmp_path / "origin", "-c", "user.name=a", "-c", "user.email=a@b"]
    subprocess.run([*git, "init", "--quiet", "--bare"], check=True)
    for step in (["add", "--all"], ["commit", "--quiet", "--no-gpg-sign", "--message", "All"]):
        subprocess.run([*git, "--work-tree", ROOT, *step], cwd=ROOT, check=True)
    install = [sys.executable, "-m", "pip", "install", f"git+{(tmp_path / 'origin').as_uri()}"]
    install += ["--no-deps", "--no-index", "--no-build-isolation", "--no-compile", "--quiet"]
    subprocess.run([*install, "--target", target := tmp_path / "site"], cwd=tmp_path, check=True)
    assert package_files(target) == package_files(site)
    command = [sys.executable, target / "bin/archipel", "demo", "--help"]
    environment = os.environ | {"PYTHONPATH": str(target)}
    assert b"example network" in subprocess.check_output(command, cwd=tmp_path, env=environment)


def test_the_wheel_has_every_file_of_the_package(site):
    packed = package_files(site)
    assert packed == package_files(ROOT)
    assert {path.suffix for path in packed} >= {".html", ".sql", ".toml", ".po", ".rq", ".ttl"}


def test_the_demo_runs_from_the_wheel(site, tmp_path):
    away = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(site)}, "text": True}
    where = [sys.executable, "-c", "import archipel; print(archipel.__file__)"]
    assert subprocess.check_output(where, **away).startswith(str(site))

    command = [sys.executable, "-m", "archipel", "demo", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, **away) as demo:
        try:
            url = demo.stdout.readline().split()[-1]
            with httpx.Client(base_url=url, trust_env=False, timeout=30) as client:
                assert "Marble sculpture" in client.get("/?q=bronze+sculpture").text
                assert "Anmelden" in client.get("/?lang=de").text
                answer = client.get("/sparql", params={"query": "ASK { ?work a vra:Work }"})
                assert answer.json()["boolean"]
        finally:
            demo.terminate()
    assert demo.returncode == 0
