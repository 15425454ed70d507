"""Builds the example network: three invented archives over one invented vocabulary.

`pictures`, `museum` and `story` fill its museum, and `nodes` serves it as three peers.
"""

from collections.abc import Sequence
from pathlib import Path

from archipel.accounts.credentials import new_password
from archipel.accounts.roles import Role
from archipel.api import Network
from archipel.demo import museum
from archipel.demo.pictures import add_pictures as add_pictures
from archipel.progress import Progress, quiet

DATA = Path(__file__).with_name("data")
PROFILE = Path(__file__).with_name("scans.csv")
ARCHIVES = ("cathedral-works", "city-museum", "photo-archive")
WITH_OWN_VOCABULARY = ("photo-archive",)
"""The archives whose concepts do not hang from the base, and join it through mappings."""
ADMINISTRATOR = "demo"
_MARK = "example"
_INSTITUTIONS = {
    "cathedral-works": ("Varnhaven Cathedral Works", "The clerk of works", "1 Minster Yard"),
    "city-museum": ("Varnhaven City Museum", "The registrar", "2 Market Square"),
    "photo-archive": ("Varnhaven Photo Archive", "The picture desk", "3 Mill Lane"),
}


def may_build_in(network: Network) -> bool:
    """Tells whether the data directory is empty, or already holds the example."""
    network.directory.create()
    with network.directory.snapshot() as snapshot:
        used = snapshot.catalogue.last_id() or network.accounts.listed()
    return not used or (network.directory.path / _MARK).exists()


def renew_log_in(network: Network) -> str:
    """Gives the example its administrator, and returns that account's fresh password."""
    accounts, password = network.accounts, new_password()
    if any(account.name == ADMINISTRATOR for account in accounts.listed()):
        accounts.set_password(ADMINISTRATOR, password)
    elif any(account.name == ADMINISTRATOR for account in accounts.listed(removed=True)):
        accounts.restore(ADMINISTRATOR, password)
    else:
        accounts.add(ADMINISTRATOR, password)
    accounts.change(ADMINISTRATOR, Role.ADMINISTRATOR)
    return password


def build(network: Network, progress: Progress = quiet, archives: Sequence[str] = ARCHIVES) -> None:
    network.directory.create()
    (network.directory.path / _MARK).touch()
    network.load(DATA / "vocabulary.mab", language="en", strict=True, progress=progress)
    if network.review().quality().quorum != 1:
        network.review().set_quorum(1)
    for archive in archives:
        own = archive in WITH_OWN_VOCABULARY
        network.load(
            DATA / archive, archive=archive, own_vocabulary=own, strict=True, progress=progress
        )
        _describe(network, archive)
    # A node clusters only its own records, and no archive here describes a work twice.
    if len(archives) > 1 and network.units().list(limit=0).strategy is None:
        network.cluster(progress=progress)


def add_profile(network: Network) -> None:
    """Loads a content profile: invented reports of three tools on invented files."""
    profile = network.profiles(collection="scans")
    if not profile.collections():
        profile.load(PROFILE, kind="reports", strict=True)


def add_museum(network: Network) -> None:
    """Fills the museum as the administrator, so call `renew_log_in` first."""
    museum.furnish(network, ADMINISTRATOR)


def _describe(network: Network, archive: str) -> None:
    """Sets an archive's details, unless it has them already."""
    if network.archives().get(archive).institution.full_name:
        return
    full_name, contact, street = _INSTITUTIONS[archive]
    network.archives().set(
        archive,
        full_name=full_name,
        contact=contact,
        email=f"desk@{archive}.example",
        address=f"{street}, Varnhaven",
        homepage=f"https://{archive}.example/",
        terms="This institution and its records are made up. Use them as you like.",
    )
