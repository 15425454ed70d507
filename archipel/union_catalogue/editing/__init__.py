"""Composite records: reading them, and the rules by which they are made."""
