"""Infers what follows from the links between concepts, and checks and matches vocabularies.

`closure` walks the hierarchy, `network` expands a query, and `refinement` limits what an archive
may state. `verdicts` turns Likert answers into decisions, which `decisions` tests against other
links. `matching/` aligns two vocabularies, `terms/` maps an archive's terms to base concepts,
`validation/` is `archipel check`, and `conflicts/` applies conflict rules.
"""
