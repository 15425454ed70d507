"""The engine that is kept between readers."""

import pytest

from archipel.curation.profiles import engine, standby
from archipel.errors import StoreError

TABLES = "SELECT table_name FROM duckdb_tables()"


def test_no_reader_sees_the_tables_of_another():
    with standby.borrowed() as first:
        engine.fill(first, "own", [("a",)], object="VARCHAR")
        assert first.execute(TABLES).fetchall() == [("own",)]
        with standby.borrowed() as meanwhile:
            assert meanwhile.execute(TABLES).fetchall() == []
    with standby.borrowed() as later:
        assert later.execute(TABLES).fetchall() == []


def test_a_damaged_file_is_explained_and_the_next_reader_is_served(tmp_path):
    (damaged := tmp_path / "a.parquet").write_text("This is no table.")
    with pytest.raises(StoreError, match="restore a backup"), standby.borrowed() as connection:
        connection.execute(f"FROM {engine.parquet(damaged)}")
    with standby.borrowed() as connection:
        assert connection.execute("SELECT 1").fetchall() == [(1,)]
