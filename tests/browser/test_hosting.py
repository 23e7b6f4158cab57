"""The app at a class's plain http address, and behind a proxy."""

import networkx as nx
import psutil
import pytest
from playwright.sync_api import expect

from tests.browser.driver import CLASSROOM, SINKOPT, STAGES, serving
from tests.browser.test_restoring import OUTAGE, connection
from tests.browser.test_sharing import link, saved, share


def test_copy_buttons_work_at_a_plain_http_address(visit, server):
    app = visit(server.replace("127.0.0.1", CLASSROOM)).ready()
    assert not app.page.evaluate("isSecureContext")
    for tab, start in ("Link", f"http://{CLASSROOM}"), ("Python", "import networkx"):
        share(app, tab)
        block = app.page.get_by_role("dialog").get_by_test_id("stCode").locator("visible=true")
        shown = block.locator("code").text_content()
        block.get_by_role("button").click()
        app.page.keyboard.press("Escape")
        app.page.evaluate("document.body.appendChild(document.createElement('textarea')).id = 'pasted'")
        pasted = app.page.locator("#pasted")
        pasted.press("ControlOrMeta+v")
        assert pasted.input_value().strip() == shown.strip() and shown.startswith(start)
        pasted.evaluate("(box) => box.remove()")


def test_a_class_s_processes_open_the_file_take_uploads_and_are_replaced(visit, tmp_path):
    (tmp_path / "ours.txt").write_text("x y\ny z\n", encoding="utf-8")
    (tmp_path / "mine.txt").write_text("a b\nb c\nc d\nd e\n", encoding="utf-8")
    command = [*SINKOPT, "app", tmp_path / "ours.txt", "--no-browser", "--processes=2", "--port"]
    with serving(tmp_path / "log", command) as (address, process):
        app = visit(address.replace("127.0.0.1", CLASSROOM), OUTAGE).ready()
        assert app.view("view.graph.labels") == list("xyz")
        app.open(tmp_path / "mine.txt").enter("Sinks K", 2)
        with app.page.expect_websocket():
            for server in psutil.Process(process.pid).children():
                server.kill()
        connection(app, True)
        app.ready().enter("Sinks K", 1)
        expect(app.ready().page.locator(".so-top")).to_contain_text("F = 14")
        assert app.sinks() == ["c"]
        share(app)
        assert "mine.txt" in saved(app, "Workspace file", tmp_path).read_text(encoding="utf-8")
        app.page.goto("about:blank")
    log = (tmp_path / "log").read_text(encoding="utf-8")
    assert log.count("Starting another") == 2 and "Traceback" not in log


def test_behind_a_proxy_that_strips_a_prefix(visit, proxied, server, tmp_path):
    proxy = proxied(server, "/user/ann/proxy/8501")
    app = visit(proxy.address, "WebSocket").ready()
    (tmp_path / "g.txt").write_text("a b\nb c\nc d\n", encoding="utf-8")
    app.open(tmp_path / "g.txt")
    for title in [*STAGES][::-1][:-2]:
        assert app.go(title).view("view.look.labels.length") >= 4
    app.page.reload()
    assert (address := link(app.ready("lattice"))).startswith(f"{proxy.address}#w=")
    assert visit(address).ready("lattice").view("view.graph.labels") == list("abcd")
    assert all(path.startswith("/user/ann/proxy/8501/") for path in proxy.paths if "component" in path)


def test_under_a_base_path(visit, tmp_path):
    with serving(tmp_path / "log", env={"STREAMLIT_SERVER_BASE_URL_PATH": "sinkopt"}) as (address, _):
        app = visit(f"{address}/sinkopt/lattice", "WebSocket").ready("lattice")
        assert link(app.go("Watch")).startswith(f"{address}/sinkopt/#w=")
        app.page.goto("about:blank")


@pytest.mark.parametrize("script", ["/mount.js", "/keeper.js", "/watch.js", "/plotly.min.js", "/vis-network.min.js"])
def test_a_script_that_does_not_load_is_reported(visit, proxied, server, script):
    proxy = proxied(server)
    proxy.refused = script
    app = visit(proxy.address, "Failed to fetch|could not be loaded|Cannot read")
    alert = app.page.get_by_role("alert").filter(has_text="Reload to try again").first
    expect(alert).to_be_in_viewport()
    assert script[1:4] in alert.text_content().lower()
    proxy.refused = None
    app.page.reload()
    assert app.ready().sinks()


def test_scripts_are_fetched_once(visit, proxied, server):
    proxy = proxied(server)
    app = visit(proxy.address).ready()
    assert any("plotly" in path for path in proxy.paths if "/component/" in path)
    proxy.paths.clear()
    app.page.reload()
    visit(proxy.address, within=app.ready().context).ready()
    assert not [path for path in proxy.paths if "/component/" in path]


def test_the_graph_goes_to_the_server_once_and_steps_not_at_all(visit, server, tmp_path):
    nx.write_edgelist(nx.barabasi_albert_graph(1600, 2, seed=1), tmp_path / "large.txt", data=False)
    app = visit().ready().open(tmp_path / "large.txt")
    sizes = []
    app.page.on("websocket", lambda channel: channel.on("framesent", lambda frame: sizes.append(len(frame))))
    app.page.reload()
    assert app.ready().view("view.graph.labels.length") == 1600 and sum(size > 10_000 for size in sizes) == 1
    sizes.clear()
    for _ in range(3):
        app.press("Previous step")
    app.settle()
    assert sizes == []
    app.enter("Sinks K", 3)
    assert 0 < max(sizes) < 10_000
