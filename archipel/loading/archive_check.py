"""Checks an archive's files against the store: their link targets and the refinement rule."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from archipel.converters import registry
from archipel.converters.reading import Options
from archipel.errors import RefinementError
from archipel.loading.load import Mode, load
from archipel.ontology.iris import archive_iri
from archipel.ontology.model import Concept, Entry, Place
from archipel.progress import Progress
from archipel.reasoning.validation.file_statements import Gathered
from archipel.reasoning.validation.files import examined
from archipel.reasoning.validation.item_statements import link
from archipel.reasoning.validation.report import CheckReport, Finding, report
from archipel.reasoning.validation.rules.codes import CODES
from archipel.reasoning.validation.rules.statements import Statements
from archipel.reasoning.validation.rules.vocabulary import HELD_BY, Vocabulary
from archipel.reasoning.validation.stored import surroundings
from archipel.store.directory import Directory

_IRI = re.compile(r"<([^<>\s]+:[^<>\s]+)>")


def check_archive(
    directory: Directory,
    paths: Sequence[Path],
    options: Options,
    owl: bool,
    progress: Progress,
    own_vocabulary: bool = False,
) -> CheckReport:
    """Checks an archive's files against the store, whose own faults are left out."""
    gathered = Gathered(paths, options, progress)
    around = _context(directory, gathered, options.owner or "")
    if gathered.unlinked:
        link(gathered, _joined(around, gathered.statements), options)
    _, findings = examined(gathered, _joined(around, gathered.statements), owl, progress)
    findings = [finding for finding in findings if finding.file or not finding.iri]
    if places := gathered.places:
        findings += _violations(directory, paths, options, places, progress, own_vocabulary)
    return report(Vocabulary(gathered.statements), findings)


def _joined(*parts: Statements) -> Statements:
    joined = Statements()
    for part in parts:
        joined.update(part)
    return joined


def _context(directory: Directory, gathered: Gathered, archive: str) -> Statements:
    """Returns the stored vocabulary around the files' concepts."""
    items = [found.item for found in gathered.unlinked if isinstance(found, Entry)]
    defined = Vocabulary(gathered.statements).concepts
    defined |= {f"<{item.iri}>" for item in items if isinstance(item, Concept)}
    with directory.snapshot() as snapshot:
        statements = surroundings(snapshot.catalogue, archive, defined)
    for concept in defined - statements.subjects():
        statements.add(concept, HELD_BY, f"<{archive_iri(archive)}>")
    return statements


def _violations(
    directory: Directory,
    paths: Sequence[Path],
    options: Options,
    places: dict[str, Place],
    progress: Progress,
    own_vocabulary: bool,
) -> Iterator[Finding]:
    """Yields the refinement violations, found by a dry run so that check and load agree."""
    reading, archive = registry.read(paths, options, progress), options.owner or ""
    try:
        mode = Mode(dry_run=True, own_vocabulary=own_vocabulary)
        load(directory, reading, archive, options.namespace, mode=mode)
    except RefinementError as error:
        severity, remedy = CODES["refinement"]
        for violation in error.violations:
            iris = list(dict.fromkeys(_IRI.findall(violation)))
            iri = next((each for each in iris if f"<{each}>" in places), "")
            place = places.get(f"<{iri}>", Place(""))
            message = violation.removeprefix(f"{Place(place.file, place.position or iri)}: ")
            others = tuple(each for each in iris if each != iri)
            yield Finding(
                "refinement", severity, place.file, place.position, iri, message, remedy, others
            )
