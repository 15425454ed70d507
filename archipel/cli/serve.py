"""The commands that start the server."""

import signal
import time
from contextlib import ExitStack, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

import typer

import archipel
from archipel.cli import options as o
from archipel.cli.terminal import progress_bars, warn
from archipel.errors import UsageError

Port = Annotated[int, typer.Option(min=0, max=65535, metavar="N", help="0 picks a free port.")]


def serve(
    context: typer.Context,
    host: Annotated[
        str, typer.Option(metavar="H", help="The address to listen on; 0.0.0.0 for all.")
    ] = "127.0.0.1",
    port: Port = 8000,
    proxy: Annotated[
        str | None,
        typer.Option(metavar="IP", help="Believe X-Forwarded-For and -Proto from this address."),
    ] = None,
    read_only: Annotated[
        Path | None,
        typer.Option(metavar="FOLDER", help="Serve the newest whole snapshot in this folder."),
    ] = None,
    data: o.Data = None,
) -> None:
    """Serve the pages, the API and the SPARQL endpoint."""
    from archipel.server.process.http_server import run, run_read_only

    def announce(url: str) -> None:
        print(f"Archipel is serving at {url}", flush=True)

    if read_only:
        if o.chosen_data(context, data):
            raise UsageError("Give --read-only or --data, and not both.")
        run_read_only(read_only, host, port, announce, proxy)
        return
    with o.network(context, data) as network:
        network.directory.create()
        run(network, host, port, announce, proxy)


def demo(
    context: typer.Context,
    port: Port = 8000,
    data: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Keep the example here; else it goes when you stop it."),
    ] = None,
    as_network: Annotated[
        bool, typer.Option("--network", help="Three peered nodes, on this port and the next two.")
    ] = False,
) -> None:
    """Build the example network and serve it."""
    from archipel import demo as example
    from archipel.server.process.http_server import run

    def announce(url: str) -> None:
        print(f"The example network is at {url}")
        print(f"Try {url}?q=bronze+sculpture and stop with Ctrl+C.")
        print(f"Log in as {example.ADMINISTRATOR} with the password {password}", flush=True)

    with ExitStack() as stack:
        # $ARCHIPEL_DATA is passed over: invented records must not end up among real ones.
        path = o.chosen_data(context, data)
        path = path or Path(stack.enter_context(TemporaryDirectory(prefix="archipel-demo-")))
        if as_network:
            _demo_nodes(path, port)
            return
        network = stack.enter_context(archipel.open(path))
        if not example.may_build_in(network):
            raise UsageError(f"{path} holds other data. Give the example a folder of its own.")
        with progress_bars() as progress:
            example.build(network, progress)
        example.add_profile(network)
        example.add_pictures(network)
        password = example.renew_log_in(network)
        example.add_museum(network)
        run(network, "127.0.0.1", port, announce)


def _demo_nodes(path: Path, port: int) -> None:
    from archipel.demo import ADMINISTRATOR, nodes

    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt), ExitStack() as stack:
        with progress_bars() as progress:
            running = stack.enter_context(nodes.running(path, port, progress))
        for node in running:
            print(f"{node.archive} is at {node.url} (process {node.process.pid})")
            print(f"  Log in as {ADMINISTRATOR} with the password {node.password}")
        print(f"Try {running[0].url}?q=bronze+sculpture and stop with Ctrl+C.", flush=True)
        # The others carry on without a node, to show how the network does.
        while running:
            time.sleep(0.2)
            for node in [each for each in running if each.process.poll() is not None]:
                warn(f"The node of {node.archive} has stopped.")
                running.remove(node)
