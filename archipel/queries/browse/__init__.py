"""Gathers the data that the browsing pages show: one function a page, each of bounded size."""

from archipel.queries.browse.chains import Connection, connection
from archipel.queries.browse.concept import ConceptView, concept
from archipel.queries.browse.holdings import (
    ArchiveView,
    Overview,
    Vocabulary,
    archive,
    overview,
    vocabulary,
)
from archipel.queries.browse.origin import native
from archipel.queries.browse.record import RecordView, record

__all__ = [
    "ArchiveView",
    "ConceptView",
    "Connection",
    "Overview",
    "RecordView",
    "Vocabulary",
    "archive",
    "concept",
    "connection",
    "native",
    "overview",
    "record",
    "vocabulary",
]
