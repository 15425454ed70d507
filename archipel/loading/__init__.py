"""Loads items into the catalogue and the RDF, all or nothing. `load.py` runs the steps.

1. `stage/` stores the items that were read, with the editors' corrections (`fields/`).
2. `link/` turns their links into edges, and checks the refinement rule.
3. `terms/` maps an archive's terms to concepts. `mappings/` proposes pairs for review, and its
   `decisions.py` is where Likert answers take effect.
4. `project/` updates the RDF and the record index.

`pending.py` applies the answers and corrections that arrive between loads.
"""
