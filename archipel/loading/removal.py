"""Removes items from the catalogue, as if they had never been loaded."""

from collections.abc import Collection

from archipel.converters.names import names_of
from archipel.loading.changes import Changes, batches
from archipel.loading.mappings.decisions import MappingUpdate
from archipel.loading.stage.items import ItemStage
from archipel.loading.terms.uses import TermUses
from archipel.ontology.graph import Kind, Node
from archipel.store.catalogue import EACH, many
from archipel.store.match_index import MatchIndex


def remove(
    changes: Changes, staging: ItemStage, mapping_update: MappingUpdate, ids: Collection[int]
) -> None:
    """Removes concepts, records or descriptions, with all that they state.

    Run `ItemStage.finish`, `EdgeUpdate` and `MappingUpdate` afterwards. A node that others still
    cite then becomes a placeholder or an outside node, and any other is deleted.
    """
    draft = changes.draft
    mapping_update.suspend(ids)
    for batch in batches(ids):
        items = draft.items(batch)
        nodes = draft.nodes(items)
        staging.retract([(nodes[node], item) for node, item in items.items()])
        changes.change_edges(draft.edges_of(items), [])
        draft.put_lookups(items, ())
        draft.put_terms(items, ())
        TermUses(changes).replace(items, set())
        draft.put_words(items, (), ())
        MatchIndex(draft).put(items, {})
        for table in ("item", "history", "match_backlog"):
            draft.sql(f"DELETE FROM {table} WHERE node IN {EACH}", (many(items),))
        changes.put(
            (node, names_of(items[node.id]), Node(node.id, node.iri, Kind.OUTSIDE), [])
            for node in nodes.values()
            if node.kind != Kind.DESCRIPTION
        )
        draft.remove_nodes([node.id for node in nodes.values() if node.kind == Kind.DESCRIPTION])
        changes.touched.update(items)
        changes.abandoned.update(items)
