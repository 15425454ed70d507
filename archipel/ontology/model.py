"""Defines what every reader produces and the store keeps: concepts, records and their links.

These are frozen structs rather than dataclasses because a load builds and serialises millions.
The store keeps them as JSON, so field names and enum values are part of the data format.
"""

from enum import StrEnum

from msgspec import Struct

from archipel.ontology.namespaces import DCTERMS, OWL, SKOS


class Text(Struct, frozen=True, gc=False, array_like=True):
    """A label or title, cleaned by `terms.clean`, with a lower-case language tag or none."""

    value: str
    language: str = ""


class Statement(Struct, frozen=True, gc=False, array_like=True):
    """A triple that needs no resolving.

    `predicate` is a bare IRI and `object` an N-Triples term. `subject` is empty for the item
    itself, a blank node (`_:b1`, private to the item) or the term of something the item cites.
    """

    predicate: str
    object: str
    subject: str = ""


class Relation(StrEnum):
    BROADER = "broader"
    NARROWER = "narrower"
    RELATED = "related"
    EXACT_MATCH = "exactMatch"
    SAME_AS = "sameAs"
    BROAD_MATCH = "broadMatch"
    NARROW_MATCH = "narrowMatch"
    RELATED_MATCH = "relatedMatch"
    CLOSE_MATCH = "closeMatch"
    SUBJECT = "subject"
    REPLACED_BY = "isReplacedBy"


PREDICATES: dict[Relation, str] = {relation: SKOS + relation for relation in Relation} | {
    Relation.SAME_AS: OWL + "sameAs",
    Relation.SUBJECT: DCTERMS + "subject",
    Relation.REPLACED_BY: DCTERMS + "isReplacedBy",
}


class Link(Struct, frozen=True, gc=False, omit_defaults=True):
    """A pointer to a concept, as the source spelled it: by IRI, by id, by heading, or several.

    An `authorised` link vouches that its target exists in an authority file, so a placeholder
    stands in until the record arrives. Any other link that finds no concept keeps its IRI as a
    link to the outside, or else its label as text. `kind` tells homonyms apart.
    """

    relation: Relation
    iri: str = ""
    id: str = ""
    label: str = ""
    language: str = ""
    kind: str = ""
    authorised: bool = False


class Concept(Struct, frozen=True, gc=False, omit_defaults=True, tag=True):
    """A heading of a vocabulary.

    `ids` are the identifiers its record states, its own first; `former_ids` were redirected to
    it. `synonyms` are alternative labels that also make it equivalent to a concept so headed.
    `kind` is topic, place, person, body, title, form or time, where the source says.
    An `untyped` one was taken for a concept by its label alone, and replaces no typed one.
    """

    iri: str
    labels: tuple[Text, ...] = ()
    alt_labels: tuple[Text, ...] = ()
    synonyms: tuple[Text, ...] = ()
    hidden_labels: tuple[Text, ...] = ()
    ids: tuple[str, ...] = ()
    former_ids: tuple[str, ...] = ()
    kind: str = ""
    scheme: str = ""
    links: tuple[Link, ...] = ()
    statements: tuple[Statement, ...] = ()
    untyped: bool = False


class Record(Struct, frozen=True, gc=False, omit_defaults=True, tag=True):
    """A catalogue record. `kind` is Work, Image or Collection; the preferred title comes first."""

    iri: str
    kind: str = "Work"
    titles: tuple[Text, ...] = ()
    ids: tuple[str, ...] = ()
    links: tuple[Link, ...] = ()
    statements: tuple[Statement, ...] = ()


class Withdrawal(Struct, frozen=True, gc=False, omit_defaults=True, tag=True):
    """A deletion, or with a `REPLACED_BY` link a redirect, of the concept or record at `iri`."""

    iri: str
    of_record: bool = False
    labels: tuple[Text, ...] = ()
    ids: tuple[str, ...] = ()
    links: tuple[Link, ...] = ()
    statements: tuple[Statement, ...] = ()


class Description(Struct, frozen=True, gc=False, omit_defaults=True, tag=True):
    """Statements about something that the input does not define as a concept or a record.

    That is a scheme, a collection or an agent, or a concept that is defined elsewhere.
    It adds to what is known about `iri` and replaces no concept or record.
    """

    iri: str
    links: tuple[Link, ...] = ()
    statements: tuple[Statement, ...] = ()


Item = Concept | Record | Withdrawal | Description


class Place(Struct, frozen=True, gc=False, array_like=True):
    """Where something stands in the input: `swd.mab, record 412 (id 4768182)`."""

    file: str
    position: str = ""

    def __str__(self) -> str:
        return f"{self.file}, {self.position}" if self.position else self.file


class Native(Struct, frozen=True, gc=False):
    """A record's bytes as its file held them, with the format's name and a Python codec name."""

    format: str
    encoding: str
    content: bytes


class Entry(Struct, frozen=True, gc=False):
    """One item as it was read."""

    item: Item
    place: Place
    native: Native | None = None
    row_digest: bytes = b""
    """The digest of the table row that it came from; see `converters/row_digests.py`."""


class Severity(StrEnum):
    REFUSED = "refused"
    """Nothing of a file could be read."""
    SKIPPED = "skipped"
    """A record, or the rest of a file, was left out."""
    NOTE = "note"
    """Everything was kept, but someone should look."""


class Problem(Struct, frozen=True, gc=False):
    """Something wrong with the input. `code` names its kind, so that problems can be counted."""

    place: Place
    code: str
    message: str
    severity: Severity = Severity.NOTE
    count: int = 1
    """How many records or statements it stands for."""

    def __str__(self) -> str:
        return f"{self.place}: {self.message}"
