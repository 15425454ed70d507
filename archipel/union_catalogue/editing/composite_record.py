"""Looks up one unit's composite record, which anyone may read."""

from archipel.errors import NotFoundError
from archipel.store.catalogue import Catalogue
from archipel.store.directory import Directory
from archipel.store.units import Units
from archipel.union_catalogue.composites import stored
from archipel.union_catalogue.composites.model import Composite


def composite_of(directory: Directory, iri: str) -> Composite:
    with directory.snapshot() as snapshot, directory.people() as people:
        unit = unit_named(snapshot.catalogue, iri)
        return stored.composites(snapshot.catalogue, people, [unit])[unit]


def unit_named(catalogue: Catalogue, iri: str) -> int:
    """Returns the id of a unit with members, named by its IRI, a former one or a member's."""
    name = iri.encode(errors="replace").decode().strip().removeprefix("<").removesuffix(">")
    units = Units(catalogue)
    if (unit := units.at(name) or units.of([name]).get(name)) and units.members([unit.id]).get(
        unit.id
    ):
        return unit.id
    raise NotFoundError(
        f'"{name}" is no unit, nor a member of one. Give an IRI; archipel cluster makes units.'
    )
