"""Hands the store's RDF to rdflib and Owlready2, which are imported only when they are needed."""

from collections import defaultdict
from io import BytesIO
from typing import TYPE_CHECKING

from archipel.converters.owl import as_owl, ontology
from archipel.errors import NotFoundError
from archipel.ontology import iris
from archipel.ontology.namespaces import OWL
from archipel.queries import graphs
from archipel.store.directory import Snapshot

if TYPE_CHECKING:
    import owlready2
    import rdflib


def vocabulary(state: Snapshot, scheme: str | None, archive: str | None) -> bytes:
    """Returns as N-Triples an archive's concepts, one base vocabulary, or the whole base."""
    names = graphs.names(state)
    if archive is not None:
        wanted, asked = [iris.concepts_graph(archive)], f'archive "{archive}"'
    elif scheme is not None:
        wanted, asked = [iris.base_graph(scheme)], f'base vocabulary with the scheme "{scheme}"'
    else:
        wanted, asked = [name for name in names if name.startswith(iris.base_graph(""))], ""
    if not set(wanted) <= set(names):
        raise NotFoundError(f"There is no {asked}.")
    return b"".join(piece for name in wanted for piece in graphs.streamed(state, name, "ntriples"))


def as_rdflib(ntriples: bytes) -> "rdflib.Graph":
    import rdflib

    return rdflib.Graph().parse(data=ntriples, format="nt")


def as_owlready(ntriples: bytes) -> "owlready2.Ontology":
    """Returns the OWL view of a vocabulary, in an Owlready2 world of its own."""
    import owlready2

    said: defaultdict[str, list[str]] = defaultdict(list)
    for line in filter(None, ntriples.decode().split("\n")):
        subject, _, rest = line.removesuffix(" .").partition(" ")
        # Owlready2 would fetch what an ontology imports.
        if not rest.startswith(f"<{OWL}imports>"):
            said[subject].append(rest)
    lines = (f"{s} {rest} .\n" for each in said.items() for s, rest in as_owl(*each))
    text = "".join(ontology(iris.BASE_CONCEPTS, lines)).encode()
    view = owlready2.World().get_ontology(iris.BASE_CONCEPTS)
    return view.load(fileobj=BytesIO(text), format="ntriples", only_local=True)
