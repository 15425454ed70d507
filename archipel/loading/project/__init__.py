"""Step 4 of a load: brings the RDF and the record index up to date."""
