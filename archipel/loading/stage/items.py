"""Stores a load's items in the catalogue, each in place of its earlier version."""

from collections import Counter
from collections.abc import Container

import msgspec
from msgspec.structs import replace

from archipel.converters.findings import Findings
from archipel.converters.names import node_of
from archipel.loading.changes import Changes, batches
from archipel.loading.fields.overlay import lay, news
from archipel.loading.project.rdf_update import RdfUpdate
from archipel.loading.stage import unchanged
from archipel.loading.stage.additions import Additions
from archipel.loading.stage.admission import Admission, is_record
from archipel.loading.stage.replacement import other_authority_file, with_last_label
from archipel.loading.stage.writer import ItemWriter, Rewrite
from archipel.ontology.graph import BASE, CONCEPT_KINDS, RECORD_KINDS, UNDEFINED_KINDS, Kind, Node
from archipel.ontology.iris import BASE_CONCEPTS, Namespace
from archipel.ontology.model import (
    Concept,
    Description,
    Entry,
    Item,
    Native,
    Place,
    Problem,
    Severity,
    Withdrawal,
)
from archipel.store import row_digests
from archipel.store.corrections import Overlays

_encode = msgspec.json.Encoder().encode

_MADE_HERE = Place("made in Archipel")
_WITHDRAWN_KINDS = (Kind.WITHDRAWN, Kind.WITHDRAWN_RECORD)


