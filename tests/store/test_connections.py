import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from archipel.store.connections import Spares, connect


def made(file, *numbers):
    with closing(connect(file)) as connection:
        connection.execute("PRAGMA journal_mode = WAL")
        connection.execute("CREATE TABLE t (n)")
        connection.executemany("INSERT INTO t VALUES (?)", [(n,) for n in numbers])
    return file


def read(file, spares):
    with closing(connect(file, spares)) as connection:
        return [n for (n,) in connection.execute("SELECT n FROM t")]


@pytest.fixture
def file(tmp_path):
    return made(tmp_path / "a.sqlite", 1, 2, 3)


@pytest.fixture
def spares():
    with closing(Spares()) as spares:
        yield spares


def test_a_connection_serves_again_but_never_two_at_once(file, spares):
    (first := connect(file, spares)).close()
    with closing(connect(file, spares)) as second, closing(connect(file, spares)) as third:
        assert first is second is not third
    with ThreadPoolExecutor(1) as other:
        assert other.submit(read, file, spares).result() == [1, 2, 3]


def test_a_half_read_cursor_does_not_hide_later_writes(file, spares):
    with closing(connect(file, spares)) as connection:
        rows = connection.execute("SELECT n FROM t")
        assert next(rows) == (1,)
    with closing(connect(file)) as writer:
        writer.execute("DELETE FROM t WHERE n = 2")
    assert read(file, spares) == [1, 3]


def test_what_was_not_committed_is_taken_back(file, spares):
    with closing(connect(file, spares)) as connection:
        connection.execute("BEGIN")
        connection.execute("DELETE FROM t")
    assert read(file, spares) == [1, 2, 3]


def test_a_replaced_file_is_opened_afresh(file, spares):
    assert read(file, spares) == [1, 2, 3]
    made(file.with_name("b.sqlite"), 7).replace(file)
    assert read(file, spares) == [7]


def test_closing_ends_idle_connections_and_those_that_come_back(file, spares):
    idle, lent = connect(file, spares), connect(file, spares)
    idle.close()
    spares.close()
    lent.close()
    for connection in (idle, lent):
        with pytest.raises(sqlite3.ProgrammingError, match="closed"):
            connection.execute("SELECT 1")
