"""A stage lasts for as long as its element does, and only the scripts that the server has draw its scenes."""

import shutil
import sys

from playwright.sync_api import expect

from sinkopt.paths import ASSETS
from tests.browser.driver import serving
from tests.browser.test_graph_page import HUBS, blank, edges, status
from tests.browser.test_restoring import OUTAGE, connection, draw

# Streamlit imports `component.js` as a blob. Under `window.overtake`, a render ends only once the next has begun.
OVERTAKING = """
window.overtaken = 0;
window.Blob = class extends Blob {
  constructor(parts, options) {
    const slowed = `export default async (component) => {
      const [cleanUp, element] = [render(component), component.parentElement];
      element.finish?.();
      if (!window.overtake) return cleanUp;
      await new Promise((finish) => (element.finish = finish));
      return () => { window.overtaken += component.data.kind === "editor"; cleanUp(); };
    };
    function render`;
    super(parts?.map((part) => part.replace?.("export default function", slowed) ?? part), options);
  }
};
"""


def test_a_render_that_is_overtaken_leaves_the_canvas_and_the_cursor_alone(visit):
    blank(app := visit(script=OVERTAKING).ready())
    app.page.evaluate("window.overtake = true")
    edges(app).fill("a b\nb c")
    expect(app.sidebar).to_contain_text("3 nodes")
    spot = app.spot("b")
    for nodes, line in enumerate(["c d", "d e", "e f"], 4):
        app.page.keyboard.type(f"\n{line}")
        expect(app.sidebar).to_contain_text(f"{nodes} nodes")
    expect(status(app)).to_contain_text("Sinks {")
    app.settle()
    assert app.page.evaluate("window.overtaken") > 0
    expect(edges(app)).to_be_focused()
    assert app.spot("b") == spot


def test_a_stage_ends_with_its_page(app):
    view = app.go("Graph").page.locator(".so-graph").evaluate_handle("({ view }) => view")
    assert view.evaluate("({ surface }) => surface !== null")
    app.go("Watch").page.wait_for_function("({ surface }) => surface === null", arg=view)


def test_a_tab_left_open_through_an_upgrade_asks_to_be_reloaded(visit, tmp_path):
    with serving(tmp_path / "log") as (address, _):
        draw(app := visit(address, OUTAGE).ready())
    connection(app, False)
    shutil.copytree(ASSETS / "js", tmp_path / "js")
    (tmp_path / "js" / "new.js").write_text("export {};\n", encoding="utf-8")
    upgraded = (
        "import pathlib, runpy, sinkopt.ui.stage as stage; "
        "stage.ASSETS = pathlib.Path.cwd(); runpy.run_module('sinkopt', run_name='__main__')"
    )
    command = [sys.executable, "-c", upgraded, "--no-browser", "--port"]
    with serving(tmp_path / "log", command, tmp_path, port=int(address.rpartition(":")[2])):
        expect(app.page.get_by_role("alert").filter(has_text="has been upgraded").first).to_be_in_viewport()
        app.page.reload()
        expect(edges(app.ready("editor"))).to_have_value(HUBS)
        app.page.goto("about:blank")
