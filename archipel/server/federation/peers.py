"""The operations by which an administrator adds, syncs, trusts and removes peers."""

from dataclasses import dataclass

from archipel.accounts.roles import Account, Role
from archipel.api import Network
from archipel.federation.membership import PeerStatus
from archipel.federation.sync import SyncReport
from archipel.server import parameters as p
from archipel.server.languages import _
from archipel.server.operations import Action, View

_NAME = p.Words("name", "What the peer is called here.")
_URL = p.Words("url", "The root of an Archipel node, or a SPARQL endpoint.")
_BASE = p.Flag("base", "Load its base vocabulary, even if this node has one.")
_NO_TRUST = p.Flag("no_trust", "Take its mappings only where one of our archives is party.")
_OWN = p.Flag("own_vocabulary", "Take a SPARQL endpoint's concepts without a path to the base too.")


@dataclass(frozen=True, slots=True)
class PeerList:
    peers: list[PeerStatus]


@dataclass(frozen=True, slots=True)
class SyncReports:
    reports: list[SyncReport]


def _list(network: Network, _account: Account) -> PeerList:
    return PeerList(network.peers.listed())


def _add(
    network: Network,
    _account: Account,
    name: str,
    url: str,
    base: bool,
    no_trust: bool,
    own_vocabulary: bool,
) -> SyncReport:
    return network.peers.add(
        name, url, base=base, trusted=not no_trust, own_vocabulary=own_vocabulary
    )


def _sync(network: Network, _account: Account, name: str, base: bool) -> SyncReports:
    return SyncReports(network.peers.sync(name or None, base=base))


def _trust(network: Network, _account: Account, name: str, no_trust: bool) -> PeerStatus:
    return network.peers.trust(name, not no_trust)


def _remove(network: Network, _account: Account, name: str) -> SyncReport:
    return network.peers.remove(name)


def _told(*reports: SyncReport) -> str:
    lines = [[*([] if each.cause else [each.summary()]), *each.warnings()] for each in reports]
    return " ".join(line for each in lines for line in each) or _("There are no peers.")


def _trust_told(peer: PeerStatus) -> str:
    if peer.trusted:
        return _("%(name)s is trusted.", name=peer.name)
    return _("%(name)s is not trusted.", name=peer.name)


OPERATIONS = (
    View("peers", "The peers, and how each last synced.", Role.ADMINISTRATOR, _list, PeerList),
    Action(
        "peers/add",
        "Registers a peer, even one that is down, and syncs it.",
        Role.ADMINISTRATOR,
        _add,
        SyncReport,
        (_NAME, _URL, _BASE, _NO_TRUST, _OWN),
        done=_told,
    ),
    Action(
        "peers/sync",
        "Syncs one peer, or all.",
        Role.ADMINISTRATOR,
        _sync,
        SyncReports,
        (p.Text("name", "The peer to sync; all if left out."), _BASE),
        done=lambda answer: _told(*answer.reports),
    ),
    Action(
        "peers/trust",
        "Says whether a peer's mappings count where none of our archives is party.",
        Role.ADMINISTRATOR,
        _trust,
        PeerStatus,
        (_NAME, _NO_TRUST),
        done=_trust_told,
    ),
    Action(
        "peers/remove",
        "Removes a peer with its archives, concepts and mappings.",
        Role.ADMINISTRATOR,
        _remove,
        SyncReport,
        (_NAME,),
        done=_told,
    ),
)
