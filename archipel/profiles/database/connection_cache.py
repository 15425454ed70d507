"""Caches one DuckDB connection for small collections, as opening it costs more than a query."""

import atexit
import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from archipel.profiles.database.connection import Connection, connected

SMALL = 100_000
"""Observations. So few are read as quickly by one thread, and leave little memory behind."""

_idle: dict[int, tuple[ExitStack, Connection]] = {}
"""By process, as a forked one must not use its parent's."""


@contextmanager
def fresh() -> Iterator[Connection]:
    with (
        TemporaryDirectory(prefix="archipel-profile-") as scratch,
        connected(Path(scratch)) as connection,
    ):
        yield connection


@contextmanager
def borrowed() -> Iterator[Connection]:
    """Lends the cached database to one reader, with private temp tables. An error closes it."""
    try:
        kept, database = _idle.pop(os.getpid())
    except KeyError:
        kept, database = _started()
    with kept:
        with database.cursor() as connection:
            connection.execute("SET enable_progress_bar = false")
            yield connection
        own = kept.pop_all(), database
    if _idle.setdefault(os.getpid(), own) is not own:
        own[0].close()


def _started() -> tuple[ExitStack, Connection]:
    with ExitStack() as stack:
        database = stack.enter_context(fresh())
        # Files are read by descriptor, so one name soon stands for another file.
        database.execute("SET enable_external_file_cache = false; SET threads = 1")
        return stack.pop_all(), database


@atexit.register
def _stop() -> None:
    with suppress(KeyError):
        _idle.pop(os.getpid())[0].close()
