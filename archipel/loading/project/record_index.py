"""Updates the record index for the records that a write has changed."""

from collections import defaultdict
from collections.abc import Collection

from archipel.converters.works import fields_of
from archipel.loading.changes import Changes, batches
from archipel.loading.project.index_terms import terms_of
from archipel.ontology.graph import Force, Kind
from archipel.ontology.model import Record, Relation, Statement
from archipel.store.catalogue import EACH, many
from archipel.store.cited import Citations
from archipel.store.draft import Draft
from archipel.store.field_index import FieldIndex, Filed


def refresh(changes: Changes) -> None:
    draft = changes.draft
    index = FieldIndex(draft)
    for batch in batches(sorted(changes.touched | _dependants(changes))):
        index.remove(batch)
        draft.sql(f"DELETE FROM field_citation WHERE node IN {EACH}", (many(batch),))
        query = f"SELECT id, archive FROM node WHERE id IN {EACH} AND +kind = {Kind.RECORD}"
        if archives := dict(draft.sql(query, (many(batch),))):
            index.add(_filed(draft, archives))
    index.finish()


def _dependants(changes: Changes) -> set[int]:
    """Returns the records indexed under a heading or a cited name that may have changed."""
    draft, touched = changes.draft, many(changes.touched)
    renamed = draft.column(
        f"DELETE FROM field_heading WHERE concept IN {EACH}"
        " AND label IS NOT (SELECT label FROM node WHERE id = concept) RETURNING concept",
        touched,
    )
    citing = draft.column(
        f"SELECT node FROM field_citation WHERE iri IN {EACH}"
        f" OR iri IN (SELECT iri FROM node WHERE id IN {EACH})",
        many(iri for iris in changes.stale.values() for iri in iris),
        touched,
    )
    query = f"SELECT source FROM edge WHERE target IN {EACH} AND relation = ?"
    return {*citing, *draft.column(query, many(renamed), Relation.SUBJECT)}


def _filed(draft: Draft, archives: dict[int, str]) -> list[Filed]:
    headings, citations = _headings(draft, archives), Citations(draft)
    cited: list[str] = []

    def describe(iri: str) -> list[Statement]:
        cited.append(iri)
        return citations.of(iri)

    items = draft.items(archives)
    objects = {statement.object for item in items.values() for statement in item.statements}
    citations.expect([term[1:-1] for term in objects if term[0] == "<"])
    filed: list[Filed] = []
    rows: list[tuple[str, int]] = []
    for node, item in items.items():
        assert isinstance(item, Record)
        work = fields_of(item, describe)
        filed.append(Filed(node, archives[node], terms_of(work, archives[node], headings[node])))
        # Image addresses are left out: they have no label, and there may be one for each work.
        if cited:
            rows += [(iri, node) for iri in set(cited).difference(work.texts("image_url"))]
            cited.clear()
    draft.insert("INSERT OR FAIL INTO field_citation", rows)
    return filed


def _headings(draft: Draft, records: Collection[int]) -> defaultdict[int, list[str]]:
    headings = defaultdict(list)
    concepts = set()
    for record, concept, label in draft.sql(
        "SELECT source, target, label FROM edge CROSS JOIN node ON id = target"
        f" WHERE source IN {EACH} AND +relation = ? AND force != {Force.CLAIMED}",
        (many(records), Relation.SUBJECT),
    ):
        concepts.add(concept)
        if label:
            headings[record].append(label)
    query = f"REPLACE INTO field_heading SELECT id, label FROM node WHERE id IN {EACH}"
    draft.sql(query, (many(concepts),))
    return headings
