"""Publishes to an external store: checks it, sends the difference, and counts what arrived."""

from collections.abc import Iterable
from pathlib import Path

from archipel.errors import ArchipelError
from archipel.hosting.external_store import difference, marks, sync_state
from archipel.hosting.external_store.endpoint import Endpoint, ExternalStoreError, Login
from archipel.hosting.external_store.marks import Mark
from archipel.hosting.external_store.sender import PublishReport, Sender
from archipel.hosting.external_store.sync_state import Graph, SyncState
from archipel.ontology.namespaces import XSD
from archipel.progress import Progress
from archipel.store import generations, touched
from archipel.store.directory import Directory
from archipel.store.identity import node_id
from archipel.store.settings import store_url

_MOST_SUMMED = 50_000
"""The triples, of the smallest graphs, that have a checksum. A store takes a second for them."""
_CHECKSUM = (
    f"(SUM(<{XSD}integer>(CONCAT('1', SUBSTR(REPLACE("
    "MD5(CONCAT(STR(?s), STR(?p), ENCODE_FOR_URI(STR(?o)))), '[a-f]', ''), 1, 5)))) AS ?sum)"
)


class OutOfStepError(ArchipelError):
    """The external store does not hold what was published to it, or holds another's graphs."""


def publish(
    directory: Directory,
    url: str,
    query_url: str | None,
    login: Login | None,
    full: bool,
    progress: Progress,
) -> PublishReport:
    url, query_url = store_url(url), query_url and store_url(query_url)
    node = node_id(directory)
    with sync_state.opened(directory.path, url) as state:
        reader = Endpoint(query_url or state.fact("query_url") or url, login)
        # Writers note what they touch once a sync state exists, so it is opened first.
        with directory.snapshot() as snapshot:
            # An open transaction would keep the catalogue's log from being emptied for hours.
            snapshot.catalogue.sql("ROLLBACK")
            run = _Run(Endpoint(url, login), reader, state, node, snapshot.rdf, progress)
            report = run.complete(full)
            if sync_state.is_alone(directory.path):
                touched.forget(snapshot.rdf)
            return report


