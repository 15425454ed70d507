"""Edits the rules for composite records: field rules, substitutions and conflict rules."""
