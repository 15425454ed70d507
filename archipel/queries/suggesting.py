"""Keeps `suggest` where the manual of earlier releases names it."""

from archipel.queries.autocomplete import suggest

__all__ = ["suggest"]
