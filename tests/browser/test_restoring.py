"""Restarts, dropped connections and quick hands lose nothing, and leave no page blank."""

import random
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.driver import SINKOPT, STAGES, serving
from tests.browser.proxy import Proxy
from tests.browser.test_graph_page import HUBS, blank, edges

ROOT = Path(__file__).parents[2]
OUTAGE = "ERR_|WebSocket|Client Error|disconnected from server|not responding"
COMMANDS = {
    "sinkopt": (*SINKOPT, "--no-browser", "--port"),
    "streamlit": (sys.executable, "-m", "streamlit", "run", "app.py", "--server.headless=true", "--server.port"),
}


def draw(app, text=HUBS):
    blank(app)
    edges(app).fill(text)
    expect(app.page.locator(".so-verdict-line")).to_contain_text("Sinks {")
    app.settle()


def connection(app, state):
    shell = expect(app.page.get_by_test_id("stApp"))
    (shell.to_have_attribute if state else shell.not_to_have_attribute)("data-test-connection-state", "CONNECTED")


def session_of(app):
    return app.page.locator(".so-watch").get_attribute("data-scene").split()[1]


@pytest.fixture(scope="module")
def forgetful(browser, tmp_path_factory):
    """A server that drops a disconnected session at once, instead of after two minutes."""
    log = tmp_path_factory.mktemp("log") / "server.txt"
    with serving(log, env={"STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL": "0"}) as (address, _):
        yield address
    assert "Traceback" not in log.read_text(encoding="utf-8")


@pytest.mark.parametrize("command", COMMANDS)
def test_a_tab_outlives_its_server(visit, tmp_path, command):
    with serving(tmp_path / "log", COMMANDS[command], ROOT) as (address, _):
        draw(app := visit(address, OUTAGE).ready())
        app.enter("Sinks K", 3)
        app.go("Watch").press("Previous step")
        sentence = app.sentence.text_content()
    port = int(address.rpartition(":")[2])
    for page in "Lattice", "Watch":
        connection(app, False)
        with serving(tmp_path / "log", COMMANDS[command], ROOT, port=port):
            connection(app, True)
            app.go(page)
            assert app.view("view.graph.labels") == list("1234567")
            expect(app.page.get_by_role("spinbutton", name="Sinks K")).to_have_value("3")
        assert "Traceback" not in (tmp_path / "log").read_text(encoding="utf-8")
    expect(app.sentence).to_have_text(sentence)


def test_an_edit_made_while_the_server_is_down_is_kept(visit, tmp_path):
    with serving(tmp_path / "log") as (address, _):
        draw(app := visit(address, OUTAGE).ready())
        other = visit(address, OUTAGE, within=app.context).ready().go("Graph")
        other.choose("Graph", "Drawing")
        expect(edges(other)).to_have_value(HUBS)
    for tab, line in (app, "7 8"), (other, "7 9"):
        connection(tab, False)
        edges(tab).fill(f"{HUBS}\n{line}", force=True)
        tab.page.close()
    with serving(tmp_path / "log", port=int(address.rpartition(":")[2])):
        later = visit(address, OUTAGE, within=app.context).ready().go("Graph")
        found = set()
        for name in later.graphs():
            later.page.get_by_role("combobox", name="Graph").click()
            later.page.get_by_role("option", name=name, exact=True).click()
            later.settle()
            found.add(edges(later).input_value())
        assert found == {f"{HUBS}\n7 8", f"{HUBS}\n7 9"}


@pytest.mark.parametrize("noticed", [True, False], ids=["after waking", "before the browser notices"])
def test_the_first_change_after_a_sleep_stands(visit, forgetful, noticed):
    with Proxy(forgetful) as proxy:
        draw(app := visit(proxy.address, OUTAGE).ready())
        app.go("Watch")
        field = app.page.get_by_role("spinbutton", name="Sinks K")
        for k in 3, 1:
            session = session_of(app)
            proxy.sleep()
            if noticed:
                proxy.wake()
                connection(app, False)
                connection(app, True)
            field.fill(str(k))
            field.press("Enter")
            if not noticed:
                app.page.wait_for_timeout(300)  # the change goes into the dead connection
                proxy.wake()
            app.page.wait_for_function(f"document.querySelector('.so-graph')?.view.highlights.sinks?.length === {k}")
            app.settle()
            expect(field).to_have_value(str(k))
            assert len(app.sinks()) == k and app.view("view.graph.labels") == list("1234567")
            assert session_of(app) != session


def test_an_edit_and_a_click_into_a_dead_connection_arrive_later(visit, forgetful):
    with Proxy(forgetful) as proxy:
        draw(app := visit(proxy.address, OUTAGE).ready())
        app.press("Undo")
        app.press("Redo")  # so that the next typing is undone on its own
        proxy.sleep()
        edges(app).fill(f"{HUBS}\n7 8 2")
        app.page.get_by_role("link", name="Lattice").click()
        proxy.wake()
        assert app.ready("lattice").view("view.graph.labels") == list("12345678")
        expect(app.page.get_by_role("button", name="Auto ν and C").first).to_be_disabled()
        expect(app.page.get_by_role("switch", name="Weights")).to_be_checked()
        app.go("Graph").press("Undo")
        expect(edges(app)).to_have_value(HUBS)


def test_three_hundred_quick_page_changes(app):
    draw(app)
    dice = random.Random(1)
    for _ in range(20):
        clicks = [(dice.choice(list(STAGES)), dice.choice([0, 10, 40, 90, 200])) for _ in range(15)]
        app.page.evaluate(
            """async (clicks) => {
              for (const [title, pause] of clicks) {
                document.querySelector('[aria-label="Previous step"]')?.click();
                const links = [...document.querySelectorAll('a[data-testid=stTopNavLink]')];
                links.find((link) => link.textContent.includes(title)).click();
                await new Promise((done) => setTimeout(done, pause));
              }
            }""",
            clicks,
        )
        kind = STAGES[clicks[-1][0]]
        app.ready(kind)
        expect(app.page.locator(f"[data-testid=stMain] .so-{kind}[data-scene] .so-graph:visible").first).to_be_visible()
        if kind == "lesson":
            app.go("Graph")
        expect(app.page.get_by_role("combobox", name="Graph")).to_have_value("Drawing")
