"""Defines the data model, our namespaces and IRIs, and the ontology and shapes as Turtle.

`model.py` has concepts and records, `graph.py` nodes and edges, and `review.py` pairs and events.
"""
