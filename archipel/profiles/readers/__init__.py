"""Reads what characterisation tools say of files, and identifies files that have no report."""

from archipel.profiles.readers.registry import KINDS, read

__all__ = ["KINDS", "read"]
