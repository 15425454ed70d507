"""Indexes the names of concepts and records, including those that their owner added later."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from msgspec.structs import replace

from archipel.converters.literals import nonblank_text
from archipel.converters.names import Name, names_of, shown
from archipel.loading.changes import Changes, batches
from archipel.ontology.graph import Kind, Role
from archipel.ontology.iris import may_define
from archipel.ontology.model import Concept, Item, Record, Text, Withdrawal
from archipel.ontology.namespaces import DCTERMS, SKOS
from archipel.ontology.terms import fold
from archipel.store.draft import Mention
from archipel.store.labels import Use

_ROLES = {
    f"<{SKOS}prefLabel>": Role.HEADING,
    f"<{SKOS}altLabel>": Role.VARIANT,
    f"<{SKOS}hiddenLabel>": Role.VARIANT,
    f"<{DCTERMS}identifier>": Role.ID,
}
_NOTATION = f"{SKOS}notation"
_USES = {
    f"<{SKOS}prefLabel>": Use.PREFERRED,
    f"<{SKOS}altLabel>": Use.ALTERNATIVE,
    f"<{SKOS}hiddenLabel>": Use.HIDDEN,
    f"<{_NOTATION}>": Use.NOTATION,
}
_TITLE = f"<{DCTERMS}title>"


class NameIndex:
    def __init__(self, changes: Changes) -> None:
        self._changes = changes
        self._draft = changes.draft
        self._rewritten: set[int] = set()
        self._doubted: defaultdict[int, set[Name]] = defaultdict(set)
        """The added names that each node may have had."""

    def note(self, rewritten: Iterable[int], mentions: Iterable[Mention]) -> None:
        """Notes the nodes whose item was replaced, and the mentions that were added or removed."""
        self._rewritten.update(rewritten)
        self._doubt(mentions)

    def forget(self, removed: Collection[int]) -> None:
        """Removes the added names of the nodes whose item is deleted."""
        self._doubt(self._draft.mentions(removed))
        for node in self._doubted.keys() & removed:
            self._put_names(node, self._doubted.pop(node), [])

    def _doubt(self, mentions: Iterable[Mention]) -> None:
        for node, predicate, value, _ in mentions:
            if (predicate in _ROLES or predicate == _TITLE) and (text := nonblank_text(value)):
                self._doubted[node].add((_ROLES.get(predicate, Role.HEADING), text.value))
            elif predicate in _USES:
                self._doubted.setdefault(node, set())

    def run(self) -> None:
        for batch in batches(self._rewritten):
            self._doubt(self._draft.mentions(batch))
        for batch in batches(self._doubted):
            self._rename(batch)

    def _rename(self, ids: Collection[int]) -> None:
        draft = self._draft
        items = draft.items(ids)
        nodes = draft.nodes(items)
        added: defaultdict[int, list[tuple[str, Text]]] = defaultdict(list)
        for node_id, predicate, value, graph in draft.mentions(items):
            if may_define(graph, nodes[node_id].archive or "") and (text := nonblank_text(value)):
                added[node_id].append((predicate, text))
        for node in nodes.values():
            item, said = items[node.id], sorted(added[node.id], key=lambda pair: pair[1].value)
            extra: list[Name] = []
            if isinstance(item, Concept):
                extra = [(_ROLES[p], text.value) for p, text in said if p in _ROLES]
                headings = tuple(text for p, text in said if _ROLES.get(p) == Role.HEADING)
                draft.put_nodes([replace(node, label=shown(item.labels or headings))])
                texts = [words(item), *(label for role, label in extra if role != Role.ID)]
                draft.put_words([node.id], [(node.id, "\n".join(texts))], [])
                more = [(_USES[p], text) for p, text in said if p in _USES]
                draft.put_labels([(node.id, list(dict.fromkeys(labels(item) + more)))])
            elif isinstance(item, Record):
                titles = tuple(text for p, text in said if p == _TITLE)
                draft.put_nodes([replace(node, label=shown((item.titles or titles)[:1]))])
                texts = [words(item), *(title.value for title in titles)]
                draft.put_words([node.id], [], [(node.id, "\n".join(texts))])
            if node.kind in (Kind.CONCEPT, Kind.WITHDRAWN):
                self._put_names(node.id, self._doubted[node.id], names_of(item) + extra)

    def _put_names(self, node: int, doubted: set[Name], names: list[Name]) -> None:
        self._draft.change_names(
            [(fold(label), role, node, label) for role, label in doubted],
            [(fold(label), role, node, label) for role, label in names],
        )
        self._changes.keys.update(fold(label) for _, label in doubted)


def words(item: Concept | Record) -> str:
    """Returns the item's own titles or labels, for the text index."""
    if isinstance(item, Record):
        return "\n".join([title.value for title in item.titles])
    labels = item.labels + item.alt_labels + item.synonyms + item.hidden_labels
    return "\n".join([label.value for label in labels])


def labels(item: Item) -> list[tuple[Use, Text]]:
    """Returns the item's own labels and notations, for the table `label`."""
    if not isinstance(item, Concept | Withdrawal):
        return []
    found = [(Use.PREFERRED, text) for text in item.labels]
    if isinstance(item, Concept):
        found += [(Use.ALTERNATIVE, text) for text in item.alt_labels + item.synonyms]
        found += [(Use.HIDDEN, text) for text in item.hidden_labels]
        for said in item.statements:
            is_notation = said.predicate == _NOTATION and not said.subject
            if is_notation and (text := nonblank_text(said.object)):
                found.append((Use.NOTATION, text))
    return found
