"""Reads a package's records and concepts, compares them with the node's own, and loads them."""

import hashlib
from collections import deque
from collections.abc import Iterable
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from msgspec.structs import replace

from archipel.converters import registry
from archipel.converters.arguments import as_options
from archipel.errors import InputError
from archipel.loading.load import Mode, load
from archipel.loading.report import LoadReport
from archipel.museum.packages.model import Holding
from archipel.ontology.graph import BASE, UNDEFINED_KINDS
from archipel.ontology.iris import Namespace
from archipel.ontology.model import (
    Concept,
    Description,
    Entry,
    Place,
    Problem,
    Severity,
    Withdrawal,
)
from archipel.store.catalogue import Catalogue
from archipel.store.directory import Directory

Owned = dict[str, list[Entry]]
"""Entries by the archive that they are for, or by `BASE`."""


def read(holding: Holding, path: Path) -> list[Entry]:
    from pyoxigraph import RdfFormat, parse

    try:
        # The readers go by content, and would also unpack an archive.
        deque(parse(path=path, format=RdfFormat.TURTLE, lenient=True), maxlen=0)
    except SyntaxError as error:
        raise InputError(f"{holding.file} is not Turtle: {error.msg}.") from error
    # A load replaces what a file of the same name has said before, so the name is by content.
    name = f"package {hashlib.sha256(path.read_bytes()).hexdigest()[:16]}"
    entries = []
    for found in registry.read([path], as_options(None, None, None, holding.archive)):
        if isinstance(found, Problem):
            if found.severity != Severity.NOTE:
                raise InputError(f"{holding.file}: {found.message}")
        elif not isinstance(found, Entry) or isinstance(found.item, Withdrawal):
            raise InputError(f"{holding.file} withdraws or maps something, as no package may.")
        else:
            entries.append(replace(found, place=Place(name, found.place.position)))
    return entries


def lacking(catalogue: Catalogue, owned: Owned) -> Owned:
    """Returns the entries that the node lacks. What it has, or has withdrawn, is never changed."""
    new = {}
    for owner, entries in owned.items():
        known = catalogue.nodes_at([entry.item.iri for entry in entries])
        defined = {iri for iri, node in known.items() if node.kind not in UNDEFINED_KINDS}
        kept = [entry for entry in entries if entry.item.iri not in defined]
        if not all(isinstance(entry.item, Description) for entry in kept):
            new[owner] = kept
    return new


def iris_of(owned: Owned, kind: type) -> set[str]:
    return {e.item.iri for each in owned.values() for e in each if isinstance(e.item, kind)}


def in_order(owned: Owned) -> list[str]:
    """Orders the owners for loading: the base first, and each archive after those it refers to."""
    concepts = {
        owner: [entry.item for entry in entries if isinstance(entry.item, Concept)]
        for owner, entries in owned.items()
        if owner != BASE
    }
    owner_of = {concept.iri: owner for owner, each in concepts.items() for concept in each}
    needs = {
        owner: {owner_of.get(link.iri, owner) for c in each for link in c.links} - {owner}
        for owner, each in concepts.items()
    }
    try:
        archives = list(TopologicalSorter(needs).static_order())
    except CycleError:
        archives = list(concepts)
    return [BASE, *archives] if BASE in owned else archives


def store(
    directory: Directory, owner: str, entries: Iterable[Entry], actor: str, own_vocabulary: bool
) -> LoadReport:
    namespace = Namespace.of(None, owner)
    mode = Mode(own_vocabulary=own_vocabulary)
    return load(directory, iter(entries), owner, namespace, strict=True, mode=mode, actor=actor)
