"""The read-only server: one application for each snapshot, and the switch to a newer one."""

import threading
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

import flask

from archipel.api import Network
from archipel.errors import ArchipelError, DeniedError, StoreError
from archipel.hosting.replicas import snapshot_folder
from archipel.queries.sparql import Workers
from archipel.server import access, failures
from archipel.server.app import create_app
from archipel.server.languages import _
from archipel.server.process import logs
from archipel.store import generations, settings

_SECONDS_BETWEEN_LOOKS = 0.5


class Replica:
    """Serves the newest whole snapshot of a folder. A request ends on the one it began on."""

    _application: WSGIApplication

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._inspector = snapshot_folder.Inspector()
        self._passed_over: dict[Path, str] = {}
        self._served: Path | None = None
        self._kept = ExitStack()
        if not (first := self._newer()):
            causes = "".join(f"\n  {cause}" for cause in self._passed_over.values())
            raise StoreError(
                f"{folder} holds no whole snapshot. Name the folder that was given to"
                f' "archipel snapshot", or a copy of it.{causes}'
            )
        self._first = first
        self.settings = settings.read(first.directory)

    def __call__(self, environ: WSGIEnvironment, respond: StartResponse) -> Iterable[bytes]:
        return self._application(environ, respond)

    @contextmanager
    def following(self, workers: Workers) -> Iterator[WSGIApplication]:
        self._switch(self._first, workers)
        ended = threading.Event()
        threading.Thread(target=self._watch, args=(workers, ended), daemon=True).start()
        try:
            yield self
        finally:
            ended.set()

    def _watch(self, workers: Workers, ended: threading.Event) -> None:
        warned: set[str] = set()
        while not ended.wait(_SECONDS_BETWEEN_LOOKS):
            try:
                if network := self._newer():
                    self._switch(network, workers)
                    logs.log.info("Now serving the snapshot %s.", network.directory.path.name)
                causes = {f"A snapshot is passed over: {c}" for c in self._passed_over.values()}
            except ArchipelError as error:
                causes = {str(error)}
            except Exception as error:
                causes = {f"The snapshots cannot be followed: {error!r}"}
            for cause in sorted(causes - warned):
                logs.log.warning("%s", cause)
            warned = causes

    def _newer(self) -> Network | None:
        """Opens the snapshot to switch to, if any: an older one if the present was deleted."""
        self._passed_over.clear()
        try:
            present = snapshot_folder.snapshots(self._folder)
        except OSError as error:
            raise StoreError(f"{self._folder}: cannot read it: {error.strerror}.") from error
        for snapshot in present:
            if snapshot == self._served:
                break
            try:
                self._inspector.check(snapshot)
                return _opened(snapshot)
            except ArchipelError as error:
                self._passed_over[snapshot] = str(error)
        return None

    def _switch(self, network: Network, workers: Workers) -> None:
        app = create_app(network, workers)
        _make_read_only(app, network)
        self._application = logs.with_request_log(app) if self.settings.log_requests else app
        self._served = network.directory.path
        self._inspector.forget()
        self._kept.close()
        self._kept.enter_context(network.directory.kept_open())


def _opened(snapshot: Path) -> Network:
    network = Network(snapshot)
    with network.directory.snapshot() as state:
        try:
            generations.read(state.rdf)
        except (OSError, RuntimeError, ValueError) as error:
            raise StoreError(f"{state.rdf} cannot be opened: {error}.") from error
    return network


def _make_read_only(app: flask.Flask, network: Network) -> None:
    name = network.directory.path.name

    def health() -> dict[str, str]:
        with network.directory.snapshot(), network.directory.people():
            return {"status": "ok", "snapshot": name}

    def refuse(_error: Exception | None = None) -> flask.Response:
        message = _(
            "This server is a read-only copy, without accounts. To log in or to change"
            " something, use the archive's main server."
        )
        return failures.respond(DeniedError(message))

    app.view_functions["health"] = health
    # Every write but the log-in needs an account, and a snapshot has none.
    app.register_error_handler(access.AnonymousError, refuse)
    app.before_request_funcs[None].insert(
        0, lambda: refuse() if flask.request.endpoint == access.LOG_IN else None
    )

    @app.after_request
    def name_state(response: flask.Response) -> flask.Response:
        response.headers["Archipel-Snapshot"] = name
        return response
