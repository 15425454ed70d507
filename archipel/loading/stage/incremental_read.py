"""Reads a load's files, and skips converting the table rows that the store already holds."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from archipel.converters import read_ahead, registry
from archipel.converters.reading import Options, Reading
from archipel.converters.row_digests import KnownRows, is_stub, settings_digest
from archipel.converters.standardising import Split
from archipel.loading.stage.standardisation import dictionary_of, standardised
from archipel.loading.stage.unchanged import whole
from archipel.ontology.graph import BASE
from archipel.ontology.model import Entry
from archipel.progress import Progress
from archipel.store import row_digests
from archipel.store.directory import Directory


def read(
    directory: Directory,
    paths: Sequence[Path],
    options: Options,
    split: Split,
    is_full: bool,
    progress: Progress,
) -> Reading:
    """Reads and standardises the files lazily, so the store is read under the write lock."""
    if options.owner:
        # This checks the paths at once.
        registry.read(paths, options)
        reading = _read(directory, paths, options, split, is_full, progress)
    else:
        reading = read_ahead.read(paths, options, progress)
    if options.under:
        from archipel.loading.stage.top_parent import checked

        return checked(directory, reading, options)
    return reading


def _read(
    directory: Directory,
    paths: Sequence[Path],
    options: Options,
    split: Split,
    is_full: bool,
    progress: Progress,
) -> Reading:
    archive = options.owner or BASE
    # A dry run may have no directory.
    if directory.exists() and (
        made := settings_digest(options, split, dictionary_of(directory, archive))
    ):
        with directory.snapshot() as snapshot:
            known = row_digests.known(snapshot.catalogue, archive)
        options = replace(options, known_rows=KnownRows(made, known))
    standardise = partial(
        standardised,
        directory,
        archive=archive,
        namespace=options.namespace,
        split=split,
        is_full=is_full,
    )
    if options.known_rows and options.known_rows.known:
        yield from standardise(_completed(directory, read_ahead.read(paths, options, progress)))
    else:
        yield from read_ahead.read(paths, options, progress, standardise)


def _completed(directory: Directory, reading: Reading) -> Reading:
    met: set[str] = set()
    for found in reading:
        if isinstance(found, Entry):
            if is_stub(found) and found.item.iri in met:
                # An earlier entry replaced this row's record, so it must be stored again.
                with directory.snapshot() as snapshot:
                    found = whole(snapshot.catalogue, found)
            met.add(found.item.iri)
        yield found
