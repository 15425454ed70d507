"""Reads MARC 21 authority and bibliographic records and UNIMARC authorities.

`authorities`, `titles` and `unimarc` read the fields. `iso2709` and `marcxml` parse the files.
"""

from archipel.converters.marc.reader import as_text, read, sniff

__all__ = ["as_text", "read", "sniff"]
