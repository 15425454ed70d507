"""Cuts a MARC file into pieces for workers, unparsed if it is ISO 2709 or plain MARCXML."""

from collections.abc import Iterator
from functools import partial

from msgspec import msgpack

from archipel.converters.flaws import Flaw
from archipel.converters.marc import iso2709, marcxml, reader, regular
from archipel.converters.marc.fields import Deletion, MarcRecord
from archipel.converters.pieces import MiscutError, Piece, parsed_size, runs
from archipel.converters.reading import Options, Reading, Source

SAID_ONCE = ("uncertain-encoding",)

_Parsed = MarcRecord | Deletion | Flaw
_decode = msgpack.Decoder(list[_Parsed]).decode


def can_cut(source: Source) -> bool:
    """Tells whether the file is no harvest, whose deletions depend on earlier records."""
    return not reader.is_harvest(source.head)


def pieces(source: Source, options: Options, skip: int | None = None) -> Iterator[Piece]:
    encoding = reader.named_encoding(options)
    origin = (source.name, source.head, options)
    if not marcxml.sniff(source):
        for before, raws, size in runs(iso2709.unparsed(source), len):
            yield Piece(partial(_binary, raws, *origin, before), size)
    elif skip is None:
        before = 0
        try:
            for prefix, raws in regular.unparsed(source):
                yield Piece(partial(_plain, prefix, raws, *origin, before), sum(map(len, raws)))
                before += len(raws)
        except regular.IrregularError:
            raise MiscutError(before) from None
    else:
        for before, run, size in runs(marcxml.parsed(source, encoding, skip), parsed_size, skip):
            yield Piece(partial(_parsed, msgpack.encode(run), *origin, before), size)


def _binary(raws: list[bytes], name: str, head: bytes, options: Options, before: int) -> Reading:
    records = iso2709.parsed(raws, head, reader.named_encoding(options))
    return reader.entries(records, name, head, options, before)


def _plain(
    prefix: str, raws: list[bytes], name: str, head: bytes, options: Options, before: int
) -> Reading:
    def records() -> Iterator[MarcRecord]:
        done = before
        try:
            for record in regular.parsed(prefix, raws):
                done += 1
                yield record
        except regular.IrregularError:
            raise MiscutError(done) from None

    return reader.entries(records(), name, head, options, before)


def _parsed(run: bytes, name: str, head: bytes, options: Options, before: int) -> Reading:
    return reader.entries(_decode(run), name, head, options, before)
