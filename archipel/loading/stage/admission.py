"""Decides which of a load's entries may be stored, and in what form."""

from msgspec.structs import replace

from archipel.converters import triples
from archipel.converters.findings import Findings
from archipel.loading.mappings.file_import import divert_mappings
from archipel.loading.stage.deletions import aim_deletions
from archipel.loading.stage.ownership import restatement
from archipel.ontology.graph import BASE, Node, Role
from archipel.ontology.iris import Namespace
from archipel.ontology.model import Concept, Description, Entry, Item, Problem, Record, Withdrawal
from archipel.ontology.namespaces import SKOS
from archipel.ontology.terms import fold
from archipel.store.draft import Draft

# The reasoner derives these predicates. A stored copy would stay after the links behind it went.
_DERIVED = {SKOS + name for name in ("narrower", "broaderTransitive", "narrowerTransitive")}


class Admission:
    def __init__(
        self, draft: Draft, findings: Findings, archive: str, namespace: Namespace
    ) -> None:
        self._draft = draft
        self._findings = findings
        self._archive = archive
        self._namespace = namespace
        self.violations: list[str] = []
        self.homeless_records: list[Entry] = []
        self.read = 0

    def admit(self, entries: list[Entry]) -> list[Entry]:
        entries = aim_deletions(
            entries, self._draft, self._archive, self._namespace, self._findings
        )
        return self._added_if_untyped(self._admitted(entries))

    def _added_if_untyped(self, entries: list[Entry]) -> list[Entry]:
        """Turns an untyped concept into an addition to the defined one, so it replaces nothing."""
        untyped = {e.item.iri for e in entries if isinstance(e.item, Concept) and e.item.untyped}
        if not untyped:
            return entries
        stored = self._draft.items([node.id for node in self._draft.nodes_at(untyped).values()])
        defined = {
            item.iri: item
            for item in (*stored.values(), *(entry.item for entry in entries))
            if not isinstance(item, Description) and not getattr(item, "untyped", False)
        }
        kept = []
        for entry in entries:
            item = entry.item
            if isinstance(item, Concept) and item.untyped and item.iri in defined:
                if isinstance(defined[item.iri], Withdrawal):
                    message = "labels what was withdrawn. To bring it back, give it a type."
                    self._findings.add(Problem(entry.place, "withdrawn", message))
                kept.append(replace(entry, item=triples.as_addition(item)))
            else:
                kept.append(entry)
        return kept

    def _admitted(self, entries: list[Entry]) -> list[Entry]:
        """Returns the entries that this load may store, and notes each refusal."""
        if self._archive == BASE:
            entries = divert_mappings(self._draft, entries, self._findings)
        owners = self._owners(entries)
        stored = self._draft.items([node.id for node in owners.values()])
        admitted = []
        for entry in entries:
            item = entry.item
            if self._archive == BASE and is_record(item):
                self.homeless_records.append(Entry(Record(item.iri), entry.place))
                continue
            self.read += 1
            if any(statement.predicate in _DERIVED for statement in item.statements):
                kept = [s for s in item.statements if s.subject or s.predicate not in _DERIVED]
                item = replace(item, statements=tuple(kept))
            if owner := owners.get(item.iri):
                allowed = restatement(item, self._archive, owner, stored.get(owner.id))
                if isinstance(allowed, str):
                    self.violations.append(f"{entry.place}: {allowed}")
                    if self._archive == BASE or not isinstance(item, Concept | Description):
                        continue
                    # Keep its links, so that the refusal lists their faults too.
                    allowed = Description(owner.iri, item.links)
                item = allowed
            admitted.append(entry if item is entry.item else replace(entry, item=item))
        return admitted

    def _owners(self, entries: list[Entry]) -> dict[str, Node]:
        """Returns, by entry IRI, the nodes that the entries describe but others own."""
        found = self._draft.nodes_at([entry.item.iri for entry in entries])
        owners = {
            iri: node for iri, node in found.items() if node.archive not in (None, self._archive)
        }
        if self._archive != BASE and self._namespace == Namespace.of(None, self._archive):
            # An authority record has no IRI, so its id says which concept it is about.
            minted = {
                fold(item.ids[0]): item.iri
                for item in (entry.item for entry in entries)
                if isinstance(item, Concept | Withdrawal)
                and item.ids
                and item.iri == self._namespace.concept(item.ids[0])
                and item.iri not in found
            }
            for key, role, _, node in self._draft.named(minted):
                if role == Role.ID and node.is_base:
                    owners[minted[key]] = node
        return owners


def is_record(item: Item) -> bool:
    return isinstance(item, Record) or (isinstance(item, Withdrawal) and item.of_record)
