"""Step 3 of a load: proposes mappings, and puts reviewers' Likert answers into force."""
