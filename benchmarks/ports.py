"""Ports for servers that cannot pick a free one themselves."""

import socket


def reserved() -> int:
    """A loopback port that the system gives nobody else for a minute, as it is in TIME_WAIT.

    A server that sets SO_REUSEADDR, as nearly all do, can listen there at once.
    """
    with (
        socket.create_server(("127.0.0.1", 0)) as listener,
        socket.create_connection(address := listener.getsockname()),
    ):
        listener.accept()[0].close()
    return int(address[1])
