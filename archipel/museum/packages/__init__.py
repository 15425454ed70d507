"""Exports and imports a collection, with its records, concepts and media, as one file."""
