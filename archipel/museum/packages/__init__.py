"""A collection with its records, concepts and media, as one file for another node."""
