"""Keeping an external SPARQL 1.1 store in step, and answering queries from it."""
