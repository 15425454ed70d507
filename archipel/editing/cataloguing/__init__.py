"""Cataloguing: making and editing whole records, as corrections."""
