"""Searches records by their fields: `syntax` parses a query, and `evaluation` runs it."""

from archipel.queries.records.downloads import FORMATS, download
from archipel.queries.records.fields import Coverage, coverage
from archipel.queries.records.record_search import Order, RecordHit, RecordSearch, search
from archipel.queries.records.syntax import SearchError
from archipel.queries.records.tallies import TermOrder, Terms, terms

__all__ = [
    "FORMATS",
    "Coverage",
    "Order",
    "RecordHit",
    "RecordSearch",
    "SearchError",
    "TermOrder",
    "Terms",
    "coverage",
    "download",
    "search",
    "terms",
]
