"""Logging in, and the pages and routes for accounts."""
