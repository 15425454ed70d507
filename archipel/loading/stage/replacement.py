"""Handles an item that has the IRI of an earlier one: id clashes, and labels of deletions."""

from msgspec.structs import replace

from archipel.ontology.graph import Node
from archipel.ontology.model import Concept, Entry, Item, Native, Text, Withdrawal

_FILES = {"s": "subject", "r": "subject", "x": "subject", "p": "person", "k": "body"}
"""The authority file of each MAB record type."""


def other_authority_file(earlier: Native | None, kind: str, entry: Entry) -> str | None:
    """Returns an error message if the entry only shares its id with another MAB file's record."""
    was, now = authority_file(earlier), authority_file(entry.native)
    if not was or not now or was == now:
        return None
    if kind == (entry.item.kind if isinstance(entry.item, Concept) else now):
        return None
    return (
        f"this {now} record has the id of the {was} record {entry.item.iri}; skipped. Load each"
        " authority file with a --base-uri of its own, or delete the other record first."
    )


def authority_file(native: Native | None) -> str | None:
    """Returns the MAB authority file that a record is from, or None."""
    if native is None or not native.format.startswith("mab"):
        return None
    from archipel.converters.mab import as_text

    leader = as_text(native).partition("\n")[0]
    return _FILES.get(leader.rstrip()[-1:].lower())


def with_last_label(item: Item, previous: Item | None, old: Node | None = None) -> Item:
    """Gives a withdrawal without a label its concept's last label, so that it can be named."""
    if not isinstance(item, Withdrawal) or item.labels or item.of_record:
        return item
    if isinstance(previous, Concept | Withdrawal):
        return replace(item, labels=previous.labels)
    return replace(item, labels=(Text(old.label, old.language),)) if old and old.label else item
