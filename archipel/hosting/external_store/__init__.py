"""Publishes the RDF to an external SPARQL 1.1 store (`sync.py`), and answers queries from it."""
