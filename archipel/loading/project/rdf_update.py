"""Updates the next RDF generation from the catalogue, in place or by rebuilding it."""

from archipel.loading import derived
from archipel.loading.changes import Changes, batches
from archipel.loading.project import peer_digests, record_index
from archipel.loading.project.triples import Projection, own_nquads
from archipel.ontology.graph import Node
from archipel.ontology.model import Item
from archipel.progress import Progress
from archipel.store.directory import Write

_REBUILD_SHARE = 0.25
"""Changing a subject in place costs about four times what writing it afresh does."""


class RdfUpdate:
    def __init__(self, write: Write, changes: Changes) -> None:
        self._write = write
        self._changes = changes
        self._ahead: set[int] = set()
        self._outdated: set[int] = set()
        self._rebuilt = False

    def start(self, items: list[tuple[Node, Item]]) -> None:
        """Sends new items' own triples ahead, so that Oxigraph works while the rest is read."""
        first_new = self._write.draft.first_new_id
        self._outdated.update(node.id for node, _ in items if node.id in self._ahead)
        if new := [(n, i) for n, i in items if n.id >= first_new and n.id not in self._ahead]:
            self._ahead.update(node.id for node, _ in new)
            self._write.rdf().add(own_nquads(new))

    def finish(self, progress: Progress) -> set[int]:
        """Writes the remaining triples, and returns the nodes whose closure was cut short."""
        cut_short = self._project(progress)
        for step in derived.steps():
            step.refresh(self._write, self._changes, self._rebuilt, progress)
        return cut_short

    def _project(self, progress: Progress) -> set[int]:
        draft, changes = self._write.draft, self._changes
        if not changes.touched:
            return set()
        peer_digests.refresh(changes)
        old = sorted(
            {node for node in changes.touched if node < draft.first_new_id} | self._outdated
        )
        new = sorted(changes.touched.difference(old))
        if len(old) >= _REBUILD_SHARE * (draft.last_id() + 1):
            old, new = [], draft.column("SELECT id FROM node ORDER BY id")
            self._write.clear_rdf()
            self._ahead.clear()
            self._rebuilt = True
        rdf = self._write.rdf()
        projection = Projection(draft)
        done = 0
        # Replacements go first: a new node may have the IRI that an old one gave up.
        for batch in batches(old):
            stale = [iri for node in batch for iri in changes.stale.get(node, ())]
            subjects = [iri for iri in draft.iris(batch).values() if " " not in iri]
            rdf.replace(subjects + stale, projection.nquads(batch))
            progress("Storing", done := done + len(batch), len(old) + len(new))
        for batch in batches(new):
            rdf.add(projection.nquads(batch, self._ahead))
            progress("Storing", done := done + len(batch), len(old) + len(new))
        rdf.send()
        record_index.refresh(changes)
        return projection.cut_short
