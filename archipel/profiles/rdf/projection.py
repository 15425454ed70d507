"""Writes resolved values as RDF, in a graph of their own. Only changed objects are written."""

from collections.abc import Collection, Mapping

from archipel.loading.changes import batches
from archipel.ontology import iris
from archipel.ontology.graph import Kind
from archipel.profiles.analysis.statements import described, triples
from archipel.profiles.database import open_profile, relations
from archipel.profiles.database.connection import Connection, fill
from archipel.profiles.rdf import clues, image_matching
from archipel.profiles.rdf.image_links import ProfileTies, Published
from archipel.progress import Progress
from archipel.store import profile_files
from archipel.store.conflict_rules import ConflictLog
from archipel.store.directory import Write

WHOLE_UP_TO = 10_000
"""Of a collection with more objects, only those with an image record go into the RDF."""

_DIGESTS = """
    SELECT object, sum(hash(concat_ws(chr(31), property, value)))::VARCHAR
    FROM (SELECT DISTINCT object, property, value FROM due LEFT JOIN resolved USING (object))
    GROUP BY object"""


class ProfileProjection:
    def __init__(self, write: Write, progress: Progress) -> None:
        self._write, self._progress = write, progress
        self._ties = ProfileTies(write.draft)
        with write.people() as people:
            log = ConflictLog(people, "profile")
            self._ruled = log.last_number()
            self._rules = log.in_force(self._ruled)

    def refresh(self, touched: Collection[int], rebuilt: bool) -> None:
        draft, states = self._write.draft, self._ties.states()
        collections = profile_files.collections(draft)
        if rebuilt:
            self._ties.forget_files()
        for name in states.keys() - collections.keys():
            self._remove(name, self._ties.files(name))
            self._ties.forget(name)
        if not collections:
            return
        if not states:
            touched = draft.column("SELECT id FROM node WHERE kind = ?", Kind.RECORD)
        retie = clues.refresh(draft, touched) or rebuilt
        for name, collection in collections.items():
            revalue = states.get(name) != (collection.folder, self._ruled)
            if retie or revalue:
                self._update(collection, revalue)

    def _update(self, collection: profile_files.Collection, revalue: bool) -> None:
        name, old = collection.name, self._ties.files(collection.name)
        self._progress("Tying files to images", 0, 0)
        with open_profile.stored(self._write.directory(), name) as connection:
            tied = image_matching.tie(connection, self._ties.clues())
            wanted = tied.records
            if collection.objects <= WHOLE_UP_TO:
                everything = connection.execute("FROM objects").fetchall()
                wanted = {each: "" for (each,) in everything} | wanted
            due = {
                each: record
                for each, record in wanted.items()
                if revalue or each not in old or old[each][0] != record
            }
            changed = self._rewrite(connection, name, due, old) if due else {}
        self._remove(name, gone := old.keys() - wanted.keys())
        self._ties.put_files(name, gone, changed)
        self._ties.put_state(name, collection.folder, self._ruled, tied.ambiguous, tied.examples)

    def _rewrite(
        self,
        connection: Connection,
        collection: str,
        due: Mapping[str, str],
        old: Mapping[str, Published],
    ) -> dict[str, Published]:
        relations.define(connection, self._rules)
        fill(connection, "due", ((name,) for name in due), object="VARCHAR")
        changed = {
            name: (due[name], digest)
            for name, digest in connection.execute(_DIGESTS).fetchall()
            if old.get(name) != (due[name], digest)
        }
        fill(connection, "due", ((name,) for name in changed), object="VARCHAR")
        done = 0
        for batch in batches(described(connection, "due"), 1000):
            nquads = {
                name: "".join(
                    f"{triple} <{iris.PROFILES_GRAPH}> .\n"
                    for triple in triples(collection, name, claims, due[name])
                )
                for name, claims in batch
            }
            if known := [name for name in nquads if name in old]:
                subjects = [iris.profiled_file(collection, name) for name in known]
                self._write.rdf().replace(subjects, "".join(map(nquads.pop, known)))
            if nquads:
                self._write.rdf().add("".join(nquads.values()))
            self._progress("Storing profiles", done := done + len(batch), len(changed))
        return changed

    def _remove(self, collection: str, names: Collection[str]) -> None:
        for batch in batches(names, 1000):
            self._write.rdf().replace([iris.profiled_file(collection, name) for name in batch], "")
