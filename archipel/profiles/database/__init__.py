"""Content profiles: what tools say of files, kept and analysed with DuckDB."""
