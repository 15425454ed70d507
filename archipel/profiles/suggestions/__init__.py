"""Suggests rules from a profile's conflicts, for reviewers to confirm or reject."""
