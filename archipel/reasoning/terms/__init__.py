"""Matching an archive's terms and own concepts to the concepts of the base vocabularies."""
