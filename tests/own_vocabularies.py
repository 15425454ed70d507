"""An invented base, and an invented museum's thesaurus and export."""

from tests.networks import Site, concept

BASE = (
    concept("animal")
    + concept("emblem")
    + concept("plant")
    + concept("machine")
    + concept("furniture")
    + concept("chair", "skos:broader :furniture")
    + concept("seal-animal", "skos:broader :animal", label="Seal")
    + concept("seal-emblem", "skos:broader :emblem", label="Seal")
    + concept("crane-bird", "skos:broader :animal", label="Crane")
    + concept("crane-machine", "skos:broader :machine", label="Crane")
)
THESAURUS = "id,name,parent_id\n1,things,\n2,chairs,1\n3,seal,1\n4,crane,1\n"
WORKS = """id,title,subject,material
w1,The empty seat,chairs,
w2,Grey pup on a rock,seal,
w3,Basking at low tide,seal,
w4,Harbour works,crane,
w5,Basket,,osier
"""


def base_site(folder):
    return Site(folder).start_with(BASE)


def museum_files(folder):
    (thesaurus := folder / "thesaurus.csv").write_text(THESAURUS)
    (works := folder / "works.csv").write_text(WORKS)
    return [thesaurus, works]
