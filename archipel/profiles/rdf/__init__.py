"""Writes content profiles as RDF, and matches their files to image records."""
