"""The operations on uploads."""

from dataclasses import dataclass
from typing import Any

from flask import url_for

from archipel.accounts.roles import Account, Role
from archipel.api import Network
from archipel.converters.problem_groups import ProblemGroup
from archipel.converters.standardising import Split
from archipel.editing.uploads.job import Upload, UploadOptions
from archipel.editing.uploads.service import Sent, Uploads
from archipel.server import parameters as p
from archipel.server.languages import _
from archipel.server.operations import Action, View
from archipel.store import settings

_WORKER = f"{__package__}.upload_job"
_ID = p.Words("id", "The upload's id.")
_OWN = p.Flag("own_vocabulary", "The archive's concepts need no path to the base.")


@dataclass(frozen=True, slots=True)
class UploadList:
    """The uploads, with the archives to load into, the shipped column maps and the size limit."""

    uploads: list[Upload]
    archives: list[str]
    mappings: list[str]
    most_mib: int


@dataclass(frozen=True, slots=True)
class UploadNotes:
    id: str
    kinds: list[ProblemGroup]


def _list(network: Network, account: Account) -> UploadList:
    from archipel.converters.tables.column_map_file import shipped

    with network.directory.snapshot() as snapshot:
        own = [name for name in snapshot.catalogue.own_archives() if account.edits_any([name])]
    return UploadList(
        _uploads(network, account).listed(),
        sorted({*own, *account.archives}),
        list(shipped()),
        settings.read(network.directory).upload_mib,
    )


def _add(
    network: Network,
    account: Account,
    archive: str,
    file: list[tuple[str, Any]],
    mapping_file: list[tuple[str, Any]],
    split: Split | None,
    **options: Any,
) -> Upload:
    files = [Sent(*each) for each in file]
    mapping = Sent(*mapping_file[0]) if mapping_file else None
    chosen = UploadOptions(split=split or Split.SLIDES, **options)
    return _uploads(network, account).add(archive, files, mapping, chosen)


def _uploads(network: Network, account: Account) -> Uploads:
    return Uploads(network.directory, account, _WORKER)


def _page(upload: Upload) -> str:
    return url_for("pages.uploads/job", id=upload.id)


OPERATIONS = (
    View("uploads", "The uploads of the account's archives.", Role.EDITOR, _list, UploadList),
    View(
        "uploads/job",
        "An upload's state, progress and report.",
        Role.EDITOR,
        lambda network, account, id: _uploads(network, account).get(id),
        Upload,
        (_ID,),
    ),
    View(
        "uploads/notes",
        "All problems and notes of an upload, by kind.",
        Role.EDITOR,
        lambda network, account, id: UploadNotes(id, _uploads(network, account).problems(id)),
        UploadNotes,
        (_ID,),
    ),
    Action(
        "uploads/add",
        "Stores files, and starts their preview in the background.",
        Role.EDITOR,
        _add,
        Upload,
        (
            p.Files("file", "A file to load, packed or not.", 50),
            p.Text("archive", "The archive to load into; without one, the base vocabulary.", 100),
            p.Files("mapping_file", "A mapping for a table or XML.", 1, required=False),
            p.Text("mapping", "The name of a shipped mapping.", 100),
            p.Text("base_uri", "Put before a record's id where the record states no IRI."),
            p.Text("language", "The language of labels that state none.", 50),
            p.Text("encoding", "The encoding, where detection gets it wrong.", 50),
            p.Text("under", "The parent of a vocabulary's top concepts."),
            _OWN,
            p.Choice("split", "The flat records to split into work and image.", Split, False),
            p.Flag("strict", "Refuse everything if a record is broken."),
            p.Flag("withdraw_missing", "Withdraw what this full export lacks."),
        ),
        done=lambda upload: "",
        leads_to=_page,
    ),
    Action(
        "uploads/confirm",
        "Starts the load of a previewed upload in the background.",
        Role.EDITOR,
        lambda network, account, **sent: _uploads(network, account).confirm(**sent),
        Upload,
        (_ID, p.Flag("withdraw_most", "Confirm that more than half may go.")),
        done=lambda upload: "",
    ),
    Action(
        "uploads/preview",
        "Previews an upload again.",
        Role.EDITOR,
        lambda network, account, **sent: _uploads(network, account).preview(**sent),
        Upload,
        (_ID, _OWN),
        done=lambda upload: "",
    ),
    Action(
        "uploads/discard",
        "Deletes an upload's files and report.",
        Role.EDITOR,
        lambda network, account, id: _uploads(network, account).discard(id),
        Upload,
        (_ID,),
        done=lambda upload: _("The upload is discarded."),
    ),
)