class ItemStage:
    """Stages one archive's entries. Given an `RdfUpdate`, it starts on their RDF at once."""

    def __init__(
        self,
        changes: Changes,
        rdf_update: RdfUpdate | None,
        findings: Findings,
        archive: str,
        namespace: Namespace,
    ) -> None:
        self._rdf_update = rdf_update
        self._draft = changes.draft
        self._findings = findings
        self._archive = archive
        self._history: dict[int, tuple[int, bytes | None, bytes]] = {}
        """For each node met: its kind, its digest before the load, and its digest now."""
        self._additions = Additions(self._draft, archive)
        # What an archive cites belongs to the base vocabulary, not to the archive.
        placeholders = namespace.concepts if archive == BASE else BASE_CONCEPTS
        self._writer = ItemWriter(changes, placeholders)
        self._overlays = Overlays(self._draft)
        self._corrected: set[str] | None = None
        self._files: set[str] = set()
        self.unknown: set[int] = set()
        """The withdrawals of what the store never held."""
        self.written: set[int] = set()
        self.redefined: set[int] = set()
        """The concepts among the written nodes."""
        self.admission = Admission(self._draft, findings, archive, namespace)
        self.before: dict[int, Item | None] | None = None
        """If set to a dictionary, it collects each written node's item from before the load."""

    def tally(self) -> Counter[tuple[int, str]]:
        """Counts the items of each kind that were added, replaced or unchanged."""
        return Counter(
            (kind, "added" if before is None else "unchanged" if before == now else "replaced")
            for kind, before, now in self._history.values()
        )

    def stage(self, entries: list[Entry]) -> None:
        self._files.update([entry.place.file for entry in entries])
        entries = self.admission.admit(self._less_unchanged(entries))
        latest: dict[str, Entry] = {}
        preceded: set[str] = set()
        for key, entry in zip(self._additions.keys(entries), entries, strict=True):
            if first := latest.get(key):
                if isinstance(first.item, Concept) and self._is_namesake(
                    first.native, first.item.kind, entry
                ):
                    continue
                if first.item != entry.item:
                    self._findings.repeated(entry)
                preceded.add(key)
                latest[key] = replace(entry, item=with_last_label(entry.item, first.item))
            else:
                latest[key] = entry
        self._put(latest, preceded)

    def _less_unchanged(self, entries: list[Entry]) -> list[Entry]:
        if self._draft.first_new_id == 1:
            return entries
        held, others = unchanged.sift(self._draft, self._archive, entries, self._history)
        self._history.update((node, (kind, digest, digest)) for node, kind, _, digest in held)
        self.admission.read += len(held)
        row_digests.put(
            self._draft,
            [(node, row_digest, digest) for node, _, row_digest, digest in held if row_digest],
        )
        return others

    def restage(self, item: Item) -> None:
        """Stores an item's corrected state. Its digest, place and native record stay."""
        draft = self._draft
        old = draft.nodes_at([item.iri]).get(item.iri)
        node = node_of(item, old.id if old else draft.new_id(), self._archive)
        entry = Entry(item, draft.place(node.id) or _MADE_HERE, draft.native(node.id))
        digest = draft.digests([node.id]).get(node.id, b"")
        self._write([(old, node, entry, digest, _encode(item))])

    def retract(self, items: list[tuple[Node, Item]]) -> None:
        """Removes what these items say of other nodes and blank nodes, before they are deleted."""
        self._writer.retract(items)

    def finish(self) -> int:
        """Ends staging after the last entry, and returns how many added statements it removed."""
        if self._draft.first_new_id > 1:
            for batch in batches(self._additions.omitted(self._files, self._history).items()):
                self._put(dict(batch))
        self._writer.finish()
        removals = list(self._additions.removals())
        for problem in removals:
            self._findings.add(problem)
        return sum(problem.count for problem in removals)

    def _put(self, latest: dict[str, Entry], preceded: Container[str] = ()) -> None:
        existing = self._draft.nodes_at(latest)
        digests = self._draft.digests([node.id for node in existing.values()])
        if self._corrected is None:
            self._corrected = self._overlays.iris(self._archive)
        changed, row_hashes = [], []
        for key, entry in latest.items():
            old = existing.get(key)
            if old and not self._may_replace(old, entry):
                continue
            node_id = old.id if old else self._draft.new_id()
            item, body = entry.item, _encode(entry.item)
            digest = unchanged.digest_of(entry, body)
            if entry.row_digest:
                row_hashes.append((node_id, entry.row_digest, digest))
            before = stored = digests.get(node_id)
            if isinstance(item, Withdrawal):
                item = with_last_label(item, self._contributed(key, node_id), old)
                body = _encode(item)
                if (old is None or old.kind == Kind.OUTSIDE) and key not in preceded:
                    self.unknown.add(node_id)
                    message = "withdraws an id that was never loaded; only a marker is kept."
                    self._findings.add(Problem(entry.place, "unknown-withdrawal", message))
            elif old and old.kind in _WITHDRAWN_KINDS and digest != stored:
                # The item counts as added again, unless it was an editor who retired it.
                before = None if isinstance(self._contributed(key, node_id), Withdrawal) else before
            if node_id in self._history:
                before = self._history[node_id][1]
                if not isinstance(item, Withdrawal):
                    self.unknown.discard(node_id)
                if self._contributed(key, node_id) != item:
                    self._findings.repeated(entry)
            node = node_of(item, node_id, self._archive, key)
            self._history[node_id] = (node.kind, before, digest)
            if digest != stored:
                kept = entry if item is entry.item else replace(entry, item=item)
                if key in self._corrected:
                    kept = self._under_corrections(kept)
                    node, body = node_of(kept.item, node_id, self._archive), _encode(kept.item)
                changed.append((old, node, kept, digest, body))
        self._write(changed)
        row_digests.put(self._draft, row_hashes)

    def _contributed(self, key: str, node: int) -> Item | None:
        if self._corrected and key in self._corrected:
            return self._overlays.of(key).contributed
        return self._draft.items([node]).get(node)

    def _under_corrections(self, entry: Entry) -> Entry:
        before = self._overlays.of(entry.item.iri)
        item, overlay = lay(entry.item, before.corrections)
        self._overlays.put(entry.item.iri, self._archive, overlay)
        for problem in news(before, overlay, entry.place):
            self._findings.add(problem)
        return replace(entry, item=item)

    def _may_replace(self, old: Node, entry: Entry) -> bool:
        item = entry.item
        if _clashes(old, item):
            message = f"a concept and a record would both be {old.iri}; skipped. Load them apart,"
            message += " each with a --base-uri of its own."
            self._findings.add(Problem(entry.place, "clash", message, Severity.SKIPPED))
            return False
        kind = item.kind if isinstance(item, Concept) else ""
        if old.kind != Kind.CONCEPT or kind == old.heading_kind:
            return True
        if self._is_namesake(self._draft.native(old.id), old.heading_kind, entry):
            return False
        if kind and old.heading_kind:
            message = f'replaces the {old.heading_kind} heading "{old.label}" by a {kind} heading.'
            self._findings.add(Problem(entry.place, "changed-kind", message))
        return True

    def _is_namesake(self, earlier: Native | None, kind: str, entry: Entry) -> bool:
        if message := other_authority_file(earlier, kind, entry):
            self._findings.add(Problem(entry.place, "clash", message, Severity.SKIPPED))
        return bool(message)

    def _write(self, changed: list[Rewrite]) -> None:
        earlier = self._draft.items([old.id for old, *_ in changed if old])
        for _, node, entry, _, _ in changed:
            previous = earlier.get(node.id)
            if isinstance(previous, Description):
                self._additions.replacing(node.id, previous, entry)
            if self.before is not None:
                self.before.setdefault(node.id, previous)
            self.written.add(node.id)
            if node.kind in CONCEPT_KINDS:
                self.redefined.add(node.id)
        items = self._writer.write(changed, earlier)
        if self._rdf_update:
            self._rdf_update.start(items)


def _clashes(old: Node, item: Item) -> bool:
    return old.kind not in UNDEFINED_KINDS and (old.kind in RECORD_KINDS) != is_record(item)
