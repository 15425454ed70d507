"""Finds the subjects whose triples differ from those last sent to the external store."""

import hashlib
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from io import BytesIO
from typing import TYPE_CHECKING

import pyoxigraph as ox

from archipel.hosting.external_store.sync_state import Change, SyncState

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

_BLOCK_BYTES = 1 << 20
# Oxigraph's index of a graph keeps each subject's triples together.
_runs = re.compile(rb"([^ ]+) [^\n]*\n(?:\1 [^\n]*\n)*+").finditer


def _change(subject: bytes, triples: bytes, sent: bytes | None) -> Change | None:
    lines = sorted(triples.split(b"\n")[:-1])
    digest = hashlib.blake2b(b"\n".join(lines), digest_size=12).digest()
    return None if digest == sent else Change(subject, lines, digest, sent is not None)


def among(store: ox.Store, state: SyncState, iris: Iterable[str]) -> Iterator[tuple[str, Change]]:
    """Compares only these subjects, and yields each change with its graph."""
    for iri in iris:
        held: dict[str, list[ox.Triple]] = defaultdict(list)
        try:
            node = ox.NamedNode(iri)
        except ValueError:
            # Loads are lenient about IRIs, and so must this be.
            (parsed,) = ox.parse(f"<{iri}> <a:> <a:> .", ox.RdfFormat.N_TRIPLES, lenient=True)
            assert isinstance(parsed.subject, ox.NamedNode)
            node = parsed.subject
        for quad in store.quads_for_pattern(node, None, None):
            held[str(quad.graph_name)[1:-1]].append(quad.triple)
        sent = state.digests_of(subject := str(node).encode())
        for graph in held.keys() | sent.keys():
            triples = ox.serialize(held[graph], format=ox.RdfFormat.N_TRIPLES) or b""
            if change := _change(subject, triples, sent.get(graph)):
                yield graph, change


def throughout(
    store: ox.Store,
    graph: str,
    sent: dict[bytes, bytes],
    found: Callable[[Change], None],
    read: Callable[[], None],
) -> None:
    """Compares a whole graph with `sent`, which it empties. Calls `read` after each block."""

    def compare(subject: bytes, triples: bytes) -> None:
        if change := _change(subject, triples, sent.pop(subject, None)):
            found(change)

    class Blocks(BytesIO):
        due = _BLOCK_BYTES

        def write(self, data: "ReadableBuffer", /) -> int:
            written = super().write(data)
            if self.tell() >= self.due:
                block = self.getvalue()
                # The last subject may go on in the next block.
                runs = [*_runs(block, 0, block.rfind(b"\n") + 1)]
                for run in runs[:-1]:
                    compare(run[1], run[0])
                self.seek(0)
                self.truncate()
                super().write(block[runs[-1].start() if runs else 0 :])
                self.due = 2 * self.tell() + _BLOCK_BYTES
                read()
            return written

    store.dump(rest := Blocks(), ox.RdfFormat.N_TRIPLES, from_graph=ox.NamedNode(graph))
    for run in _runs(rest.getvalue()):
        compare(run[1], run[0])
    for subject in list(sent):
        compare(subject, b"")
