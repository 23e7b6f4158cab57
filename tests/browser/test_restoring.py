"""Restarts, upgrades, dropped connections and quick hands lose nothing, and leave no page blank."""

import random
import sys

import pytest
from playwright.sync_api import expect

from tests.browser.drawing import GRAPH_PAGE, HUBS, draw, edges
from tests.browser.driver import OUTAGE, STAGES, serving
from tests.product.copies import ROOT, add_page, copy_of_the_project

STREAMLIT_RUN = (sys.executable, "-m", "streamlit", "run", "app.py", "--server.headless=true", "--server.port")

pytestmark = pytest.mark.excused(OUTAGE)


def session_of(app):
    return app.wire.keeper["session"]


def replace_server(app, proxy, address):
    proxy.hang_up()
    app.await_connection(False)
    proxy.server = address
    proxy.wake()
    app.await_connection(True)


@pytest.mark.hosting
def test_a_tab_outlives_its_server_even_if_the_next_is_streamlit_s_own_command(visit, proxy, tmp_path):
    with serving(tmp_path / "log", STREAMLIT_RUN, ROOT) as (address, _):
        app = draw(visit(GRAPH_PAGE, at=proxy.address))
        app.enter("Sinks K", 3)
        app.go("Watch").press("Previous step")
        sentence = app.sentence.text_content()
        app.go("Lattice")  # so that the new server is first asked for a page that is not its first
        replace_server(app, proxy, address)
        assert app.ready("lattice").go("Watch").view("view.graph.labels") == list("1234567")
        expect(app.page.get_by_role("spinbutton", name="Sinks K")).to_have_value("3")
        expect(app.sentence).to_have_text(sentence)
        assert app.page.locator(".so-watch").evaluate("(box) => getComputedStyle(box).color") == "rgb(22, 33, 46)"
    assert "Traceback" not in (tmp_path / "log").read_text(encoding="utf-8")


@pytest.mark.hosting
def test_after_an_upgrade_that_adds_a_page_a_tab_asks_to_be_reloaded_and_then_has_it(visit, proxy, tmp_path):
    with serving(tmp_path / "log", cwd=add_page(copy_of_the_project(tmp_path))) as (address, _):
        app = draw(visit(GRAPH_PAGE, at=proxy.address))
        replace_server(app, proxy, address)
        expect(app.page.get_by_role("alert").filter(has_text="has been upgraded").first).to_be_in_viewport()
        app.page.reload()
        expect(edges(app.ready("editor"))).to_have_value(HUBS)
        expect(app.go("Sinks", "sinks").page.locator(".so-sinks")).to_have_text("1, 5: optimal")
        app.page.wait_for_timeout(1200)  # by when the keeper would have turned back from a page that it did not know
        assert app.wire.keeper["tab"]["state"]["page"] == "sinks"


@pytest.mark.hosting
def test_edits_that_two_tabs_make_while_the_server_is_down_are_both_kept(visit, another, proxy):
    app = draw(visit(GRAPH_PAGE, at=proxy.address))
    other = another(f"{proxy.address}graph").ready("editor")
    other.choose("Graph", "Drawing")
    expect(edges(other)).to_have_value(HUBS)
    proxy.hang_up()
    for tab, line in (other, "7 9"), (app, "7 8"):
        tab.await_connection(False)
        edges(tab).fill(f"{HUBS}\n{line}", force=True)
        tab.page.goto("about:blank")
    proxy.wake()
    app.page.goto(f"{proxy.address}graph")
    found = set()
    for name in app.ready("editor").graphs():
        app.page.get_by_role("combobox", name="Graph").click()
        app.page.get_by_role("option", name=name, exact=True).click()
        app.settle()
        found.add(edges(app).input_value())
    assert found == {f"{HUBS}\n7 8", f"{HUBS}\n7 9"}


@pytest.mark.hosting
def test_the_first_change_after_a_sleep_stands_whether_or_not_the_browser_has_noticed(visit, proxy):
    app = draw(visit(GRAPH_PAGE, at=proxy.address)).go("Watch")
    field = app.page.get_by_role("spinbutton", name="Sinks K")
    for k, is_noticed in (3, False), (1, True), (2, False):
        session = session_of(app)
        proxy.sleep()
        if is_noticed:
            proxy.wake()
            app.await_connection(False)
            app.await_connection(True)
        field.fill(str(k))
        field.press("Enter")
        if not is_noticed:
            app.page.wait_for_timeout(300)  # the change goes into the dead connection
            proxy.wake()
        app.page.wait_for_function(f"document.querySelector('.so-graph')?.view.highlights.sinks?.length === {k}")
        app.settle()
        expect(field).to_have_value(str(k))
        assert len(app.sinks()) == k and app.view("view.graph.labels") == list("1234567")
        assert session_of(app) != session


@pytest.mark.hosting
def test_an_edit_and_a_click_into_a_dead_connection_arrive_later(visit, proxy):
    app = draw(visit(GRAPH_PAGE, at=proxy.address))
    app.press("Undo")
    app.press("Redo")  # so that the next typing is undone on its own
    proxy.sleep()
    edges(app).fill(f"{HUBS}\n7 8 2")
    app.page.get_by_role("link", name="Lattice").click()
    proxy.wake()
    assert app.ready("lattice").view("view.graph.labels") == list("12345678")
    expect(app.page.get_by_role("button", name="Auto", exact=True).first).to_be_disabled()
    expect(app.page.get_by_role("switch", name="Weights")).to_be_checked()
    app.go("Graph").press("Undo")
    expect(edges(app)).to_have_value(HUBS)


@pytest.mark.parametrize("bursts", [2, pytest.param(20, marks=pytest.mark.soak)])
def test_bursts_of_quick_page_changes(visit, bursts):
    app, dice = draw(visit(GRAPH_PAGE)), random.Random(1)
    for _ in range(bursts):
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
        assert app.held().document.name == "Drawing"
