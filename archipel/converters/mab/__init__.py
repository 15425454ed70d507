"""Reads MAB2, the German library exchange format, as band, diskette, MABxml or Aleph XML.

`authorities` reads the fields of subject, person and body records, and `titles` those of title
records. `plain` and `xmlforms` split a file into records, and `fields` parses a field's content.
"""

from archipel.converters.mab.reader import as_text, read, sniff

__all__ = ["as_text", "read", "sniff"]
