"""The server as a process."""

import json
import os
import signal
import socket
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import httpx
import pytest

from tests.browser import ARCHIPEL, running
from tests.networks import ART, CHURCH, Site

PATIENT = {"trust_env": False, "timeout": 30}


def get(server, path, **parameters):
    return httpx.get(server.url + path, params=parameters, **PATIENT)


def test_a_running_server_sees_a_load_by_another_process(tmp_path, serve):
    site = Site(tmp_path)
    server = serve(tmp_path / "data")
    ask = "ASK { ?work <http://purl.org/dc/terms/title> 'angel' }"
    assert "Nothing is loaded yet" in get(server, "").text
    assert get(server, "api/v1/find", concept="Sculpture").status_code == 404
    assert get(server, "sparql", query=ask).json()["boolean"] is False

    site.load(ART)
    site.load(CHURCH, archive="church")

    assert "church" in get(server, "").text
    assert get(server, "api/v1/find", concept="Sculpture").json()["total"] == 3
    assert get(server, "sparql", query=ask).json()["boolean"] is True


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_ends_the_server_quietly_with_status_0(tmp_path, serve, capfd, number):
    server = serve(tmp_path / "data")
    assert get(server, "sparql", query="ASK {}").status_code == 200
    # A request is logged only once its answer has gone. Reading the log would empty it.
    deadline = time.monotonic() + 30
    while not os.fstat(2).st_size:
        assert time.monotonic() < deadline
        time.sleep(0.01)
    server.process.send_signal(number)
    assert server.process.wait(20) == 0
    assert [line["event"] for line in logged(capfd)] == ["request", "stopping", "stopped"]


def logged(capfd):
    return [json.loads(line) for line in capfd.readouterr().err.splitlines()]


def test_a_request_in_flight_is_answered_after_the_port_has_closed(tmp_path, serve):
    server = serve(tmp_path / "data")
    address = ("127.0.0.1", httpx.URL(server.url).port)
    with socket.create_connection(address, 20) as slow, slow.makefile("rb") as answer:
        slow.sendall(
            b"POST /sparql HTTP/1.1\r\nHost: localhost\r\nContent-Length: 6\r\n"
            b"Content-Type: application/sparql-query\r\nExpect: 100-continue\r\n\r\n"
        )
        assert b"100 Continue" in answer.readline()
        server.process.terminate()
        with suppress(httpx.TransportError):
            while True:
                get(server, "health")
        slow.sendall(b"ASK {}")
        assert b'"boolean":true' in answer.read()
    assert server.process.wait(20) == 0


@pytest.mark.skipif(not Path("/proc/self/task").exists(), reason="needs Linux's /proc")
def test_a_query_that_outlasts_the_shutdown_is_refused_and_ended(tmp_path, serve, monkeypatch):
    monkeypatch.setenv("ARCHIPEL_SHUTDOWN_SECONDS", "0.2")
    Site(tmp_path).load(ART)
    server = serve(tmp_path / "data")
    patterns = " . ".join(f"?s{n} ?p{n} ?o{n}" for n in range(9))
    with ThreadPoolExecutor() as pool:
        asking = pool.submit(get, server, "sparql", query=f"SELECT (COUNT(*) AS ?n) {{{patterns}}}")
        workers = []
        while not workers and not asking.done():
            lists = Path(f"/proc/{server.process.pid}/task").glob("*/children")
            workers = [pid for each in lists for pid in each.read_text().split()]
        server.process.terminate()
        assert asking.result().status_code == 503
    assert server.process.wait(20) == 0
    assert not Path("/proc", workers[0]).exists()


def test_behind_a_proxy_the_client_is_limited_and_logged_without_secrets(
    tmp_path, capfd, monkeypatch
):
    monkeypatch.setenv("ARCHIPEL_REQUESTS_PER_MINUTE", "1")
    monkeypatch.setenv("ARCHIPEL_PUBLIC_URL", "https://node.example/net/")
    with running("serve", "--data", tmp_path / "data", "--proxy", "127.0.0.1") as server:
        for forwarded in ("192.0.2.1", "127.0.0.1, 192.0.2.1", "192.0.2.2"):
            headers = {"X-Forwarded-For": forwarded, "Authorization": "Bearer hush"}
            page = httpx.get(server.url + "net/query?x=hush", headers=headers, **PATIENT)
    assert 'href="/net/static/archipel.css"' in page.text
    lines = logged(capfd)
    assert "hush" not in str(lines)
    assert sorted((e["address"], e["status"], e["path"]) for e in lines if "status" in e) == [
        ("192.0.2.1", 200, "/query"),
        ("192.0.2.1", 429, "/query"),
        ("192.0.2.2", 200, "/query"),
    ]


def test_a_log_that_nobody_reads_does_not_stall_the_server(tmp_path):
    command = [*ARCHIPEL, "serve", "--data", tmp_path / "data", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        try:
            url = process.stdout.readline().split()[-1].decode()
            with httpx.Client(base_url=url, **PATIENT) as client:
                # Together more than a pipe holds.
                assert {client.get("static/" + "ä" * 250).status_code for _ in range(60)} == {404}
        finally:
            process.terminate()
        assert process.wait(20) == 0


def test_a_terminal_gets_the_log_as_text(tmp_path):
    screen, terminal = os.openpty()
    command = [*ARCHIPEL, "serve", "--data", tmp_path / "data", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal) as process:
        httpx.get(process.stdout.readline().split()[-1].decode() + "health", **PATIENT)
        process.terminate()
    assert b" 200 GET /health " in os.read(screen, 4096)
    os.close(screen)
    os.close(terminal)


def test_a_taken_port_is_refused_with_the_remedy(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        command = [*ARCHIPEL, "serve", "--data", tmp_path / "data", "--port", port]
        done = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert (done.returncode, done.stdout) == (1, "")
    assert done.stderr.startswith(f"Cannot listen on 127.0.0.1, port {port}: the port is in use.")
