"""Three ways to get the app in a test, from the cheapest to the dearest.

`show` opens a workspace in the tab and session that the last test used. `visit` comes as a new visitor, in the same
tab. `another` opens a further tab, or a new browser context, which takes seconds to compile every script again.
"""

import inspect
import re
import shutil
from urllib.parse import urljoin, urlsplit

import pytest
from playwright.sync_api import sync_playwright

from sinkopt.saved.workspace import LINK_MARK, Workspace, pack
from tests.browser.driver import CHROMIUM, CLASSROOM, PROJECTOR, QUIET, STAGES, App, serving
from tests.browser.proxy import Proxy
from tests.workspaces import workspace

# A test's page is too short-lived for the last optimising compiler, or for early collections, to repay their time.
ENGINE = "--no-turbofan --no-flush-bytecode --single-threaded-gc --no-incremental-marking --no-memory-reducer"
THRIFTY = [f"--js-flags={ENGINE} --min-semi-space-size=64 --initial-old-space-size=500", "--num-raster-threads=1"]
# The same browser without its windows and toolbars, which takes about a sixth less time.
HEADLESS_SHELL = shutil.which("chromium-headless-shell")
MARKS = {"keep", "forbid", "sources", "mine"}
WALKERS_STAGES = {"By hand": "working", "Consensus": "consensus", "Beat the algorithm": "challenge"}


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    """The browser's tests come last, since Playwright keeps an event loop running from then on.

    Those that only `show` end the run. They are short, and together they seldom need the page loaded again.
    """

    def place(item):
        asked = inspect.signature(item.function).parameters
        return "browser" in item.fixturenames, "show" in item.fixturenames and "visit" not in asked

    items.sort(key=place)


@pytest.fixture(scope="session")
def browser():
    if CHROMIUM is None:
        pytest.skip("needs chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=HEADLESS_SHELL or CHROMIUM, args=QUIET + THRIFTY)


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    """The app's address. It runs in an empty folder, which must stay empty, and must log no traceback.

    It drops a disconnected session at once, instead of after two minutes.
    """
    folder, log = tmp_path_factory.mktemp("cwd"), tmp_path_factory.mktemp("log") / "server.txt"
    with serving(log, cwd=folder, env={"STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL": "0"}) as (address, _):
        yield address
    assert "Traceback" not in log.read_text(encoding="utf-8")
    assert not list(folder.iterdir())


@pytest.fixture(scope="session")
def lasting_proxy(server):
    with Proxy(server, "/user/ann/proxy/8501") as proxy:
        yield proxy


@pytest.fixture
def proxy(lasting_proxy, server):
    """The server behind a proxy that strips a prefix. Its address lasts, and so do the browser's compiled scripts."""
    lasting_proxy.server = server
    lasting_proxy.wake()
    lasting_proxy.paths.clear()
    return lasting_proxy


class Tab:
    """The tab that one process's tests share. It `is_plain` while it has only been shown workspaces."""

    def __init__(self, browser, server):
        self.app, self.server, self.is_plain = App(browser, "about:blank"), server, False

    def visit(self, address, viewport=PROJECTOR, presenting=False, stored=None, **media):
        page, self.is_plain = self.app.page, False
        if page.url != (blank := urljoin(address, "_stcore/health")):
            page.goto(blank)  # a page of the app would write to the storage as it is cleared
        page.evaluate(
            """([stored, presenting]) => {
              localStorage.clear();
              sessionStorage.clear();
              Object.assign(localStorage, stored);
              if (presenting) sessionStorage['sinkopt.presenting'] = 'true';
            }""",
            [stored or {}, presenting],
        )
        page.set_viewport_size(viewport)
        page.emulate_media(**{"color_scheme": "light", "reduced_motion": "no-preference", **media})
        page.mouse.move(0, 0)
        page.goto(address)
        return self.app

    def show(self, link):
        """The page's stage is made anew, so that nothing which the last test chose in it is left."""
        page = self.app.page
        page.mouse.move(0, 0)
        page.evaluate(
            """(link) => {
              document.activeElement.blur();
              for (const { parentNode } of document.querySelectorAll('[data-testid=stMain] .so-stage')) {
                if (parentNode.closest('.st-key-floating')) continue;
                parentNode.stage.destroy();
                parentNode.stage = null;
              }
              location.hash = link;
            }""",
            link,
        )
        page.wait_for_function("!location.hash")


@pytest.fixture(scope="session")
def lasting_tab(browser, server):
    return Tab(browser, server)


def check(app, excused):
    """No test may meet a script error that is not `excused` by a pattern, or send a request off the machine."""
    faults, requests = list(app.faults), list(app.requests)
    app.faults.clear()
    app.requests.clear()
    assert not [fault for fault in faults if not (excused and re.search(excused, fault))]
    remote = [url for url in requests if urlsplit(url).scheme not in ("data", "blob", "file", "about")]
    assert {urlsplit(url).hostname for url in remote} <= {"127.0.0.1", CLASSROOM}


def excuse_of(request):
    mark = request.node.get_closest_marker("excused")
    return mark and mark.args[0]


@pytest.fixture
def tab(lasting_tab, request):
    failures = request.session.testsfailed
    yield lasting_tab
    if request.session.testsfailed > failures or not lasting_tab.is_plain:
        lasting_tab.is_plain = False
        lasting_tab.app.page.goto(f"{lasting_tab.server}/_stcore/health")  # which ends its work and its animations
    check(lasting_tab.app, excuse_of(request))


def link_and_stage(saved):
    page = next(kind for title, kind in STAGES.items() if title.lower() == saved.page)
    kind = WALKERS_STAGES.get(saved.options.get("view"), page) if saved.page == "walkers" else page
    if saved.page == "compare" and saved.views.get("compare") == {"tab": "many"}:
        kind = "experiment"
    return LINK_MARK + pack(saved.data()), kind


@pytest.fixture
def visit(tab, server):
    """A first visit, with empty storage and a new session, once its page is drawn.

    It is `to` a workspace, or else gets the opening question. A visit `to` an address does not wait for its page.
    """

    def arrive(to=None, at=f"{server}/", **how):
        if isinstance(to, str):
            return tab.visit(to, **how)
        if to is None:
            return tab.visit(at, **how).ready()
        link, kind = link_and_stage(to)
        app = tab.visit(at + ("" if to.page == "watch" else to.page) + link, **how)
        app.page.wait_for_function("!location.hash")
        return app.ready(kind)

    return arrive


@pytest.fixture
def show(tab, visit):
    """For a test of what a page draws, which edits no graph, proves nothing and leaves the mode and the size alone.

    It takes a workspace, or the arguments of `tests.workspaces.workspace`.
    """

    def open_link(graph="twelve-nodes", *arguments, **changes):
        saved = graph if isinstance(graph, Workspace) else workspace(graph, *arguments, **changes)
        if tab.is_plain and not MARKS & set(tab.app.wire.keeper["tab"]["changed"]):  # a link would spare those
            link, kind = link_and_stage(saved)
            tab.show(link)
            tab.app.ready(kind)
        else:
            visit(saved)
        tab.is_plain = True
        return tab.app

    return open_link


@pytest.fixture
def another(browser, lasting_tab, server, request):
    """Opens a further tab, which shares the first one's local storage, or one in a new context with these options."""
    opened = []

    def open_tab(address=server, script=None, **context):
        opened.append(App(browser, address, None if context else lasting_tab.app.context, script, **context))
        return opened[-1]

    yield open_tab
    for app in opened:
        (app.page if app.context is lasting_tab.app.context else app.context).close()
    for app in opened:
        check(app, excuse_of(request))
