"""The union catalogue as people read it: one unit, lists of units, and reports."""

from archipel.queries.units.listings import Order, UnitKind, listing
from archipel.queries.units.model import UnitList, UnitReport, UnitSummary, UnitView
from archipel.queries.units.reports import report
from archipel.queries.units.showing import unit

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
