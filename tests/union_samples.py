"""Made records of works for the union catalogue, and ways to read the units back."""

from tests.networks import ART, EX, Site, short

WORKS = {
    "heron": ("Heron among Frozen Reeds", "Maarten Oosterhuis", "1661"),
    "heron-2": ("The Heron among the Frozen Reeds", "Oosterhuis, Maarten", "c. 1661"),
    "heron-3": ("Heron among frozen reeds", "M. Oosterhuis", "1661"),
    "ferry": ("Ferry at Lindenau by Moonlight", "Clara Wendelborn", "1884"),
    "ferry-2": ("Ferry at Lindenau by moonlight", "Wendelborn, Clara", "1884"),
    "forge": ("Interior of a Village Forge", "Clara Wendelborn", "1890"),
    "saltworks": ("Saltworks near Trapani", "Ettore Valguarnera", "1902"),
}


def record(name, title=None, creator=None, date=None, *said):
    if title is None:
        title, creator, date = WORKS[name]
    parts = [
        f':{name} a vra:Work ; dcterms:title "{title}" ; dcterms:subject :painting',
        f'vra:creator [ vra:name "{creator}" ] ; vra:dateCreated "{date}"',
    ]
    return " ; ".join([*parts, *said]) + " .\n"


def records(*names):
    return "".join(map(record, names))


def image(name, of, title):
    return (
        f':{name} a vra:Image ; dcterms:title "{title}" ; vra:imageOf :{of} ;'
        f" dcterms:subject :painting ; vra:hasImage <https://pictures.example/{name}.jpg> .\n"
    )


def kept(repository, number):
    return f'vra:placeOfRepository [ vra:name "{repository}" ; dcterms:identifier "{number}" ]'


def withdrawn(*names):
    return "".join(f":{name} a archipel:Withdrawn, vra:Work .\n" for name in names)


def union_site(folder):
    """Two archives that share two works, clustered."""
    site = Site(folder)
    site.load(ART)
    pictures = image("whole", "heron", WORKS["heron"][0]) + image("beak", "heron", "Detail of beak")
    site.load(records("heron", "ferry", "forge") + pictures, archive="museum")
    site.load(records("heron-2", "ferry-2", "saltworks"), archive="slides")
    site.network.cluster()
    return site


def unit_of(site, name):
    return site.network.units().show(EX + name).unit.iri


def groups(site, kind="work"):
    """The members of each unit: records by their short names, agents by their labels."""
    units = site.network.units()
    return sorted(
        sorted(short(m.iri) if kind == "work" else m.label for m in units.show(unit.iri).members)
        for unit in units.list(kind=kind, limit=1000).units
    )
