"""The routes that answer in RDF."""
