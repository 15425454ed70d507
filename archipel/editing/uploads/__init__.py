"""Keeps the files that editors upload, and previews and loads them in a worker process."""
