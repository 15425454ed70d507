"""Adds, lists, confirms and discards uploads, as one account."""

import fcntl
import re
import secrets
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from datetime import UTC, datetime
from typing import IO, NamedTuple

from archipel.accounts.roles import Account, Role
from archipel.converters.arguments import as_options
from archipel.converters.problem_groups import ProblemGroup, grouped
from archipel.editing.permission import require_loader
from archipel.editing.uploads.folder import KEPT_HOURS, Folder
from archipel.editing.uploads.job import RUNNING, Upload, UploadOptions, UploadState
from archipel.errors import DeniedError, NotFoundError, StoreError, UsageError
from archipel.loading.load import archive_name
from archipel.ontology.terms import clean
from archipel.store.directory import Directory

MOST_OPEN = 5
"""An account's uploads that still hold their files. It bounds both disk and processes."""
_NAME_BYTES = 200
_FOLDER = "uploads"


class Sent(NamedTuple):
    name: str
    content: IO[bytes]


class Uploads:
    """One account's uploads. `worker` is the module that previews or loads an upload's folder."""

    def __init__(self, directory: Directory, account: Account, worker: str) -> None:
        account.require(Role.EDITOR)
        self._directory = directory
        self._account = account
        self._worker = worker
        self._path = directory.path / _FOLDER

    def add(
        self, archive: str, files: Sequence[Sent], mapping: Sent | None, options: UploadOptions
    ) -> Upload:
        """Stores the files and starts their preview. Without an archive they are for the base."""
        upload = Upload(
            secrets.token_hex(8),
            self._account.name,
            self._permitted(archive),
            datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ"),
            tuple(own_name(each.name) for each in files),
            own_name(mapping.name) if mapping else "",
            options,
        )
        _check(upload)
        folder = Folder(self._path / upload.id)
        try:
            with _explained():
                for number, each in enumerate([*files, mapping] if mapping else files):
                    folder.store(number, each.content)
            with self._turn():
                self._check_room()
                return folder.start(upload, self._worker)
        except BaseException:
            folder.remove()
            raise

    def listed(self) -> list[Upload]:
        """Lists the uploads of the archives that the account edits, latest first, no results."""
        with self._turn():
            seen = [replace(each, result=None) for each in self._all() if self._sees(each)]
        return sorted(seen, key=lambda each: each.time, reverse=True)

    def get(self, id: str) -> Upload:
        with self._turn():
            upload = self._found(id)[1]
        if upload.state != UploadState.PREVIEWED:
            return upload
        with self._directory.snapshot() as snapshot:
            return replace(upload, outdated=snapshot.catalogue.generation() != upload.generation)

    def problems(self, id: str) -> list[ProblemGroup]:
        """Returns all problems and notes of its preview or load, by kind."""
        with self._turn():
            folder, upload = self._found(id)
            return grouped(folder.problems() if upload.result else ())

    def preview(self, id: str, *, own_vocabulary: bool = False) -> Upload:
        """Previews it again, against the data as it now is, and if asked as an own vocabulary."""
        with self._turn():
            folder, upload = self._found(id)
            if not upload.unanchored:
                _require(upload, "previewed again", UploadState.PREVIEWED, UploadState.INTERRUPTED)
            own_vocabulary = own_vocabulary or upload.options.own_vocabulary
            options = replace(upload.options, withdraw_most=False, own_vocabulary=own_vocabulary)
            upload = replace(upload, state=UploadState.PREVIEWING, options=options)
            _check(upload)
            return folder.start(upload, self._worker)

    def confirm(self, id: str, *, withdraw_most: bool = False) -> Upload:
        with self._turn():
            folder, upload = self._found(id)
            _require(upload, "loaded", UploadState.PREVIEWED)
            doubtful = bool(upload.result and upload.result.report.needs_confirming)
            if doubtful and not withdraw_most:
                raise UsageError("More than half would be withdrawn. Confirm that as well.")
            options = replace(upload.options, withdraw_most=doubtful)
            upload = replace(upload, state=UploadState.LOADING, options=options)
            return folder.start(upload, self._worker)

    def discard(self, id: str) -> Upload:
        """Deletes its files and its report. What was loaded stays."""
        with self._turn():
            folder, upload = self._found(id)
            _require(upload, "discarded", *(each for each in UploadState if each not in RUNNING))
            folder.remove()
        return replace(upload, result=None)

    def _permitted(self, archive: str) -> str | None:
        if not archive:
            if not self._account.has(Role.ADMINISTRATOR):
                raise DeniedError("Only an administrator loads the base. Name your archive.")
            return None
        name = archive_name(archive)
        with self._directory.snapshot() as snapshot:
            require_loader(snapshot.catalogue, self._account, name)
        return name

    def _check_room(self) -> None:
        own = [each for each in self._all() if each.account == self._account.name]
        if sum(self._sees(each) and each.holds_files for each in own) >= MOST_OPEN:
            raise UsageError(f"You have {MOST_OPEN} open uploads. Load or discard one first.")

    def _sees(self, upload: Upload) -> bool:
        return self._account.edits_any([upload.archive])

    def _all(self) -> Iterator[Upload]:
        return filter(None, (Folder(path).read() for path in self._path.iterdir()))

    def _found(self, id: str) -> tuple[Folder, Upload]:
        folder = Folder(self._path / id)
        if not re.fullmatch("[0-9a-f]{16}", id) or not (upload := folder.read()):
            raise NotFoundError(f'There is no upload "{id}". Each is kept for {KEPT_HOURS} hours.')
        if not self._sees(upload):
            raise DeniedError(f"{self._account.name} is no editor of what this upload is for.")
        return folder, upload

    @contextmanager
    def _turn(self) -> Iterator[None]:
        """Locks the uploads for one request, so that a double click starts only one load."""
        with _explained():
            self._path.mkdir(exist_ok=True)
            with (self._path / "turn.lock").open("a") as turn:
                fcntl.flock(turn, fcntl.LOCK_EX)
                sweep(self._directory)
                yield


