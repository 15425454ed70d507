"""A private Virtuoso on the loopback interface, for the tests and the benchmark."""

import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from benchmarks.ports import reserved

PROGRAM = "virtuoso-t"
USER = PASSWORD = "dba"
"""What every new Virtuoso database starts with."""
_START_SECONDS = 180
_INI = """
[Database]
DatabaseFile = store.db
ErrorLogFile = store.log
LockFile = store.lck
TransactionFile = store.trx
xa_persistent_file = store.pxa
TempStorage = TempDatabase
[TempDatabase]
DatabaseFile = temp.db
TransactionFile = temp.trx
[Parameters]
ServerPort = 127.0.0.1:{sql_port}
DisableUnixSocket = 1
CaseMode = 2
NumberOfBuffers = {buffers}
MaxDirtyBuffers = {dirty}
[HTTPServer]
ServerPort = 127.0.0.1:{http_port}
ServerThreads = 8
MaxKeepAlives = 8
[SPARQL]
ResultSetMaxRows = {most_rows}
"""


@contextmanager
def running(folder: Path, *, most_rows: int = 10_000, buffers: int = 10_000) -> Iterator[str]:
    """Its root address, under which are `sparql` and, for updates, `sparql-auth`."""
    ports = {"sql_port": reserved(), "http_port": reserved()}
    ini = _INI.format(**ports, most_rows=most_rows, buffers=buffers, dirty=buffers * 3 // 4)
    (folder / "virtuoso.ini").write_text(ini)
    with (log := folder / "output").open("wb") as output:
        command = [PROGRAM, "+foreground", "+configfile", "virtuoso.ini"]
        process = subprocess.Popen(command, cwd=folder, stdout=output, stderr=output)
    try:
        deadline = time.monotonic() + _START_SECONDS
        while " Server online at" not in (said := log.read_text(errors="replace")):
            if process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"Virtuoso did not start:\n{said}")
            time.sleep(0.05)
        yield f"http://127.0.0.1:{ports['http_port']}/"
    finally:
        process.kill()
        process.wait()
