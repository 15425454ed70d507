"""The operations on the museum's simple and compound objects."""

import re

from archipel.accounts.roles import Account, Role
from archipel.api import Network
from archipel.museum import objects
from archipel.museum.model import EVERYONE, SimpleObject
from archipel.server import parameters as p
from archipel.server.languages import _
from archipel.server.museum.parameters import ID, VERSION
from archipel.server.operations import Action


def _names(lines: list[str]) -> list[str]:
    return [name for line in lines for name in re.split(r"[\s,;]+", line)]


def _share(
    network: Network,
    account: Account,
    id: str,
    version: int,
    readers: list[str],
    writers: list[str],
    public: bool,
) -> SimpleObject:
    with objects.writing(network.directory, account) as held:
        return held.share(id, version, _names(readers) + [EVERYONE] * public, _names(writers))


OPERATIONS = (
    Action(
        "museum/share",
        "Replaces an object's read and write lists. Only its maker may.",
        Role.READER,
        _share,
        SimpleObject,
        (
            ID,
            VERSION,
            p.Repeated("readers", "The accounts that may read it.", 1000, required=False),
            p.Repeated("writers", "The accounts that may change it.", 1000, required=False),
            p.Flag("public", "Everyone may read it, also without logging in."),
        ),
        done=lambda _shared: _("The sharing is stored."),
        keeps=True,
    ),
)
