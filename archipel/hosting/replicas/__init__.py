"""Snapshots of what the public may read, for read-only servers."""
