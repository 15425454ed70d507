"""Composite records: one value for each field of a unit, with its sources and variants."""
