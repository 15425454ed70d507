"""Reads the union catalogue: one unit, lists of units, and reports."""

from archipel.union_catalogue.queries.listings import Order, UnitKind, listing
from archipel.union_catalogue.queries.model import UnitList, UnitReport, UnitSummary, UnitView
from archipel.union_catalogue.queries.reports import report
from archipel.union_catalogue.queries.unit_view import unit

__all__ = [
    "Order",
    "UnitKind",
    "UnitList",
    "UnitReport",
    "UnitSummary",
    "UnitView",
    "listing",
    "report",
    "unit",
]
