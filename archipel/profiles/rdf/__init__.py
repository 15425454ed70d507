"""Content profiles as RDF, tied to the image records that they describe."""
