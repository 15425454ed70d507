"""Reads the network's data: concept queries, record search, browsing and SPARQL.

`find` is the network query and `search` the search box. `records/` searches by field, `browse/`
gathers what pages show, `sparql/` runs SPARQL, and `oai/` answers harvesters.
"""
