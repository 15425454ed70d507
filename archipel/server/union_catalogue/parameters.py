"""The parameters of the union catalogue's routes."""

from archipel.server import parameters as p
from archipel.union_catalogue.queries import Order, UnitKind

IRI = p.Words("iri", "The IRI of a unit, or of one of its members.")
COLLAPSE = p.Flag("collapse", "One hit for each work unit. Peers' hits stay as they are.")
KIND = p.Choice("kind", "Works unless given.", UnitKind, required=False)
DOUBTFUL = p.Count("limit", "How many units of low confidence to list.", default=20, most=200)
LISTING = (
    KIND,
    p.Text("query", "Words of a member's title or name."),
    p.Text("archive", "Only units with a member from this archive."),
    p.Count("least", "Only units with at least so many members."),
    p.Count("most", "Only units with at most so many members; 0 for any number."),
    p.Choice("order", "The largest first unless given.", Order, required=False),
    p.Count("limit", "The most units to return.", default=50, most=1000),
    p.OFFSET,
)
