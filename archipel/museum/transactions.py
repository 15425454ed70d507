"""The transactions in which a visitor reads or changes the museum's objects."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from archipel.accounts.roles import Account
from archipel.loading.pending import catch_up
from archipel.museum import editor_access
from archipel.museum.objects import Objects
from archipel.store import media_files
from archipel.store.directory import Directory
from archipel.store.user_data import transaction

_publishing_later = ContextVar("publishing_later", default=False)


@contextmanager
def reading(directory: Directory, account: Account | None) -> Iterator[Objects]:
    """One state throughout. Without an account, only what everyone may read."""
    with directory.people() as people:
        people.execute("BEGIN")
        yield Objects(people, account, editor_access.editing(directory, account))


@contextmanager
def writing(directory: Directory, account: Account | None) -> Iterator[Objects]:
    """All changes are stored together, or none."""
    directory.create()
    with directory.people() as people:
        with transaction(people):
            before = media_files.last_change(people)
            yield Objects(people, account, editor_access.editing(directory, account))
            media_changed = media_files.last_change(people) != before
        # A medium is also purged and shared as a plain object.
        media_files.sweep(directory.path, people)
    if media_changed and not _publishing_later.get():
        catch_up(directory)


@contextmanager
def published_together(directory: Directory) -> Iterator[None]:
    """Each change within is stored at once, and they reach the RDF in one write at the end."""
    before = _publishing_later.set(True)
    try:
        yield
    finally:
        _publishing_later.reset(before)
        catch_up(directory)
