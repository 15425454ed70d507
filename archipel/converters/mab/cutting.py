"""Cuts a MAB2 file into pieces. It is decoded first, since all its words decide the encoding."""

from collections.abc import Iterator
from functools import partial

from msgspec import msgpack

from archipel.converters.flaws import Flaw
from archipel.converters.mab import reader
from archipel.converters.mab.fields import MabRecord
from archipel.converters.pieces import Piece, parsed_size, runs
from archipel.converters.reading import Options, Reading, Source

SAID_ONCE = ()

_decode = msgpack.Decoder(list[MabRecord | Flaw]).decode


def can_cut(source: Source) -> bool:
    return True


def pieces(source: Source, options: Options, skip: int | None = None) -> Iterator[Piece]:
    for before, run, size in runs(reader.records(source, options), parsed_size):
        yield Piece(partial(_read, msgpack.encode(run), source.name, options, before), size)


def _read(run: bytes, name: str, options: Options, before: int) -> Reading:
    return reader.entries(_decode(run), name, options, before)
