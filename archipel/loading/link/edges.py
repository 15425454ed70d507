"""Turns links into edges, for a load's new items and for the older ones that they affect."""

from collections.abc import Collection

from msgspec.structs import replace

from archipel.converters.linker import Linked, Note
from archipel.loading.changes import Changes, batches
from archipel.loading.link.placeholders import Placeholders
from archipel.loading.link.targets import resolve
from archipel.loading.link.warnings import NewWarnings, lost_parent
from archipel.loading.terms.uses import TermUses
from archipel.ontology.graph import BASE, CONCEPT_KINDS, INVERSE, Edge, Force, Kind, Node
from archipel.ontology.model import Description, Link, Relation
from archipel.progress import Progress
from archipel.reasoning.closure import descendants
from archipel.reasoning.mappings import as_mapping
from archipel.reasoning.refinement import describe, force_of, own_concepts
from archipel.store.catalogue import EACH, many
from archipel.store.corrections import Overlays


class EdgeUpdate:
    """Links items inside a write, and collects each item's `violations` and new `notes`."""

    def __init__(
        self, changes: Changes, *archives: str, own_vocabularies: Collection[str] = ()
    ) -> None:
        """The concepts of the archives in `own_vocabularies` need no path to the base."""
        self._changes = changes
        self._draft = changes.draft
        self.archives = archives
        """The archives that are being loaded."""
        self._placeholders = Placeholders(changes)
        self._own_vocabularies = own_vocabularies
        self._terms = TermUses(changes)
        self._warnings = NewWarnings(())
        self._placed = Overlays(self._draft).placed()
        self.notes: dict[int, list[Note]] = {}
        self.violations: dict[int, list[str]] = {}

    def run(self, written: Collection[int], progress: Progress) -> None:
        """Links the written items and their dependants, repeating while placeholders change."""
        keys, shifted = self._changes.take_causes()
        due = set(written)
        self._warnings = NewWarnings(written)
        if self._draft.first_new_id > 1:
            due |= self._draft.dependants(keys, shifted)
            self._warnings.keys = keys
        del keys
        self._link_all(due, progress)
        self._link_all(self._mark_own_concepts(written), progress)

    def _mark_own_concepts(self, written: Collection[int]) -> set[int]:
        """Updates the marks of own-vocabulary concepts, and returns the items to link again."""
        draft, changes = self._draft, self._changes
        any_own = f"SELECT 1 FROM node INDEXED BY node_own WHERE own AND kind = {Kind.CONCEPT}"
        if not self._own_vocabularies and not draft.column(f"{any_own} LIMIT 1"):
            return set()
        query = f"SELECT id FROM node WHERE id IN {EACH} AND +kind = {Kind.CONCEPT}"
        concepts = draft.column(query, many({*written, *changes.moved}))
        affected = descendants(draft, concepts)
        own = own_concepts(draft, affected, self._own_vocabularies)
        flipped = [
            replace(node, own=node.id in own)
            for node in draft.nodes(affected).values()
            if node.kind == Kind.CONCEPT and node.own != (node.id in own)
        ]
        draft.put_nodes(flipped)
        ids = [node.id for node in flipped]
        changes.touched.update(ids)
        changes.moved.update(ids)
        edges = draft.edges_from(ids) + draft.edges_to(ids)
        return {e.owner for e in edges if e.relation not in (Relation.BROADER, Relation.NARROWER)}

    def _link_all(self, due: set[int], progress: Progress) -> None:
        while due or self._changes.abandoned:
            done = 0
            for batch in batches(sorted(due)):
                self._link(batch)
                done += len(batch)
                progress("Linking", done, len(due))
            self._placeholders.reword()
            self._placeholders.settle()
            keys, shifted = self._changes.take_causes()
            self._warnings.keys |= keys
            due = self._draft.dependants(keys, shifted)

    def _link(self, ids: list[int]) -> None:
        draft = self._draft
        items, owners, results = resolve(draft, ids)
        # A decision owns edges too, but has no item to link.
        ids = list(items)
        self._terms.file(owners, items, results)
        made = self._placeholders.make(results, owners)
        described = {item.iri for item in items.values() if isinstance(item, Description)}
        subjects = self._changes.outside({iri for iri in described if iri not in made}) | made
        edges: dict[tuple[int, str, int, int], Edge] = {}
        for owner, linked in results.items():
            node = owners[owner]
            source = subjects[items[owner].iri] if node.kind == Kind.DESCRIPTION else node
            self.violations.pop(owner, None)
            for link, target in linked.targets:
                if edge := self._edge(node, source, link, made.get(target.iri, target), linked):
                    key = (edge.source, edge.relation, edge.target, owner)
                    if edge.authorised or key not in edges:
                        edges[key] = edge
        old, new = set(draft.edges_of(ids)), set(edges.values())
        self._placeholders.doubt(old, results)
        self._changes.change_edges(old - new, [edge for edge in edges.values() if edge not in old])
        self._changes.abandoned.update(subjects[iri].id for iri in described)
        draft.put_lookups(ids, ((key, o) for o, linked in results.items() for key in linked.keys))
        terms = {(owner, term) for owner, linked in results.items() for term in linked.terms}
        old_terms = set(draft.terms(ids))
        self._changes.touched.update(owner for owner, _ in terms ^ old_terms)
        draft.put_terms(ids, terms)
        self._warnings.gather(draft, results, old, new, terms - old_terms)
        for owner, linked in results.items():
            if linked.notes and (notes := self._warnings.among(owner, linked.notes)):
                self.notes[owner] = notes
            else:
                self.notes.pop(owner, None)

    def _edge(
        self, owner: Node, source: Node, link: Link, target: Node, linked: Linked
    ) -> Edge | None:
        archive = owner.archive or BASE
        if self._placed and self._is_overruled(owner, source, link, target, linked):
            return None
        force = force_of(archive, source, link.relation, target)
        if isinstance(force, str):
            if self._is_stated(source, link.relation, target, archive):
                return None
            if archive in (*self.archives, BASE):
                self.violations.setdefault(owner.id, []).append(force)
            else:
                # Another archive's older link must not block this load.
                linked.notes.append(
                    Note("suspended", f"a link is out of force, as it now {force}", target.iri)
                )
            force = Force.CLAIMED
        elif force == Force.CLAIMED:
            message = f"its link to {describe(target if source.archive == archive else source)}"
            linked.notes.append(
                Note(
                    "claimed",
                    f"{message} is a candidate, and counts once review confirms it.",
                    target.iri,
                )
            )
        elif Kind.WITHDRAWN in (source.kind, target.kind):
            linked.notes += lost_parent(source, link, target)
        is_backwards = link.relation in INVERSE and as_mapping(source, target) == (target, source)
        if is_backwards and force in (Force.MAPPED, Force.KEPT):
            # A mapping starts at the archive's side, so that nothing is said of the base concept.
            return Edge(target.id, INVERSE[link.relation], source.id, owner.id, archive, force)
        authorised = link.authorised and target.kind in CONCEPT_KINDS
        return Edge(source.id, link.relation, target.id, owner.id, archive, force, authorised)

    def _is_overruled(
        self, owner: Node, source: Node, link: Link, target: Node, linked: Linked
    ) -> bool:
        """Returns whether an editor's correction of the concept's parents overrides this link."""
        ends = {Relation.BROADER: {source.iri}, Relation.NARROWER: {link.iri, target.iri}}
        placed = (ends.get(link.relation, set()) & self._placed) - {owner.iri}
        linked.keys |= placed
        return bool(placed)

    def _is_stated(self, source: Node, relation: str, target: Node, archive: str) -> bool:
        """Returns whether another owner already states this link, so that it adds nothing."""
        forms = {(source.id, relation, target.id), (target.id, INVERSE.get(relation), source.id)}
        return any(
            (edge.source, edge.relation, edge.target) in forms
            and edge.archive != archive
            and edge.force != Force.CLAIMED
            for edge in self._draft.edges_from([source.id, target.id])
        )
