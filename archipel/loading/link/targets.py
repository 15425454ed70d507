"""Resolves the links of stored items to their target nodes, a batch at a time."""

from collections.abc import Collection

from archipel.converters.linker import Linked, Linker
from archipel.converters.names import Index, successor_of
from archipel.loading.stage.additions import files_record, filing
from archipel.ontology.graph import BASE, Kind, Node, Role
from archipel.ontology.iris import Namespace
from archipel.ontology.model import Concept, Item
from archipel.ontology.terms import fold
from archipel.store.catalogue import Catalogue

_BASE_ID = (Role.ID, Kind.CONCEPT, BASE)


def resolve(
    draft: Catalogue, ids: list[int]
) -> tuple[dict[int, Item], dict[int, Node], dict[int, Linked]]:
    """Returns the items of these nodes, the nodes, and the targets of the items' links."""
    items, owners = draft.items(ids), draft.nodes(ids)
    filers = {owner: item for owner, item in items.items() if files_record(item)}
    records = draft.nodes_at({item.iri for item in filers.values()})
    for owner, item in filers.items():
        record = records.get(item.iri)
        if record and (record.kind, record.archive) == (Kind.RECORD, owners[owner].archive):
            items[owner] = filing(item)
    prefixes = draft.namespaces(ids)
    namespaces = {prefix: Namespace(prefix, prefix) for prefix in set(prefixes.values())}
    linker = Linker(_index(draft, items, namespaces.values()))
    results = {
        owner: linker.resolve(item, owners[owner], namespaces[prefixes[owner]])
        for owner, item in items.items()
    }
    for owner, item in filers.items():
        # The record may be loaded later. The terms are dropped, as they are statements too.
        results[owner].keys.add(item.iri)
        results[owner].terms.clear()
    return items, owners, results


def _index(draft: Catalogue, items: dict[int, Item], namespaces: Collection[Namespace]) -> Index:
    """Builds an index of only the nodes that these items' links could refer to."""
    index = Index()
    links = {link for item in items.values() for link in item.links}
    keys = {
        fold(synonym.value)
        for item in items.values()
        if isinstance(item, Concept)
        for synonym in item.synonyms
    }
    while links or keys:
        found = draft.nodes_at({link.iri for link in links if link.iri})
        ids = {link.id for link in links if link.id}
        found |= _add_named(draft, index, set(map(fold, ids)))
        # Most links end at their id, and need neither a heading nor a placeholder.
        ended = {each for each in ids if _is_base_id(index, each)}
        open_links = [link for link in links if link.id not in ended]
        keys.update([fold(link.label) for link in open_links if link.label])
        found |= _add_named(draft, index, keys)
        cited = {link.id for link in open_links if link.id and link.authorised}
        found |= draft.nodes_at([s.concept(each) for each in cited for s in namespaces])
        withdrawn = [
            node.id
            for iri, node in found.items()
            if node.kind == Kind.WITHDRAWN and iri not in index.at
        ]
        index.at |= found
        links, keys = set(), set()
        for item in draft.items(withdrawn).values():
            if successor := successor_of(item):
                index.successors[item.iri] = successor
                links.add(successor)
    return index


def _add_named(draft: Catalogue, index: Index, keys: set[str]) -> dict[str, Node]:
    found = {}
    for key, role, label, node in draft.named(keys - index.named.keys()):
        index.named[key].append((role, label, node))
        found[node.iri] = node
    return found


def _is_base_id(index: Index, record_id: str) -> bool:
    for role, _, node in index.named.get(fold(record_id), ()):
        if (role, node.kind, node.archive) == _BASE_ID:
            return True
    return False
