"""The app at a class's plain http address, behind a proxy, and under a base path."""

from pathlib import Path

import networkx as nx
import psutil
import pytest
from playwright.sync_api import expect

from tests.browser.driver import CLASSROOM, OUTAGE, SINKOPT, serving
from tests.browser.proxy import Proxy
from tests.workspaces import workspace


@pytest.mark.excused(OUTAGE)
@pytest.mark.hosting
def test_a_class_at_a_plain_http_address_copies_uploads_and_outlives_its_processes(visit, tmp_path):
    (tmp_path / "ours.txt").write_text("x y\ny z\n", encoding="utf-8")
    (tmp_path / "mine.txt").write_text("a b\nb c\nc d\nd e\n", encoding="utf-8")
    command = [*SINKOPT, "app", tmp_path / "ours.txt", "--no-browser", "--processes=2", "--port"]
    with serving(tmp_path / "log", command) as (address, process):
        app = visit(at=address.replace("127.0.0.1", CLASSROOM))
        assert app.view("view.graph.labels") == list("xyz") and not app.page.evaluate("isSecureContext")
        app.open(tmp_path / "mine.txt")
        with app.page.expect_websocket():
            for server in psutil.Process(process.pid).children():
                server.kill()
        app.await_connection(True)
        app.ready().enter("Sinks K", 1)
        expect(app.ready().page.locator(".so-top")).to_contain_text("F = 14")
        assert app.sinks() == ["c"]

        for tab, start in ("Link", f"http://{CLASSROOM}"), ("Python", "import networkx"):
            app.share(tab)
            if tab == "Link":
                assert "mine.txt" in app.download("Workspace file", tmp_path).read_text(encoding="utf-8")
            block = app.page.get_by_role("dialog").get_by_test_id("stCode").locator("visible=true")
            shown = block.locator("code").text_content()
            block.get_by_role("button").click()
            app.page.keyboard.press("Escape")
            app.page.evaluate("document.body.appendChild(document.createElement('textarea')).id = 'pasted'")
            pasted = app.page.locator("#pasted")
            pasted.press("ControlOrMeta+v")
            assert pasted.input_value().strip() == shown.strip() and shown.startswith(start)
            pasted.evaluate("(box) => box.remove()")
    log = (tmp_path / "log").read_text(encoding="utf-8")
    assert log.count("Starting another") == 2 and "Traceback" not in log


@pytest.mark.excused(OUTAGE)
@pytest.mark.hosting
def test_behind_a_proxy_that_strips_a_prefix(visit, proxy, tmp_path):
    (tmp_path / "g.txt").write_text("a b\nb c\nc d\n", encoding="utf-8")
    app = visit(at=proxy.address).open(tmp_path / "g.txt").go("Lattice")
    app.page.reload()
    assert (address := app.ready("lattice").link()).startswith(f"{proxy.address}#w=")
    assert visit(address).ready("lattice").view("view.graph.labels") == list("abcd")
    assert all(path.startswith("/user/ann/proxy/8501/") for path in proxy.paths if "component" in path)


@pytest.mark.excused(OUTAGE)
@pytest.mark.hosting
def test_under_a_base_path_and_with_a_workspace_to_open(visit, tmp_path):
    saved = Path(__file__).parents[1] / "data" / "version-1.sinkopt.json"
    command = [*SINKOPT, "app", saved, "--no-browser", "--port"]
    with serving(tmp_path / "log", command, env={"STREAMLIT_SERVER_BASE_URL_PATH": "sinkopt"}) as (address, _):
        app = visit(f"{address}/sinkopt/").ready("lattice")
        expect(app.page.locator(".so-details")).to_contain_text("{007}")
        assert app.link().startswith(f"{address}/sinkopt/#w=")


@pytest.mark.excused(f"Failed to fetch|could not be loaded|Cannot read|{OUTAGE}")
@pytest.mark.hosting
def test_a_script_that_does_not_load_is_reported_and_one_that_does_is_fetched_once(visit, server):
    """In the order in which they are needed, since the browser keeps each one that has loaded."""
    with Proxy(server) as proxy:
        for script in "/mount.js", "/keeper.js", "/watch.js", "/vis-network.min.js", "/plotly.min.js":
            proxy.refused = script
            app = visit(proxy.address)
            alert = app.page.get_by_role("alert").filter(has_text="Reload to try again").first
            expect(alert).to_be_in_viewport()
            assert script[1:4] in alert.text_content().lower()
        proxy.refused = None
        proxy.paths.clear()
        app.page.reload()
        assert app.ready().sinks() and any("plotly" in path for path in proxy.paths if "/component/" in path)
        proxy.paths.clear()
        app.page.reload()
        assert app.ready().sinks() and not [path for path in proxy.paths if "/component/" in path]


def test_the_graph_goes_to_the_server_once_and_steps_not_at_all(visit):
    app = visit(workspace(nx.barabasi_albert_graph(1600, 2, seed=1), method="greedy", k=2))
    app.page.reload()
    assert app.ready().view("view.graph.labels.length") == 1600 and sum(size > 10_000 for size in app.wire.sent) == 1
    app.wire.sent.clear()
    for _ in range(3):
        app.press("Previous step")
    app.settle()
    assert app.wire.sent == []
    app.enter("Sinks K", 1)
    assert 0 < max(app.wire.sent) < 10_000
