"""The example as three nodes: one archive and one server process each, all peers of each other."""

import re
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

from archipel import demo
from archipel.api import Network
from archipel.errors import ArchipelError, UsageError
from archipel.progress import Progress, quiet

_SECONDS_TO_STOP = 10

# A node stops when its standard input ends, so none outlives a demo that was killed.
_SERVE = """
import os, signal, threading
from archipel.cli import main
def watch():
    os.read(0, 1)
    os.kill(os.getpid(), signal.SIGTERM)
threading.Thread(target=watch, daemon=True).start()
main()
"""


@dataclass(frozen=True, slots=True)
class Node:
    archive: str
    url: str
    password: str
    process: subprocess.Popen[str]


@contextmanager
def running(folder: Path, port: int, progress: Progress = quiet) -> Iterator[list[Node]]:
    """Each node keeps its data in a subfolder. Ports count up from `port`; with 0, any free."""
    if port + len(demo.ARCHIVES) - 1 > 65535:
        raise UsageError(f"Three ports are needed from {port} up. Choose a lower one with --port.")
    if folder.is_file() or any(entry.name not in demo.ARCHIVES for entry in folder.glob("[!.]*")):
        raise UsageError(f"{folder} holds other data. Give the example a folder of its own.")
    with ExitStack() as stack:
        networks = {name: stack.enter_context(Network(folder / name)) for name in demo.ARCHIVES}
        if not all(map(demo.may_build_in, networks.values())):
            raise UsageError(f"{folder} holds other data. Give the example a folder of its own.")
        processes = {}
        for number, (name, network) in enumerate(networks.items()):
            demo.build(network, progress, [name])
            demo.add_pictures(network)
            processes[name] = stack.enter_context(_served(folder / name, port and port + number))
        nodes = [
            Node(name, _address(name, process), demo.renew_log_in(networks[name]), process)
            for name, process in processes.items()
        ]
        for name, network in networks.items():
            _join(network, [node for node in nodes if node.archive != name])
            demo.add_museum(network)
        yield nodes


@contextmanager
def _served(data: Path, port: int) -> Iterator[subprocess.Popen[str]]:
    command = [sys.executable, "-c", _SERVE, "serve", f"--data={data}", f"--port={port}"]
    pipe = subprocess.PIPE
    # In a session of its own, Ctrl+C reaches the demo alone, which stops its nodes in order.
    with subprocess.Popen(
        command, stdin=pipe, stdout=pipe, text=True, start_new_session=True
    ) as process:
        try:
            yield process
        finally:
            process.terminate()
            try:
                process.wait(_SECONDS_TO_STOP)
            except subprocess.TimeoutExpired:
                process.kill()


def _address(name: str, process: subprocess.Popen[str]) -> str:
    for line in process.stdout or ():
        if found := re.search(r"http://\S+", line):
            return found[0]
    raise ArchipelError(f"The node of {name} did not start; its message is above.")


def _join(network: Network, others: list[Node]) -> None:
    """Peers of an earlier run may have had other ports."""
    for peer in network.peers.listed():
        if peer.name in demo.ARCHIVES:
            network.peers.remove(peer.name)
    for node in others:
        if cause := network.peers.add(node.archive, node.url).cause:
            raise ArchipelError(f"The node of {node.archive} could not be joined: {cause}")
