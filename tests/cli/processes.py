"""Runs the command line as a user does, in a process of its own."""

import os
import subprocess
import sys
from contextlib import suppress
from tempfile import TemporaryFile

from tests.forking import Forked

COMMAND = [sys.executable, "-m", "archipel"]


def run(folder, *arguments, status=0, stdin="", **variables):
    result = attempt(folder, *arguments, stdin=stdin, **variables)
    assert "Traceback" not in result.stderr
    assert result.returncode == status, result.stderr
    return result


def attempt(folder, *arguments, stdin="", **variables):
    """Whatever its status. Variables that are not Archipel's may bear on Python's start."""
    inherited = {name: value for name, value in os.environ.items() if name != "ARCHIPEL_DATA"}
    if not all(name.startswith("ARCHIPEL_") for name in variables):
        return subprocess.run(
            [*COMMAND, *arguments],
            cwd=folder,
            env=inherited | variables,
            input=stdin,
            capture_output=True,
            encoding="utf-8",
        )
    reading, writing = os.pipe()
    with TemporaryFile("w+", encoding="utf-8") as out, TemporaryFile("w+", encoding="utf-8") as err:
        streams = (reading, out.fileno(), err.fileno())
        process = Forked(arguments, streams, folder, inherited | variables)
        os.close(reading)
        try:
            with suppress(BrokenPipeError), os.fdopen(writing, "w", encoding="utf-8") as typed:
                typed.write(stdin)
            status = process.wait()
        finally:
            process.kill()
        out.seek(0)
        err.seek(0)
        return subprocess.CompletedProcess(arguments, status, out.read(), err.read())
