"""Defines the faults of one record, for the readers that parse first and convert afterwards."""

from msgspec import Struct


class Flaw(Struct, frozen=True, gc=False, tag_field="is"):
    """A parser's fault. A `fatal` one replaces a record; any other is a note on the next record."""

    code: str
    message: str
    fatal: bool = False
    id: str = ""


class UnusableRecordError(Exception):
    """The record cannot be parsed, or lacks what its type needs."""

    def __init__(self, code: str, cause: str) -> None:
        super().__init__(cause)
        self.code = code
