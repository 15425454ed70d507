"""The operations on media."""

from dataclasses import dataclass
from typing import IO, Any

from archipel.accounts.roles import Account, Role
from archipel.api import Network
from archipel.errors import UsageError
from archipel.museum.media.library import MOST_WATERMARK, Media
from archipel.museum.media.model import MediaList, Medium, Nature
from archipel.server import parameters as p
from archipel.server.languages import _
from archipel.server.museum.parameters import ID, VERSION
from archipel.server.operations import Action, Visit

_WATERMARK = "Words to lay over the previews. Only writers then get the original."


@dataclass(frozen=True, slots=True)
class UploadedMedia:
    """The result of an upload. `refused` names each file that was not stored, with the cause."""

    added: list[Medium]
    refused: list[str]


def _media(network: Network, account: Account | None) -> Media:
    return Media(network.directory, account)


def _list(
    network: Network, account: Account | None, q: str, record: str, **choice: Any
) -> MediaList:
    if not record:
        return _media(network, account).search(q, **choice)
    found, offset, limit = (
        _media(network, account).of_record(record),
        choice["offset"],
        choice["limit"],
    )
    return MediaList(len(found), found[offset : offset + limit], offset, limit)


def _add(
    network: Network, account: Account, file: list[tuple[str, IO[bytes]]], **options: Any
) -> UploadedMedia:
    answer = UploadedMedia([], [])
    for name, content in file:
        try:
            answer.added.append(_media(network, account).add(name, content, **options))
        except UsageError as error:
            answer.refused.append(str(error))
    if not answer.added:
        raise UsageError("\n".join(answer.refused))
    return answer


def _told(answer: UploadedMedia) -> str:
    stored, sent = len(answer.added), len(answer.added) + len(answer.refused)
    count = _("Files stored: %(stored)s of %(sent)s.", stored=stored, sent=sent)
    warnings = [
        f"{medium.name}: {warning}" for medium in answer.added for warning in medium.warnings
    ]
    return "\n".join([count, *answer.refused, *warnings])


OPERATIONS = (
    Visit(
        "museum/library",
        "The media that you may read, the latest first; or those of a record, in their order.",
        Role.READER,
        _list,
        MediaList,
        (
            p.Text("q", "Words of the title, description or file name.", 200),
            p.Choice("nature", "Only images, sound or video.", Nature, False),
            p.Flag("mine", "Only your own uploads."),
            p.Text("record", "A record's IRI, in place of the other conditions."),
            p.Count("limit", "The most media to return.", default=48, most=1000),
            p.OFFSET,
        ),
    ),
    Visit(
        "museum/medium",
        "A medium. Each of its variants is at /media/ID/VARIANT.",
        Role.READER,
        lambda network, account, id: _media(network, account).get(id),
        Medium,
        (ID,),
    ),
    Action(
        "museum/media/add",
        "Stores pictures, sound or video, and makes their previews.",
        Role.READER,
        _add,
        UploadedMedia,
        (
            p.Files("file", "A picture, sound or video.", 50),
            p.Text("record", "The IRI of a record of an archive that you edit."),
            p.Text("title", "By default the file's name.", 200),
            p.Text("description", "What it shows, also for those who cannot see it."),
            p.Flag("public", "Everyone may read it. Otherwise only you may."),
            p.Text("watermark", _WATERMARK, MOST_WATERMARK),
        ),
        done=_told,
        keeps=True,
    ),
    Action(
        "museum/media/change",
        "Changes what is given, and makes a preview that is missing.",
        Role.READER,
        lambda network, account, **sent: _media(network, account).change(**sent),
        Medium,
        (
            ID,
            VERSION,
            p.Clearable("title", "The title.", 200),
            p.Clearable("description", "What it shows, also for those who cannot see it."),
            p.Clearable("watermark", _WATERMARK, MOST_WATERMARK),
        ),
        keeps=True,
    ),
    Action(
        "museum/media/attach",
        "Makes a medium the last of a record's, or takes it off its record.",
        Role.READER,
        lambda network, account, **sent: _media(network, account).attach(**sent),
        Medium,
        (ID, VERSION, p.Text("record", "The record's IRI; without one, none.")),
    ),
    Action(
        "museum/media/move",
        "Gives a medium another place among those of its record, and returns them.",
        Role.EDITOR,
        lambda network, account, **sent: _listed(_media(network, account).move(**sent)),
        MediaList,
        (ID, VERSION, p.Number("position", "The place, from 1.", 1, 10**6)),
    ),
    Action(
        "museum/media/purge",
        "Removes a medium that no page uses.",
        Role.READER,
        lambda network, account, **sent: _media(network, account).purge(**sent),
        Medium,
        (ID, VERSION),
        done=lambda medium: _("The medium was removed."),
    ),
)


def _listed(media: list[Medium]) -> MediaList:
    return MediaList(len(media), media, 0, len(media))
