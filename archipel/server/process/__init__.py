"""Runs the server: its loop, its log, replicas, and background syncing and compaction."""
