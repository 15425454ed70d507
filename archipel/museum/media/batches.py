"""For bulk uploads: finds the record that a file belongs to, and whether it is attached."""

import hashlib
import re
from pathlib import Path

from archipel.converters.names import tail
from archipel.editing.permission import require_archive
from archipel.errors import UsageError
from archipel.museum.media.intake import plain_name
from archipel.museum.media.library import Media
from archipel.ontology.graph import Kind
from archipel.store.directory import Directory


class RecordNames:
    """An archive's records by the last part of their IRIs, which is their id."""

    def __init__(self, directory: Directory, archive: str) -> None:
        self._archive = archive
        self._records: dict[str, list[str]] = {}
        with directory.snapshot() as snapshot:
            require_archive(snapshot.catalogue, archive)
            query = "SELECT iri FROM node WHERE kind = ? AND archive = ?"
            for iri in snapshot.catalogue.column(query, Kind.RECORD, archive):
                self._records.setdefault(tail(iri).casefold(), []).append(iri)

    def record_of(self, file: Path) -> str:
        """Returns the record with the longest id that is the first word or words of the name."""
        name = plain_name(file.name)
        folded = f"{name.casefold()}."
        for end in reversed([gap.start() for gap in re.finditer(r"[ ._-]", folded)]):
            match self._records.get(folded[:end], []):
                case [record]:
                    return record
                case [_, _, *_]:
                    raise UsageError(f'{name}: several records have the id "{folded[:end]}".')
        raise UsageError(f'{name}: the name begins with no id of a record of "{self._archive}".')


def is_attached(media: Media, record: str, file: Path) -> bool:
    with file.open("rb") as content:
        digest = hashlib.file_digest(content, "sha256").hexdigest()
    return any(medium.sha256 == digest for medium in media.of_record(record))
