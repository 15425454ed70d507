"""Two made archives that hold some of the same works, and describe them differently."""

from archipel.store.units import Units
from archipel.union_catalogue.units.decisions import record_pair_id
from tests.networks import EX
from tests.review.panel import Panel

# Each title is in both archives. The same works have the same date.
SCENES = {
    "harbour": ("Harbour at dusk", True),
    "orchard": ("Orchard in blossom", True),
    "quarry": ("Quarry near the river", True),
    "ferry": ("Ferry crossing", True),
    "mill": ("Mill under snow", False),
    "market": ("Market morning", False),
    "bridge": ("Bridge with lanterns", False),
    "garden": ("Garden gate", False),
}


def described(name, title, date="", creator=""):
    said = {"title": title, "date": date, "creator": creator}
    fields = "".join(f' ; dcterms:{field} "{text}"' for field, text in said.items() if text)
    return f":{name} a vra:Work{fields} .\n"


MUSEUM = "".join(described(f"m-{name}", title, "1880") for name, (title, _) in SCENES.items()) + (
    described("m-storm", "The storm", "1850", "Ilvane, Orsolo")
    + described("m-lute", "Lute player", "1620", "Quarnby, T.")
)
LIBRARY = "".join(
    described(f"l-{name}", title, "1880" if same else "1889")
    for name, (title, same) in SCENES.items()
) + (
    described("l-storm", "Storm", "1850", "Orsolo Ilvane")
    + described("l-storm-2", "The Storm", "1850", "Orsolo Ilvane")
    + described("l-lute", "Musizierender Knabe", "1620", "Tessaly Quarnby")
)


def scene(name):
    return record_pair_id("work", f"{EX}l-{name}", f"{EX}m-{name}")


class Works(Panel):
    def fill(self):
        self.load(MUSEUM, archive="museum")
        self.load(LIBRARY, archive="library")
        self.network.cluster()
        return self

    def with_(self, name):
        """The members of its unit."""
        with self.network.directory.snapshot() as snapshot:
            table = Units(snapshot.catalogue)
            unit = table.of([EX + name])[EX + name].id
            return {member.iri.removeprefix(EX) for member in table.members([unit])[unit]}
