"""Analyses a profile: filters, histograms, views, samples, and each object's RDF."""
