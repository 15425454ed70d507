"""Running a node for others.

`replicas/` writes snapshots for read-only servers. `external_store/` publishes to a SPARQL store
and answers queries from it. `activity.py` and `usage.py` report to administrators.
"""
