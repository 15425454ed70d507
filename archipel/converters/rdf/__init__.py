"""Reads SKOS, OWL class hierarchies and VRA RDF. All files of one call form one graph.

`parser` fills the `graph`, `survey` finds its concepts, and `items` reads each subject's triples.
"""

from archipel.converters.rdf.batch import Batch
from archipel.converters.rdf.syntax import sniff

__all__ = ["Batch", "sniff"]
