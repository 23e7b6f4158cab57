import contextlib
import os
import re
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import CHROMIUM, CLASSROOM, QUIET, App, serving
from tests.browser.proxy import Proxy


@pytest.fixture(scope="session")
def browser():
    if CHROMIUM is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Browser tests need chromium on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    """The app's address. It runs in an empty folder, which must stay empty, and must log no traceback."""
    folder, log = tmp_path_factory.mktemp("cwd"), tmp_path_factory.mktemp("log") / "server.txt"
    with serving(log, cwd=folder) as (address, _):
        yield address
    assert "Traceback" not in log.read_text(encoding="utf-8")
    assert not list(folder.iterdir())


@pytest.fixture
def proxied():
    """Starts proxies that outlive the test's pages, which would otherwise log their lost connections."""
    with contextlib.ExitStack() as stack:
        yield lambda *arguments: stack.enter_context(Proxy(*arguments))


@pytest.fixture
def visit(browser, request, proxied):
    """Opens fresh browser contexts. None may meet a script error, or send a request off the machine.

    `excused` is a pattern for the errors that a test causes on purpose.
    """
    opened = []

    def open_app(address=None, excused=None, **context):
        opened.append(App(browser, address or request.getfixturevalue("server"), **context))
        opened[-1].excused = excused
        return opened[-1]

    yield open_app
    for app in opened:
        app.context.close()
    for app in opened:
        assert not [fault for fault in app.faults if not (app.excused and re.search(app.excused, fault))]
        remote = [url for url in app.requests if urlsplit(url).scheme not in ("data", "blob", "file", "about")]
        assert {urlsplit(url).hostname for url in remote} <= {"127.0.0.1", CLASSROOM}


@pytest.fixture
def app(visit):
    """At the answer of a small example. `visit` gives the opening question."""
    app = visit().ready()
    app.choose("Graph", "eight-nodes")
    return app
