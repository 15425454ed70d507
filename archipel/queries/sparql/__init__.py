"""Runs SPARQL queries from anyone, read-only, in worker processes that can be killed."""

from archipel.queries.sparql.exchange import (
    Answer,
    BusyError,
    Limits,
    NotAcceptableError,
    RefusedError,
    Request,
    ServiceError,
)
from archipel.queries.sparql.formats import FORMATS
from archipel.queries.sparql.library import NamedQuery, Parameter, named_queries
from archipel.queries.sparql.pool import Workers

__all__ = [
    "FORMATS",
    "Answer",
    "BusyError",
    "Limits",
    "NamedQuery",
    "NotAcceptableError",
    "Parameter",
    "RefusedError",
    "Request",
    "ServiceError",
    "Workers",
    "named_queries",
]
