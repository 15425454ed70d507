"""Keeps a conversion's items in a temporary file between its two passes."""

import os
from collections.abc import Iterator
from typing import IO

from msgspec import Raw, Struct, msgpack

from archipel.converters.serialisation import Spelled
from archipel.ontology.model import Item, Place

_encode = msgpack.Encoder().encode
_unpack = msgpack.Decoder(tuple[Place, Item]).decode


class Waiting(Struct, gc=False, array_like=True):
    iri: str
    spelled: Spelled
    citations: list[int] | None
    """The numbers of a concept's links, if it has no other need of the linker."""
    packed: Raw

    def unpacked(self) -> tuple[Place, Item]:
        return _unpack(self.packed)


_decode = msgpack.Decoder(Waiting).decode


class Spool:
    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._size = 0

    def add(self, place: Place, item: Item, spelled: Spelled, citations: list[int] | None) -> int:
        """Appends an item, and returns the position by which `at` finds it."""
        data = _encode((item.iri, spelled, citations, (place, item)))
        position = self._size
        self._size += self._file.write(len(data).to_bytes(8) + data)
        return position

    def at(self, position: int) -> Waiting:
        self._file.seek(position)
        found = _decode(self._file.read(int.from_bytes(self._file.read(8))))
        self._file.seek(0, os.SEEK_END)
        return found

    def __iter__(self) -> Iterator[Waiting]:
        read = self._file.read
        self._file.seek(0)
        while size := int.from_bytes(read(8)):
            yield _decode(read(size))