class _Run:
    def __init__(
        self,
        writer: Endpoint,
        reader: Endpoint,
        state: SyncState,
        node: str,
        generation: Path,
        progress: Progress,
    ) -> None:
        self._writer, self._reader, self._state = writer, reader, state
        self._node, self._generation, self._progress = node, generation, progress
        self._store = generations.read(generation)
        self._ours = {graph.value for graph in self._store.named_graphs()}
        self._report = PublishReport()

    def complete(self, full: bool) -> PublishReport:
        state, stamp = self._state, touched.stamp(self._generation)
        self._progress("Checking the store", 0, 0)
        found = marks.read(self._reader)
        if any(mark.node != self._node for mark in found):
            raise OutOfStepError(
                f"The store at {self._writer.address} holds another Archipel node's graphs, which "
                "have the same names as ours. Nothing was sent. Give each node a store of its own."
            )
        if full:
            named = {graph for mark in found for graph in mark.graphs}
            self._plan_dropping(named | self._ours | set(state.graphs()))
        else:
            self._check(found)
        state.note(query_url=self._reader.address)
        if [mark.stamp for mark in found] != [stamp] or state.fact("stamp") != stamp:
            self._mark("", self._ours | set(state.graphs()) | set(self._dropping()))
            self._drop()
            self._send()
            self._settle()
            state.note(stamp=stamp)
            self._mark(stamp, state.graphs())
        graphs = state.graphs().values()
        self._report.graphs = len(graphs)
        self._report.triples = sum(graph.triples for graph in graphs)
        self._report.merged = sum(graph.merged for graph in graphs)
        return self._report

    def _check(self, found: list[Mark]) -> None:
        state, graphs = self._state, self._state.graphs()
        known = {state.fact("token"), state.fact("next_token")}
        if not found and state.fact("token"):
            raise self._out_of_step("was emptied, or is not the one that was published to")
        if found and not any(mark.token in known for mark in found):
            raise self._out_of_step("holds another state of this node than was last sent from here")
        for iri in sorted(self._ours.union(graphs).difference(self._dropping())):
            if iri not in graphs:
                if self._reader.rows(f"SELECT ?s {{ GRAPH <{iri}> {{ ?s ?p ?o }} }} LIMIT 1"):
                    raise self._out_of_step(f"has a graph <{iri}> that was not sent from here")
            elif (old := graphs[iri].fingerprint) and self._survey(iri, " " in old)[1] != old:
                raise self._out_of_step(f"was changed by someone else, in the graph <{iri}>")

    def _out_of_step(self, cause: str) -> OutOfStepError:
        return OutOfStepError(
            f"The store at {self._writer.address} {cause}. Nothing was sent. "
            "Publish with --full to replace this node's graphs there."
        )

    def _survey(self, iri: str, is_summed: bool) -> tuple[int, str]:
        """Returns the store's count of a graph, and a fingerprint: the count and any checksum."""
        summed, pattern = _CHECKSUM if is_summed else "", f"GRAPH <{iri}> {{ ?s ?p ?o }}"
        rows = self._reader.rows(f"SELECT (COUNT(*) AS ?count) {summed} {{ {pattern} }}")
        row = rows[0] if rows else {}
        if not (count := row.get("count", "0")).isdecimal():
            raise ExternalStoreError(self._reader.address, "it gave a count that is no number")
        return int(count), f"{count} {row.get('sum', '')}" if is_summed else count

    def _mark(self, stamp: str, graphs: Iterable[str]) -> None:
        mark = Mark(self._node, tuple(sorted(graphs)), stamp)
        # Whichever of its two requests an interrupted run got to, one of the tokens is there.
        found = [each.token for each in marks.read(self._reader)]
        self._state.note(token=found[0] if found else "", next_token=mark.token)
        marks.write(self._writer, mark)
        if marks.read(self._reader) != [mark]:
            raise ExternalStoreError(
                self._writer.address,
                f"what it accepted does not show at {self._reader.address}. Check that the first "
                "address takes updates, and that --query-url leads to the same store",
            )
        self._state.note(token=mark.token)

    def _dropping(self) -> list[str]:
        return self._state.fact("dropping").split()

    def _plan_dropping(self, graphs: Iterable[str]) -> None:
        self._state.note(stamp="", dropping=" ".join(sorted({*graphs, *self._dropping()})))

    def _drop(self) -> None:
        for number, iri in enumerate(due := self._dropping()):
            self._progress("Clearing", number, len(due))
            self._writer.update(f"DROP SILENT GRAPH <{iri}>".encode())
            if graph := self._state.graphs().get(iri):
                self._state.forget(graph)
            self._state.note(dropping=" ".join(due[number + 1 :]))

    def _send(self) -> None:
        self._state.admit(self._ours)
        graphs = self._state.graphs()
        if (subjects := touched.since(self._state.fact("stamp"), self._generation)) is None:
            # If this run is interrupted, the next must compare everything again.
            self._state.note(stamp="")
            for graph in graphs.values():
                self._send_all(graph)
            return
        senders = {iri: self._sender(graph) for iri, graph in graphs.items()}
        for iri, change in difference.among(self._store, self._state, sorted(subjects)):
            senders[iri].add(change)
            self._tell()
        for sender in senders.values():
            sender.flush()

    def _send_all(self, graph: Graph) -> None:
        sender, sent = self._sender(graph), self._state.digests(graph)
        difference.throughout(self._store, graph.iri, sent, sender.add, self._tell)
        sender.flush()

    def _sender(self, graph: Graph) -> Sender:
        return Sender(self._writer, self._state, graph, self._report)

    def _tell(self) -> None:
        self._progress("Publishing", self._report.triples_sent, 0)

    def _settle(self) -> None:
        """Counts each changed graph in the store, and sends it again if the count is wrong."""
        room = _MOST_SUMMED
        for graph in sorted(self._state.graphs().values(), key=lambda each: each.triples):
            iri, is_summed = graph.iri, (room := room - graph.triples) >= 0
            if graph.fingerprint is not None:
                if not is_summed and " " in graph.fingerprint:
                    self._state.settle(graph, graph.merged, graph.fingerprint.split()[0])
                continue
            count, fingerprint = self._survey(iri, is_summed)
            missing = graph.triples - count
            if missing != graph.merged:
                self._report.resent.append(iri)
                self._plan_dropping([iri])
                self._drop()
                self._state.admit([iri])
                self._send_all(self._state.graphs()[iri])
                graph = self._state.graphs()[iri]
                count, fingerprint = self._survey(iri, is_summed)
                # Triples that are missing again are values that the store treats as equal.
                if not 0 <= (missing := graph.triples - count) <= graph.triples // 2:
                    cause = f"it was sent {graph.triples:,} triples of <{iri}>, and has {count:,}"
                    raise ExternalStoreError(self._writer.address, cause)
            if graph.triples:
                self._state.settle(graph, missing, fingerprint)
            else:
                self._state.forget(graph)
