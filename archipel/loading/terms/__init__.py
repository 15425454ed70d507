"""Finds an archive's terms in its records, and maps them to concepts.

`values.py` reads the terms, and `rematch.py` maps them with the matcher in `reasoning/terms/`.
"""
