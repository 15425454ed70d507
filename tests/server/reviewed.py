"""A made network with one likely pair, and an account of each role."""

from archipel.accounts.roles import Role
from archipel.ontology.review import pair_id
from tests.logins import PASSWORD
from tests.networks import ART, EX, Site, concept, work

PAIR = pair_id(EX + "bas-relief", EX + "bas-reliefs")
QUESTION = "Is “Bas relief” the same as “Bas reliefs”?"
ACCOUNTS = {
    "reader": (Role.READER, ()),
    "first": (Role.REVIEWER, ()),
    "second": (Role.REVIEWER, ()),
    "editor": (Role.EDITOR, ("museum",)),
    "outsider": (Role.EDITOR, ("library",)),
    "keeper": (Role.ADMINISTRATOR, ()),
}


def reviewed_site(folder):
    """The two reliefs hang from different base concepts, so only review can join their records."""
    museum = concept("bas-relief", "skos:broader :relief") + work("plaque", ":bas-relief")
    church = concept("bas-reliefs", "skos:broader :sculpture") + work("lintel", ":bas-reliefs")
    library = concept("miniature", "skos:broader :painting")
    site = Site(folder).start_with(ART, museum=museum, church=church, library=library)
    for name, (role, archives) in ACCOUNTS.items():
        site.network.accounts.add(name, PASSWORD, role, archives)
    return site
