"""Checks the quality of vocabularies and records, for `archipel check`.

`files` checks files and `stored` the store, both by the checks in `rules/`. `repair` writes a
repaired copy with Skosify, and `consistency` runs an OWL reasoner through Owlready2.
"""
