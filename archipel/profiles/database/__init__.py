"""Stores content profiles as Parquet files, and resolves their conflicts with DuckDB."""
