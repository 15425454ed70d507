"""The engine that is kept between readers."""

import pytest

from archipel.errors import StoreError
from archipel.profiles.database import connection as engine
from archipel.profiles.database import connection_cache

TABLES = "SELECT table_name FROM duckdb_tables()"


def test_no_reader_sees_the_tables_of_another():
    with connection_cache.borrowed() as first:
        engine.fill(first, "own", [("a",)], object="VARCHAR")
        assert first.execute(TABLES).fetchall() == [("own",)]
        with connection_cache.borrowed() as meanwhile:
            assert meanwhile.execute(TABLES).fetchall() == []
    with connection_cache.borrowed() as later:
        assert later.execute(TABLES).fetchall() == []


def test_a_damaged_file_is_explained_and_the_next_reader_is_served(tmp_path):
    (damaged := tmp_path / "a.parquet").write_text("This is no table.")
    with (
        pytest.raises(StoreError, match="restore a backup"),
        connection_cache.borrowed() as connection,
    ):
        connection.execute(f"FROM {engine.parquet(damaged)}")
    with connection_cache.borrowed() as connection:
        assert connection.execute("SELECT 1").fetchall() == [(1,)]
