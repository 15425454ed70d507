"""Fixtures for the product as a user runs it: a server in its own process, and a real browser."""

import asyncio
import os
import re
import shutil
import sys
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

import pytest

from tests.forking import Forked

ARCHIPEL = [sys.executable, "-m", "archipel"]
# The first has no windows to draw, and so takes far less time.
BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")


@dataclass(frozen=True)
class Server:
    url: str
    process: Forked


@contextmanager
def running(*arguments):
    """Runs `archipel serve` or `archipel demo` on a free port of the loopback address."""
    reading, writing = os.pipe()
    with os.fdopen(reading, encoding="utf-8") as printed:
        with Path(os.devnull).open() as nothing, os.fdopen(writing, "wb"):
            process = Forked([*arguments, "--port", "0"], (nothing.fileno(), writing, 2))
        process.stdout = printed
        try:
            announced = re.search(r"http://\S+", process.stdout.readline())
            assert announced, "the server ended before it listened"
            yield Server(announced[0], process)
        finally:
            process.terminate()
            try:
                process.wait(20)
            finally:
                process.kill()


@pytest.fixture
def serve():
    """Starts a server on a data directory, for the length of the test."""
    with ExitStack() as stack:
        yield lambda data: stack.enter_context(running("serve", "--data", data))


@pytest.fixture(scope="session")
def demo_server():
    with running("demo") as server:
        yield server


@pytest.fixture(scope="session")
def _chromium():
    playwright = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed")
    if not (executable := next(filter(None, map(shutil.which, BROWSERS)), None)):
        pytest.skip("no Chromium or Chrome is on the PATH")
    playwright.expect.set_options(timeout=30_000)  # As for actions, on a busy machine.
    with playwright.sync_playwright() as driver:
        loop = asyncio.get_running_loop()
        yield (chromium := driver.chromium.launch(executable_path=executable)), loop
        asyncio._set_running_loop(loop)
        chromium.close()


@pytest.fixture(scope="module")
def browser(_chromium):
    """Playwright's event loop is set aside after the module, as it would disturb other tests."""
    chromium, loop = _chromium
    asyncio._set_running_loop(loop)
    yield chromium
    for context in chromium.contexts:
        context.close()
    asyncio._set_running_loop(None)


@pytest.fixture
def tab(browser):
    """A page that fails the test on a script error, a missing file or a breach of the CSP."""
    complaints = []
    with browser.new_context() as context:
        page = context.new_page()
        page.on("console", lambda line: line.type == "error" and complaints.append(line.text))
        page.on("pageerror", complaints.append)
        yield page
    assert complaints == []


def follow(control):
    """Waits for the whole next page. A bare click returns before its text, styles and scripts."""
    with control.page.expect_navigation():
        control.click()


def click(tab, role, name):
    follow(tab.get_by_role(role, name=name, exact=True).first)


def press(tab, key):
    with tab.expect_navigation():
        tab.keyboard.press(key)
