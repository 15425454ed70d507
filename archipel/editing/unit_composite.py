"""One unit's composite record, which anyone may read."""

from archipel.curation.composites import reading
from archipel.curation.composites.model import Composite
from archipel.errors import NotFoundError
from archipel.store.directory import Directory
from archipel.store.units import Units


def composite_of(directory: Directory, iri: str) -> Composite:
    """The unit is named by its IRI, a former one or a member's."""
    name = iri.encode(errors="replace").decode().strip().removeprefix("<").removesuffix(">")
    with directory.snapshot() as snapshot, directory.people() as people:
        units = Units(snapshot.catalogue)
        if unit := units.at(name) or units.of([name]).get(name):
            for composite in reading.composites(snapshot.catalogue, people, [unit.id]).values():
                return composite
    raise NotFoundError(
        f'"{name}" is no unit, nor a member of one. Give an IRI; archipel cluster makes units.'
    )
