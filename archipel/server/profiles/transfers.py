"""Uploads reports, and downloads profiles, samples and rules."""

import shutil
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO, Any

import flask
import msgspec

from archipel.accounts.roles import Account
from archipel.api import Network
from archipel.editing.uploads.service import own_name
from archipel.ontology.model import Place, Problem
from archipel.profiles.analysis_service import EXPORTS
from archipel.profiles.database.results import ProfileLoad
from archipel.server.failures import as_bad_request
from archipel.server.profiles import answers
from archipel.server.profiles.parameters import Export


def load(
    network: Network,
    account: Account,
    collection: str,
    file: list[tuple[str, IO[bytes]]],
    under: str,
    encoding: str,
    strict: bool,
) -> ProfileLoad:
    """Loads uploads as reports only: a plain file would be named after its temporary folder."""
    profile = network.profiles(account.name, collection)
    with TemporaryDirectory(prefix="archipel-reports-") as folder:
        paths = [_store(Path(folder), own_name(name), content) for name, content in file]
        with as_bad_request(hidden := f"{folder}/"):
            done = profile.load(
                paths, kind="reports", under=under, encoding=encoding or None, strict=strict
            )
    return replace(done, problems=tuple(_without(hidden, each) for each in done.problems))


def _store(folder: Path, name: str, content: IO[bytes]) -> Path:
    """Saves an upload in the folder, numbering it if the name is taken, as it often is."""
    path, number = folder / name, 1
    while path.exists():
        number += 1
        path = folder / f"({number}) {name}"
    with path.open("wb") as stream:
        shutil.copyfileobj(content, stream)
    return path


def _without(hidden: str, problem: Problem) -> Problem:
    place = Place(problem.place.file.replace(hidden, ""), problem.place.position)
    return msgspec.structs.replace(
        problem, place=place, message=problem.message.replace(hidden, "")
    )


def export(
    network: Network,
    account: Account,
    collection: str,
    to: Export | None,
    filter: str,
    original: bool,
    **sampling: Any,
) -> flask.Response:
    format, drawn = str(to or Export.CSV), None
    if sampling["size"]:
        drawn = answers.sample(
            network, account, collection, filter=filter, original=original, **sampling
        )
    analysis = answers.analysis(network, account, collection)
    chunks = analysis.export(filter, format=format, sample=drawn, original=original)
    response = flask.Response(chunks, mimetype=EXPORTS[format])
    return _attached(response, f"{'sample' if drawn else 'profile'}.{format}")


def export_rules(network: Network, account: Account) -> flask.Response:
    text = network.profiles(account.name).export_rules()
    return _attached(flask.Response(text, mimetype="text/plain"), "rules.txt")


def _attached(response: flask.Response, name: str) -> flask.Response:
    response.headers.set("Content-Disposition", "attachment", filename=name)
    return response
