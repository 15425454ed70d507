"""Serialises an item's own triples for a conversion, so that only its links remain to be added."""

from dataclasses import dataclass

from msgspec import Struct

from archipel.converters import triples, turtle
from archipel.converters.owl import as_owl
from archipel.ontology.model import Item, Text

_LINKING = {*triples.LINK.values(), triples.subject_text(Text("")).partition(" ")[0]}


class Spelled(Struct, frozen=True, gc=False, array_like=True):
    text: str
    said: list[str]
    """The statements that are written along with the links, since a link may duplicate them."""
    others: list[tuple[str, str]]
    """What is said of the item's blank nodes, and of things that other items may mention too."""


@dataclass(frozen=True, slots=True)
class Speller:
    """Writes Turtle, or else N-Triples."""

    is_turtle: bool
    owl: bool

    def item(self, item: Item, key: str) -> Spelled:
        """Serialises the item's own triples. `key` names the blank nodes."""
        own, waiting, others = triples.head(item), [], []
        for subject, predicate, value in triples.statements(item, key, skolem=False):
            if subject:
                others.append((subject, f"{predicate} {value}"))
            elif predicate in _LINKING:
                waiting.append(f"{predicate} {value}")
            else:
                own.append(f"{predicate} {value}")
        if self.owl:
            return Spelled("", own + waiting, others)
        return Spelled(self.block(f"<{item.iri}>", own), waiting, others)

    def block(self, subject: str, said: list[str], begun: str = "") -> str:
        """Returns the text of a subject's distinct triples, continuing the block `begun`."""
        if not said:
            return begun
        distinct = dict.fromkeys(said)
        if self.is_turtle:
            return turtle.block(subject, distinct, begun)
        if self.owl:
            return "".join([f"{term} {rest} .\n" for term, rest in as_owl(subject, [*distinct])])
        return f"{begun}{subject} " + f" .\n{subject} ".join(distinct) + " .\n"
