"""Defines editors' corrections, and an archive's institutional record."""

from enum import StrEnum

from msgspec import Struct


class Operation(StrEnum):
    SET = "set"
    ADD = "add"
    REMOVE = "remove"
    CREATE = "create"
    """Makes a local concept. The values are its label and then its broader concepts."""
    RETIRE = "retire"
    """Withdraws a local concept. The value, if there is one, is its successor."""
    CATALOGUE = "catalogue"
    """Makes an empty record, which later corrections fill. The value is its kind."""
    UNLIST = "unlist"
    """Withdraws a record."""
    WITHDRAW = "withdraw"
    """Takes back an earlier correction."""


class Value(Struct, frozen=True, omit_defaults=True):
    """One value of a field. One that points to a concept may do so by `iri` or `id` alone."""

    text: str = ""
    language: str = ""
    iri: str = ""
    id: str = ""
    details: tuple[tuple[str, str], ...] = ()
    """Such as an agent's role, or the ends of a date's range."""

    def __str__(self) -> str:
        name = f"<{self.iri}>" if self.iri else f"id {self.id}" if self.id else ""
        if self.text:
            name = f'"{self.text}"' + (f"@{self.language}" if self.language else "")
        details = ", ".join(f"{detail} {text}" for detail, text in self.details)
        return f"{name} ({details})".lstrip() if details else name


Values = tuple[Value, ...]


class Correction(Struct, frozen=True):
    """A change that is laid over a contributed record or local concept."""

    archive: str
    iri: str
    operation: Operation
    field: str = ""
    values: Values = ()
    language: str = ""
    """Where given, `SET` leaves the values in other languages alone."""
    contributed: Values = ()
    """What the source had in the field when the correction was made."""
    before: Values = ()
    """What the field had then, with earlier corrections."""
    undoes: int = 0
    reason: str = ""
    number: int = 0
    time: str = ""
    exact: bool = False
    """Whether a value without details replaces an equal one that has some."""

    def __str__(self) -> str:
        listed = ", ".join(map(str, self.values))
        match self.operation:
            case Operation.SET:
                return f"set {self.field} to {listed}" if listed else f"clear {self.field}"
            case Operation.CREATE:
                return f"create {self.values[0]} under {', '.join(map(str, self.values[1:]))}"
            case Operation.RETIRE:
                return f"retire in favour of {listed}" if listed else "retire"
            case Operation.CATALOGUE:
                return "catalogue the record"
            case Operation.UNLIST:
                return "withdraw the record"
            case Operation.WITHDRAW:
                return f"withdraw correction {self.undoes}"
        return f"{self.operation} {self.field} {listed}"

    @property
    def places(self) -> bool:
        """Returns whether it affects a concept's parents."""
        return self.field == "broader" or self.operation in (Operation.CREATE, Operation.RETIRE)

    @property
    def displaces(self) -> bool:
        """Returns whether it also overrides the parents that other items give the concept."""
        return self.places and self.operation not in (Operation.CREATE, Operation.ADD)


class Standing(StrEnum):
    IN_FORCE = "in force"
    SOURCE_CHANGED = "source changed"
    """In force, over another value than the one that the editor saw."""
    ADOPTED = "adopted"
    """The source now says the same."""
    SUPERSEDED = "superseded"
    """A later correction has set the field."""
    DORMANT = "dormant"
    """Its record or concept is withdrawn, and it applies again if that returns."""
    PENDING = "pending"
    """Stored, and waiting for a load to end."""
    HELD = "held"
    """The load that it waited for left it in breach of the refinement rule."""
    WITHDRAWN = "withdrawn"
    DONE = "done"
    """Said of a withdrawal that has taken effect."""


class Laid(Struct, frozen=True):
    """An applied correction, with its standing and the source's present values in its field."""

    correction: Correction
    standing: Standing = Standing.IN_FORCE
    contributed: Values = ()


class Institution(Struct, frozen=True):
    """Who stands behind an archive, and on what terms its records may be used."""

    full_name: str = ""
    contact: str = ""
    email: str = ""
    telephone: str = ""
    address: str = ""
    homepage: str = ""
    terms: str = ""
    licence: str = ""
