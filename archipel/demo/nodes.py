"""Runs the example as three nodes that are peers, each with one archive and its own server."""

import re
import subprocess
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

from archipel import demo
from archipel.api import Network
from archipel.errors import ArchipelError, UsageError
from archipel.parallel import worker_process
from archipel.progress import Progress, quiet


@dataclass(frozen=True, slots=True)
class Node:
    archive: str
    url: str
    password: str
    process: subprocess.Popen[bytes]


@contextmanager
def running(folder: Path, port: int, progress: Progress = quiet) -> Iterator[list[Node]]:
    """Builds and serves a node in each subfolder, on ports from `port` up, or any free for 0."""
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
            command = ("serve", f"--data={folder / name}", f"--port={port and port + number}")
            processes[name] = stack.enter_context(
                worker_process.running("archipel.cli:main", *command, seconds_to_stop=10)
            )
        nodes = [
            Node(name, _address(name, process), demo.renew_log_in(networks[name]), process)
            for name, process in processes.items()
        ]
        for name, network in networks.items():
            _join(network, [node for node in nodes if node.archive != name])
            demo.add_museum(network)
        yield nodes


def _address(name: str, process: subprocess.Popen[bytes]) -> str:
    for line in process.stdout or ():
        if found := re.search(r"http://\S+", line.decode(errors="replace")):
            return found[0]
    raise ArchipelError(f"The node of {name} did not start; its message is above.")


def _join(network: Network, others: list[Node]) -> None:
    """Adds the other nodes as peers, replacing those of an earlier run, whose ports may differ."""
    for peer in network.peers.listed():
        if peer.name in demo.ARCHIVES:
            network.peers.remove(peer.name)
    for node in others:
        if cause := network.peers.add(node.archive, node.url).cause:
            raise ArchipelError(f"The node of {node.archive} could not be joined: {cause}")
