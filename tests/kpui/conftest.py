import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.conftest import unavailable
from tests.kpui.driver import CHROMIUM_FLAGS, PATIENCE, Server, Visitor

expect.set_options(timeout=PATIENCE)


@pytest.fixture(scope="session")
def browser():
    path = next(
        filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
    )
    if path is None:
        unavailable("no Chromium on PATH; install it, on Debian with: apt-get install chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=CHROMIUM_FLAGS)


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):  # noqa: ARG001 - skip before starting a server
    with Server(tmp_path_factory.mktemp("server")) as running:
        yield running


@pytest.fixture
def visit(browser, server):
    """Opens a page as a new visitor. Any request to another host or script error fails the test."""
    visitors = []

    def open_page(path, at=server, beside=None):
        """A tab `beside` another visitor's finds the app's scripts in the browser's cache."""
        visitors.append(Visitor(browser, at.url, context=beside and beside.page.context))
        return visitors[-1].open(path)

    yield open_page
    problems = [problem for visitor in visitors for problem in visitor.problems]
    for visitor in visitors:
        visitor.page.context.close()
    assert not problems
    assert "Traceback" not in server.log.read_text()
