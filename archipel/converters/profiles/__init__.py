"""Reads what characterisation tools say of files, and identifies files that have no report."""

from archipel.converters.profiles.registry import KINDS, read

__all__ = ["KINDS", "read"]
