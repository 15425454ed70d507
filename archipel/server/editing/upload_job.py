"""The process that previews or loads one upload. Its argument is the upload's folder."""

import os
import sys
import time
from contextlib import suppress
from dataclasses import asdict, replace
from pathlib import Path

from archipel.api import Network
from archipel.converters.tables.column_map_file import find_mapping
from archipel.editing.uploads.folder import Folder
from archipel.editing.uploads.job import (
    Upload,
    UploadProgress,
    UploadResult,
    UploadState,
)
from archipel.errors import ArchipelError, InputError, RefinementError, StoreError
from archipel.loading.report import LoadReport
from archipel.parallel.garbage_collector import collect_rarely

_SECONDS_BETWEEN_REPORTS = 0.3
_MOST_ERROR_LINES = 200


def run(folder: Folder) -> None:
    if not (upload := folder.read()):
        return
    ended = replace(upload, progress=None)
    try:
        with Network(folder.path.parents[1]) as network:
            with network.directory.snapshot() as snapshot:
                ended = replace(ended, generation=snapshot.catalogue.generation())
            report = _load(network, folder, upload)
        folder.write_problems(report.problems)
        previewed = upload.state == UploadState.PREVIEWING
        state = UploadState.PREVIEWED if previewed else UploadState.LOADED
        ended = replace(ended, state=state, result=UploadResult.of(report))
    except StoreError as error:
        # Its message names paths on this machine, which are the operator's business.
        print(f"Upload {upload.id}: {error}", file=sys.stderr)
        cause = "The node cannot write its data. Its log has the cause."
        ended = replace(ended, state=UploadState.INTERRUPTED, error=cause)
    except ArchipelError as error:
        ended = replace(ended, state=UploadState.REFUSED, error=_shortened(str(error)))
        if isinstance(error, RefinementError) and upload.archive:
            ended = replace(ended, unanchored=len(error.unanchored))
    if not ended.holds_files:
        folder.drop_files()
    folder.write(ended)


def _load(network: Network, folder: Folder, upload: Upload) -> LoadReport:
    due, current = 0.0, ""

    def progress(stage: str, done: int, total: int) -> None:
        nonlocal due, current
        if stage != current or time.monotonic() >= due:
            due, current = time.monotonic() + _SECONDS_BETWEEN_REPORTS, stage
            with suppress(OSError):
                folder.write(replace(upload, progress=UploadProgress(stage, done, total)))

    # From here on, a file's own name is its whole path, in messages and in the catalogue.
    os.chdir(folder.linked(upload.names))
    if mapping := upload.mapping_file or upload.options.mapping or None:
        _check_related_tables(mapping)
    return network.load(
        upload.files,
        archive=upload.archive,
        dry_run=upload.state == UploadState.PREVIEWING,
        progress=progress,
        actor=upload.account,
        **asdict(upload.options) | {"mapping": mapping},
    )


def _check_related_tables(mapping: str) -> None:
    """Refuses a column map that names a folder, as it could read the server's other files."""
    for join in find_mapping(mapping).joins:
        if join.file and Path(join.file).name != join.file:
            raise InputError(
                f'{mapping}: the related table "{join.file}" names a folder. Give its name alone,'
                " and upload it with the other files."
            )


def _shortened(message: str) -> str:
    lines = message.splitlines()
    more = len(lines) - _MOST_ERROR_LINES
    return "\n".join([*lines[:_MOST_ERROR_LINES], f"… and {more:,} more."]) if more > 0 else message


if __name__ == "__main__":
    collect_rarely()
    run(Folder(Path(sys.argv[1])))
