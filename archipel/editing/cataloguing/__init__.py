"""Makes and edits whole records, and stores each change as a correction."""
