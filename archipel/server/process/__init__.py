"""The running server: its loop, its log, and what it does between requests."""
