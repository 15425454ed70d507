"""Reads changed records and concepts into the index of entities."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable

from msgspec.json import encode
from msgspec.structs import astuple, replace

from archipel.converters.works import fields_of
from archipel.loading.changes import batches
from archipel.ontology.graph import EQUATING, Force, Kind, Node
from archipel.ontology.model import Concept, Record
from archipel.ontology.search_keys import key_of
from archipel.progress import Progress
from archipel.store.catalogue import EACH, Catalogue, many
from archipel.store.cited import Citations
from archipel.union_catalogue.linkage.model import Entity, EntityKind
from archipel.union_catalogue.units import entities, pictures
from archipel.union_catalogue.units.blocking_index import Entry, UnitIndex
from archipel.union_catalogue.units.image_hashes import UnitPictures

_WORK, _AGENT = EntityKind.WORK.value, EntityKind.AGENT.value


class IndexUpdate:
    """Updates the index in one write, for the clustered kinds, and collects what changed."""

    def __init__(self, draft: Catalogue, kinds: Collection[str]) -> None:
        self._draft = draft
        self._index = UnitIndex(draft)
        self._kinds = kinds
        self._doubted: set[str] = set()
        self.due: dict[str, set[str]] = {_WORK: set(), _AGENT: set()}
        """The members to compare again: those that came, changed or went."""
        self._met_records = False
        self.growth = Counter[str]()
        self.recredited: set[int] = set()
        """The records that name other creators than before."""
        self.credited: set[str] = set()
        """The creators that other records name than before."""
        self.labels: set[str] = set()
        """Those of the synonym rings that changed."""

    @property
    def met_works(self) -> bool:
        """Tells whether a record came, changed or went, which may give a picture another work."""
        return self._met_records or bool(self.due[_WORK])

    def read(self, nodes: Collection[int], progress: Progress) -> None:
        done = 0
        for batch in batches(sorted(nodes)):
            self._read(batch)
            progress("Reading records", done := done + len(batch), len(nodes))
        self._remove(self._index.at(self._index.uncredited(self._doubted)))

    def reconsider(self) -> None:
        """Marks for comparison the members with a changed ring's words in a title or creator."""
        nodes: set[int] = set()
        for label in self.labels:
            if words := "".join(c if c.isalnum() else " " for c in key_of(label)).split():
                nodes.update(
                    self._draft.column(
                        "SELECT node FROM field_words w CROSS JOIN field_term ON id = w.rowid"
                        " CROSS JOIN field_value ON term = id WHERE field_words MATCH ?"
                        " AND +field IN ('title', 'alternative_title', 'creator')",
                        " ".join(f'"{word}"' for word in words),
                    )
                )
        self.due[_WORK].update(entry.iri for entry in self._index.of_nodes(nodes))
        self.due[_AGENT].update(agent for _, agent in self._index.credits(nodes))

    def picture(self, public: list[tuple[str, str]]) -> None:
        """Stores the public (record, hash) pairs, and rereads works whose pictures changed."""
        changed = UnitPictures(self._draft).replace(pictures.telling(self._draft, public))
        for batch in batches(sorted(entry.node for entry in self._index.at(changed) if entry.node)):
            self._read(batch)

    def _read(self, ids: list[int]) -> None:
        nodes = self._draft.nodes(ids)
        items = self._draft.items(
            [n for n in nodes if nodes[n].kind in (Kind.RECORD, Kind.CONCEPT)]
        )
        records = [(nodes[n], item) for n, item in items.items() if isinstance(item, Record)]
        self._met_records |= bool(records)
        concepts = [(nodes[n], item) for n, item in items.items() if isinstance(item, Concept)]
        read = [*self._concepts(ids, concepts), *self._records(ids, records)]
        new = {entry.iri: entry for entry in read if entry.kind in self._kinds}
        self._remove([old for old in self._index.of_nodes(ids) if old.iri not in new])
        held = {old.iri: astuple(old)[1:] for old in self._index.at(new)}
        changed = [entry for entry in new.values() if held.get(entry.iri) != astuple(entry)[1:]]
        self._index.put(changed)
        self.growth.update(entry.kind for entry in changed if entry.iri not in held)
        self._mark(changed)

    def _records(self, ids: list[int], records: list[tuple[Node, Record]]) -> list[Entry]:
        cited = Citations(self._draft).of
        hashes = UnitPictures(self._draft).of([node.iri for node, _ in records])
        read, credits, depictions = [], set(), set()
        for node, record in records:
            work, archive = fields_of(record, cited), node.archive or ""
            if work.kind != "Collection" and _WORK in self._kinds:
                image = work.kind == "Image"
                caption = (work.text("view") or work.text("title")) if image else ""
                entity = entities.work_entity(record, work, archive)
                body = encode(replace(entity, pictures=hashes.get(node.iri, ())))
                read.append(Entry(0, node.iri, _WORK, node.id, image, caption, body))
                depictions |= {(node.id, *ends) for ends in entities.depictions(record, work)}
            if _AGENT in self._kinds:
                for creator in entities.creator_entities(work, archive):
                    read.append(_agent(creator, None))
                    credits.add((node.id, creator.id))
        self.due[_WORK] |= self._index.put_depictions(ids, depictions)
        if (before := set(self._index.credits(ids))) != credits:
            self._doubted.update(agent for _, agent in before - credits)
            for node_id, agent in before ^ credits:
                self.recredited.add(node_id)
                self.credited.add(agent)
            self._index.put_credits(ids, credits)
        return read

    def _concepts(self, ids: list[int], concepts: list[tuple[Node, Concept]]) -> list[Entry]:
        rings = {node.id: entities.labels_of(concept) for node, concept in concepts}
        self.labels |= self._index.put_rings(ids, {n: r for n, r in rings.items() if len(r) > 1})
        agents = [each for each in concepts if each[0].heading_kind in entities.AGENT_HEADINGS]
        equivalents = defaultdict(set)
        for near, far in (("source", "target"), ("target", "source")):
            for concept_id, iri in self._draft.sql(
                f"SELECT {near}, iri FROM edge CROSS JOIN node ON id = {far}"
                f" WHERE {near} IN {EACH} AND relation IN {EACH} AND force != {Force.CLAIMED}",
                (many(node.id for node, _ in agents), many(EQUATING)),
            ):
                equivalents[concept_id].add(iri)
        return [
            _agent(entities.concept_entity(node, concept, equivalents[node.id]), node.id)
            for node, concept in agents
        ]

    def _remove(self, entries: list[Entry]) -> None:
        self._index.remove(entries)
        self.growth.subtract(entry.kind for entry in entries)
        self._mark(entries)

    def _mark(self, entries: Iterable[Entry]) -> None:
        """Marks entries for comparison, and their images, which are compared if the work goes."""
        works = []
        for entry in entries:
            self.due[entry.kind].add(entry.iri)
            works.append(entry.iri)
        self.due[_WORK].update(self._index.images_of(works))


def _agent(entity: Entity, node: int | None) -> Entry:
    return Entry(0, entity.id, _AGENT, node, False, "", encode(entity))
