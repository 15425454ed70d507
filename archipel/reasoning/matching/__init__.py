"""Finds the concepts of two vocabularies that may be equivalent, narrower or broader.

`alignment` runs the steps: `candidates` picks the pairs, `measures` compares them, `scores` rates
them and `selection` chooses among them. `files` is `archipel match`.
"""
