"""A stage lasts for as long as its element does."""

from playwright.sync_api import expect

from tests.browser.drawing import GRAPH_PAGE, blank, edges, status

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


def test_a_render_that_is_overtaken_leaves_the_canvas_and_the_cursor_alone(another, server):
    blank(app := another(f"{server}/graph", OVERTAKING).ready("editor"))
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


def test_a_stage_ends_with_its_page(show):
    app = show(GRAPH_PAGE)
    view = app.page.locator(".so-graph").evaluate_handle("({ view }) => view")
    assert view.evaluate("({ surface }) => surface !== null")
    app.go("Watch").page.wait_for_function("({ surface }) => surface === null", arg=view)
