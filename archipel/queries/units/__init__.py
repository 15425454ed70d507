"""The union catalogue as people read it: one unit, lists of units, and reports.

unit(catalogue, iri, *, offset=0, link_offset=0) -> UnitView, by a unit's IRI or a member's
listing(catalogue, *, kind, query, archive, least, most, order, limit, offset) -> UnitList
report(catalogue, *, kind, limit) -> UnitReport
"""
