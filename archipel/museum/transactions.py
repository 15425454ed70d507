"""The transactions in which a visitor reads or changes the museum's objects."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar

from archipel.accounts.roles import Account
from archipel.loading.pending import apply_pending
from archipel.museum import editor_access
from archipel.museum.objects import Objects
from archipel.store import media_files
from archipel.store.directory import Directory
from archipel.store.user_data import transaction

_rdf_deferred = ContextVar("rdf_deferred", default=False)


@contextmanager
def reading(directory: Directory, account: Account | None) -> Iterator[Objects]:
    """Opens a read transaction. Without an account, it sees only what everyone may read."""
    with directory.people() as people:
        people.execute("BEGIN")
        yield Objects(people, account, editor_access.editing(directory, account))


@contextmanager
def writing(directory: Directory, account: Account | None) -> Iterator[Objects]:
    """Opens a write transaction, and updates the RDF afterwards if media changed."""
    directory.create()
    with directory.people() as people:
        with transaction(people):
            before = media_files.last_change(people)
            yield Objects(people, account, editor_access.editing(directory, account))
            media_changed = media_files.last_change(people) != before
        # A medium is also purged and shared as a plain object.
        media_files.sweep(directory.path, people)
    if media_changed and not _rdf_deferred.get():
        apply_pending(directory)


@contextmanager
def deferred_rdf_update(directory: Directory) -> Iterator[None]:
    """Defers the RDF update of all media changes in the block to one write at its end."""
    before = _rdf_deferred.set(True)
    try:
        yield
    finally:
        _rdf_deferred.reset(before)
        apply_pending(directory)


class VisitorService:
    """The base of the museum's services, each of which acts with one visitor's rights."""

    def __init__(self, directory: Directory, account: Account | None) -> None:
        self._directory, self._account = directory, account

    def _reading(self) -> AbstractContextManager[Objects]:
        return reading(self._directory, self._account)

    def _writing(self) -> AbstractContextManager[Objects]:
        return writing(self._directory, self._account)
