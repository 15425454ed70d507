"""Record linking, work units, composite records and conflict rules."""
