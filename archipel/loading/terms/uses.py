"""Keeps an archive's terms, and the records that have them, in step with a write."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable

from archipel.converters.linker import Linked
from archipel.loading.changes import Changes
from archipel.loading.terms.values import terms_of
from archipel.ontology.archive_terms import SUBJECT, Term
from archipel.ontology.graph import Kind, Node
from archipel.ontology.model import Item, Record, Relation, Text
from archipel.store.cited import Citations
from archipel.store.terms import TermTables


class TermUses:
    """Files records under their terms. It caches terms, so use one for each linking pass."""

    def __init__(self, changes: Changes) -> None:
        self._changes = changes
        self._tables = TermTables(changes.draft)
        self._waiting = set(self._tables.backlog())
        self._citations = Citations(changes.draft)
        self._ids: dict[tuple[str, Term], int] = {}
        self._linked: dict[int, int] = {}
        self._barred: dict[int, int] = {}

    def file(
        self, owners: dict[int, Node], items: dict[int, Item], results: dict[int, Linked]
    ) -> None:
        """Stores the records' terms, and takes the links that are barred out of the results."""
        found = [
            (owner, (archive, term), concept)
            for owner, item in items.items()
            if isinstance(item, Record) and owners[owner].kind == Kind.RECORD
            if (archive := owners[owner].archive) and archive not in self._waiting
            for term, concept in terms_of(item, results[owner], self._citations.of)
        ]
        if unmet := dict.fromkeys([key for _, key, _ in found if key not in self._ids]):
            self._meet(unmet)
        uses = set()
        for owner, key, concept in found:
            uses.add((term := self._ids[key], owner))
            if key[1].field == SUBJECT:
                self._changes.subjects_met.add(term)
                self._note_link(term, concept.id if concept else 0)
                if concept and self._barred[term] == concept.id:
                    _unlink(results[owner], key[1], concept)
        self.replace(items, uses)

    def replace(self, records: Collection[int], uses: set[tuple[int, int]]) -> None:
        """Makes `uses`, each a (term, record), all the terms that the records have."""
        changes, old = self._changes, set(self._tables.uses(records))
        if old == uses:
            return
        parts = defaultdict(list)
        for part, whole in self._tables.parts({term for term, _ in old | uses}):
            parts[whole].append(part)

        def counts(rows: set[tuple[int, int]]) -> Counter[int]:
            whole_or_part = rows | {(p, record) for t, record in rows for p in parts.get(t, ())}
            return Counter([term for term, _ in whole_or_part])

        differences = counts(uses)
        differences.subtract(counts(old))
        self._tables.change_uses(old - uses, uses - old)
        self._tables.add_to_counts(differences)
        changes.touched.update([record for _, record in old ^ uses])
        changes.refiled.update(differences)
        changes.subjects_met.update([term for term, _ in old - uses])
        changes.terms_used.update([term for term, _ in old ^ uses])

    def _meet(self, keys: Collection[tuple[str, Term]]) -> None:
        ids = ensure_terms(self._changes, keys)
        self._ids.update(zip(keys, ids, strict=True))
        for stored in self._tables.of(ids).values():
            self._linked[stored.node], self._barred[stored.node] = stored.linked, stored.barred

    def _note_link(self, term: int, concept: int) -> None:
        if self._linked[term] != concept:
            self._linked[term] = concept
            self._tables.set_linked(term, concept)
            self._changes.terms_to_match.add(term)


def ensure_terms(changes: Changes, terms: Iterable[tuple[str, Term]]) -> list[int]:
    """Returns each (archive, term)'s node, and creates new ones in the spelling first met."""
    draft = changes.draft
    named = [(term.iri(archive), archive, term) for archive, term in terms]
    existing = draft.nodes_at({iri for iri, _, _ in named})
    ids: dict[str, int] = {}
    new = []
    for iri, archive, term in named:
        if iri in ids:
            continue
        old = existing.get(iri)
        ids[iri] = old.id if old else draft.new_id()
        # A peer's archive of the same name may have brought the IRI, or a file have cited it.
        if (
            not old
            or old.kind == Kind.OUTSIDE
            or (old.kind == Kind.TERM and old.archive != archive)
        ):
            new.append((ids[iri], iri, archive, term))
    put_terms(changes, new)
    return [ids[iri] for iri, _, _ in named]


def put_terms(changes: Changes, terms: list[tuple[int, str, str, Term]]) -> None:
    """Stores each (node, IRI, archive, term), and queues it for matching and the RDF update."""
    TermTables(changes.draft).put(terms)
    ids = [node for node, *_ in terms]
    changes.touched.update(ids)
    changes.terms_to_match.update(ids)
    changes.shifted.update(node for node in ids if node < changes.draft.first_new_id)


def remove_terms(changes: Changes, ids: Collection[int]) -> None:
    """Turns terms into outside nodes, which the next linking removes unless a file cites them."""
    nodes = changes.draft.nodes(ids).values()
    TermTables(changes.draft).remove(ids)
    changes.put((node, [], Node(node.id, node.iri, Kind.OUTSIDE), []) for node in nodes)
    changes.abandoned.update(ids)
    changes.terms_to_match.update(ids)
    changes.terms_gone.update(node.iri for node in nodes)


def _unlink(linked: Linked, term: Term, concept: Node) -> None:
    """Leaves a subject as text, although its label is that of the concept."""
    linked.targets[:] = [
        (link, target)
        for link, target in linked.targets
        if (link.relation, link.label, target) != (Relation.SUBJECT, term.text, concept)
    ]
    linked.terms.append(Text(term.text, term.language))
