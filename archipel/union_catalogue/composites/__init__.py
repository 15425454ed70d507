"""Builds composite records (`pipeline.py`): a unit's preferred values, sources and variants."""
