"""Content profiles: what identification tools say of files, and rules for their conflicts.

`service.py` loads reports and applies rules, and `analysis_service.py` queries the result.
`readers/` parses the reports, `database/` stores them, `analysis/` filters and samples them,
`suggestions/` proposes rules, and `rdf/` puts the resolved values in the RDF.
"""
