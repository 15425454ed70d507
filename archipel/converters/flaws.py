"""What is wrong with one record, in the formats that are parsed first and mapped afterwards."""

from msgspec import Struct


class Flaw(Struct, frozen=True, gc=False, tag_field="is"):
    """A `fatal` one stands for a record. Any other is a note on the record that follows."""

    code: str
    message: str
    fatal: bool = False
    id: str = ""


class UnusableRecordError(Exception):
    """The record cannot be parsed, or lacks what its type needs."""

    def __init__(self, code: str, cause: str) -> None:
        super().__init__(cause)
        self.code = code