def sweep(directory: Directory) -> None:
    """Deletes the uploads that have expired."""
    for path in (directory.path / _FOLDER).glob("[0-9a-f]" * 16):
        with suppress(FileNotFoundError):
            if (folder := Folder(path)).is_expired():
                folder.remove()


def own_name(sent: str) -> str:
    r"""Returns a file's name without any folder, short enough for a file system.

    >>> own_name("C:\\Exports\\works.csv"), own_name("../..")
    ('works.csv', 'unnamed')
    """
    name = clean("".join(filter(str.isprintable, re.split(r"[/\\]", sent)[-1])))
    return name.encode()[-_NAME_BYTES:].decode(errors="ignore").lstrip(".") or "unnamed"


def _check(upload: Upload) -> None:
    from archipel.converters.tables.column_map_file import shipped

    options = upload.options
    as_options(options.base_uri, options.language, options.encoding)
    if not upload.files:
        raise UsageError("Choose a file to upload.")
    if options.own_vocabulary and upload.archive is None:
        raise UsageError("An own vocabulary belongs to an archive. Name the archive.")
    if twice := [name for name in upload.names if upload.names.count(name) > 1]:
        raise UsageError(f'Two of the files are named "{twice[0]}". Rename one.')
    if options.mapping and upload.mapping_file:
        raise UsageError("Choose a shipped mapping or send a mapping file, not both.")
    if options.mapping and options.mapping not in shipped():
        known = ", ".join(shipped())
        raise UsageError(f'"{options.mapping}" is no shipped mapping. Choose from: {known}.')


def _require(upload: Upload, what: str, *states: UploadState) -> None:
    if upload.state not in states:
        raise UsageError(f"The upload is {upload.state}, so it cannot be {what}.")


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise StoreError(f"Cannot keep or start an upload: {error}.") from error
