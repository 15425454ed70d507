"""Reads and writes the data directory: the SQLite catalogue, its RDF, and the user data.

`directory.py` opens read transactions and atomic writes. `catalogue.py` reads, `draft.py` writes,
`generations.py` keeps the RDF, and `formats/` has the schema.
"""
