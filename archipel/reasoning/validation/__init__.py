"""Checking files or the store: gathers their statements, and reports what the checks find."""
