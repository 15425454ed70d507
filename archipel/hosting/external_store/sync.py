"""The course of a publication: check the store, send the difference, and count what arrived."""

from collections.abc import Iterable
from pathlib import Path

from archipel.errors import ArchipelError
from archipel.hosting.external_store import difference, marks
from archipel.hosting.external_store import sync_state as ledgers
from archipel.hosting.external_store.endpoint import Endpoint, ExternalStoreError, Login
from archipel.hosting.external_store.marks import Mark
from archipel.hosting.external_store.sender import PublishReport, Sender
from archipel.hosting.external_store.sync_state import Graph, Ledger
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
    with ledgers.opened(directory.path, url) as ledger:
        reader = Endpoint(query_url or ledger.fact("query_url") or url, login)
        # Writers note what they touch from now on, so the snapshot is taken after the ledger.
        with directory.snapshot() as snapshot:
            # An open transaction would keep the catalogue's log from being emptied for hours.
            snapshot.catalogue.sql("ROLLBACK")
            run = _Run(Endpoint(url, login), reader, ledger, node, snapshot.rdf, progress)
            report = run.complete(full)
            if ledgers.is_alone(directory.path):
                touched.forget(snapshot.rdf)
            return report


class _Run:
    def __init__(
        self,
        writer: Endpoint,
        reader: Endpoint,
        ledger: Ledger,
        node: str,
        generation: Path,
        progress: Progress,
    ) -> None:
        self._writer, self._reader, self._ledger = writer, reader, ledger
        self._node, self._generation, self._progress = node, generation, progress
        self._store = generations.read(generation)
        self._ours = {graph.value for graph in self._store.named_graphs()}
        self._report = PublishReport()

    def complete(self, full: bool) -> PublishReport:
        ledger, stamp = self._ledger, touched.stamp(self._generation)
        self._progress("Checking the store", 0, 0)
        found = marks.read(self._reader)
        if any(mark.node != self._node for mark in found):
            raise OutOfStepError(
                f"The store at {self._writer.address} holds another Archipel node's graphs, which "
                "have the same names as ours. Nothing was sent. Give each node a store of its own."
            )
        if full:
            named = {graph for mark in found for graph in mark.graphs}
            self._plan_dropping(named | self._ours | set(ledger.graphs()))
        else:
            self._check(found)
        ledger.note(query_url=self._reader.address)
        if [mark.stamp for mark in found] != [stamp] or ledger.fact("stamp") != stamp:
            self._mark("", self._ours | set(ledger.graphs()) | set(self._dropping()))
            self._drop()
            self._send()
            self._settle()
            ledger.note(stamp=stamp)
            self._mark(stamp, ledger.graphs())
        graphs = ledger.graphs().values()
        self._report.graphs = len(graphs)
        self._report.triples = sum(graph.triples for graph in graphs)
        self._report.merged = sum(graph.merged for graph in graphs)
        return self._report

    def _check(self, found: list[Mark]) -> None:
        ledger, graphs = self._ledger, self._ledger.graphs()
        known = {ledger.fact("token"), ledger.fact("next_token")}
        if not found and ledger.fact("token"):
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
        """The store's count of a graph, and its fingerprint: that count and any checksum."""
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
        self._ledger.note(token=found[0] if found else "", next_token=mark.token)
        marks.write(self._writer, mark)
        if marks.read(self._reader) != [mark]:
            raise ExternalStoreError(
                self._writer.address,
                f"what it accepted does not show at {self._reader.address}. Check that the first "
                "address takes updates, and that --query-url leads to the same store",
            )
        self._ledger.note(token=mark.token)

    def _dropping(self) -> list[str]:
        return self._ledger.fact("dropping").split()

    def _plan_dropping(self, graphs: Iterable[str]) -> None:
        self._ledger.note(stamp="", dropping=" ".join(sorted({*graphs, *self._dropping()})))

    def _drop(self) -> None:
        for number, iri in enumerate(due := self._dropping()):
            self._progress("Clearing", number, len(due))
            self._writer.update(f"DROP SILENT GRAPH <{iri}>".encode())
            if graph := self._ledger.graphs().get(iri):
                self._ledger.forget(graph)
            self._ledger.note(dropping=" ".join(due[number + 1 :]))

    def _send(self) -> None:
        self._ledger.admit(self._ours)
        graphs = self._ledger.graphs()
        if (subjects := touched.since(self._ledger.fact("stamp"), self._generation)) is None:
            # A run that is interrupted here leaves subjects in doubt that no note has.
            self._ledger.note(stamp="")
            for graph in graphs.values():
                self._send_all(graph)
            return
        senders = {iri: self._sender(graph) for iri, graph in graphs.items()}
        for iri, change in difference.among(self._store, self._ledger, sorted(subjects)):
            senders[iri].add(change)
            self._tell()
        for sender in senders.values():
            sender.flush()

    def _send_all(self, graph: Graph) -> None:
        sender, sent = self._sender(graph), self._ledger.digests(graph)
        difference.throughout(self._store, graph.iri, sent, sender.add, self._tell)
        sender.flush()

    def _sender(self, graph: Graph) -> Sender:
        return Sender(self._writer, self._ledger, graph, self._report)

    def _tell(self) -> None:
        self._progress("Publishing", self._report.triples_sent, 0)

    def _settle(self) -> None:
        """Counts each graph that changed. One that is off is sent again, whole."""
        room = _MOST_SUMMED
        for graph in sorted(self._ledger.graphs().values(), key=lambda each: each.triples):
            iri, is_summed = graph.iri, (room := room - graph.triples) >= 0
            if graph.fingerprint is not None:
                if not is_summed and " " in graph.fingerprint:
                    self._ledger.settle(graph, graph.merged, graph.fingerprint.split()[0])
                continue
            count, fingerprint = self._survey(iri, is_summed)
            missing = graph.triples - count
            if missing != graph.merged:
                self._report.resent.append(iri)
                self._plan_dropping([iri])
                self._drop()
                self._ledger.admit([iri])
                self._send_all(self._ledger.graphs()[iri])
                graph = self._ledger.graphs()[iri]
                count, fingerprint = self._survey(iri, is_summed)
                # What is missing twice over are values that the store takes for equal.
                if not 0 <= (missing := graph.triples - count) <= graph.triples // 2:
                    cause = f"it was sent {graph.triples:,} triples of <{iri}>, and has {count:,}"
                    raise ExternalStoreError(self._writer.address, cause)
            if graph.triples:
                self._ledger.settle(graph, missing, fingerprint)
            else:
                self._ledger.forget(graph)
