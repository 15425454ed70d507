"""The operations that download and upload collections as packages."""

from contextlib import ExitStack
from dataclasses import dataclass
from tempfile import TemporaryFile
from typing import IO

import flask

from archipel.accounts.roles import Account, Role
from archipel.api import Network
from archipel.editing.uploads.service import own_name
from archipel.museum.model import Kind, SimpleObject
from archipel.museum.packages.model import PackageImport
from archipel.museum.transactions import reading
from archipel.server import parameters as p
from archipel.server.failures import as_bad_request
from archipel.server.museum.parameters import ID
from archipel.server.operations import Action, View

_ZIP = "application/zip"


@dataclass(frozen=True, slots=True)
class Exportable:
    collections: list[SimpleObject]


def _list(network: Network, account: Account) -> Exportable:
    with reading(network.directory, account) as objects:
        return Exportable(objects.select("o.kind = :kind", kind=Kind.COLLECTION))


def _export(network: Network, account: Account, id: str) -> flask.Response:
    with ExitStack() as stack:
        file = stack.enter_context(TemporaryFile())
        network.museum(account.name).packages.export(id, file)
        size = file.tell()
        file.seek(0)
        name = f"collection-{id}.zip"
        response = flask.send_file(file, _ZIP, as_attachment=True, download_name=name)
        response.content_length = size
        response.headers["Cache-Control"] = "no-store"
        # The response closes the file.
        stack.pop_all()
    return response


def _import(
    network: Network, account: Account, file: list[tuple[str, IO[bytes]]], archive: str
) -> PackageImport:
    [(name, content)] = file
    with as_bad_request():
        packages = network.museum(account.name).packages
        return packages.receive(content, name=own_name(name), archive=archive)


OPERATIONS = (
    View(
        "museum/packages",
        "The collections that the caller may export.",
        Role.READER,
        _list,
        Exportable,
    ),
    View(
        "museum/packages/export",
        "A collection with its records, concepts and media, as a zipped BagIt bag.",
        Role.READER,
        _export,
        str,
        (ID,),
        page=False,
        files=(_ZIP,),
    ),
    Action(
        "museum/packages/import",
        "Adds a package's collection, and what this node lacks of its records, concepts and media.",
        Role.EDITOR,
        _import,
        PackageImport,
        (
            p.Files("file", "The package.", most=1),
            p.Text("archive", "The archive for all new records, in place of their own.", most=100),
        ),
        shows="museum/imported.html",
    ),
)
