"""Exports and imports packages, for one account."""

import os
from pathlib import Path
from typing import IO

from archipel.accounts.roles import Account
from archipel.converters.arguments import File, opened
from archipel.errors import DeniedError, InputError
from archipel.museum.collections.service import Collections
from archipel.museum.media.library import Media
from archipel.museum.packages.export import pack
from archipel.museum.packages.importer import receive
from archipel.museum.packages.model import PackageExport, PackageImport
from archipel.store.directory import Directory


class Packages:
    def __init__(self, directory: Directory, account: Account | None) -> None:
        if account is None:
            raise DeniedError("Log in to export or import a collection.")
        self._directory, self._account = directory, account

    def export(self, id: str, output: File | IO[bytes]) -> PackageExport:
        """Writes a collection, with the media that the account may fetch, as a ZIP file."""
        collection = Collections(self._directory, self._account).get(id)
        with opened(output) as stream:
            return pack(self._directory, collection, Media(self._directory, self._account), stream)

    def receive(
        self, file: File | IO[bytes], *, name: str = "The package", archive: str = ""
    ) -> PackageImport:
        """Imports what this node lacks. With an `archive`, all new records go into that one."""
        if not isinstance(file, str | os.PathLike):
            return receive(self._directory, self._account, name, file, archive)
        try:
            source = Path(file).open("rb")  # noqa: SIM115
        except OSError as error:
            raise InputError(f"{file}: cannot read it: {error.strerror}.") from error
        with source:
            return receive(self._directory, self._account, str(file), source, archive)
