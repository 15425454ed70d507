"""Carries out editors' changes, with their permissions checked.

`corrections.py` corrects records and concepts, `terms.py` maps terms by hand, `cataloguing/` edits
whole records, and `uploads/` loads files.
"""
