"""How long a stage lasts, and what the next page takes over from it."""

import pytest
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
PIXELS = "view.surface.element.querySelector('canvas').toDataURL()"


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


def one_way_ring(weight):
    return "\n".join(f"{node} {(node + 1) % 9} {weight(node)}" for node in range(9)) + "\n0 4 1"


@pytest.mark.parametrize("weight", [lambda _: 1, lambda node: 1 + node])
def test_a_network_that_is_handed_on_is_drawn_as_a_new_one_is(show, weight):
    widths = "Object.values(view.surface.network.body.edges).map(({ options }) => options.width * view.scale)"
    restyled = """() => {
      const { view } = document.querySelector('.so-lattice .so-graph');
      return view.surface.styledAt === `${view.scale} ${view.radius}`;
    }"""
    app = show(one_way_ring(weight), "lattice", k=2, directed=True, weighted=True)
    app.page.wait_for_function(restyled)
    new = app.view(PIXELS)
    app.view("window.first = view.surface, null")
    element = app.page.locator(".st-key-page").element_handle()

    app.go("Answer").view("view.zoom(2, [10, 10])")
    assert app.view("view.surface === window.first") and app.view(PIXELS) != new
    app.go("Lattice").page.wait_for_function(restyled)
    assert app.view("view.surface === window.first") and element.evaluate("(page) => page.isConnected")
    assert app.view(PIXELS) == new
    assert app.view(widths) == pytest.approx(app.view("view.surface.lines().map(({ width }) => width)"))


def test_lines_stop_at_their_arrowheads_from_the_first_drawing(show):
    app = show(one_way_ring(lambda node: 1 + node), "answer", k=2, directed=True, weighted=True)
    first = app.view(f"view.surface.load({{ ...view.graph, key: null }}), view.draw(), {PIXELS}")
    assert app.view(f"view.draw(), {PIXELS}") == first


def test_vis_draws_once_for_each_change_and_once_more_when_zooming_pauses(show):
    app = show("karate club", "answer")
    counts = app.view(
        """(async () => {
          const frames = () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
          const restyled = async () => {
            do await frames(); while (view.surface.styledAt !== `${view.scale} ${view.radius}`);
          };
          await restyled();
          let drawn = 0;
          const count = () => drawn++;
          view.surface.network.on("afterDrawing", count);
          view.pan(5, 0);
          await frames();
          const panned = drawn;
          view.zoom(2, [10, 10]);
          await restyled();
          view.surface.network.off("afterDrawing", count);
          return [panned, drawn];
        })()"""
    )
    assert counts == [1, 3]


def test_a_late_click_on_one_page_means_nothing_to_the_next(show):
    app = show("karate club", "compare", nu=0.9)
    app.page.evaluate("window.late = document.querySelector('.so-compare').parentNode.server, null")
    app.go("Answer")
    with app.wire.socket.expect_event("framesent", lambda message: b"value" in message):
        app.page.evaluate("window.late.send('k', { value: 7 })")
    app.settle()
    assert app.wire.keeper["tab"]["state"]["settings"]["k"] != 7
    app.page.evaluate("document.querySelector('.so-answer').parentNode.server.send('k', { value: 7 })")
    expect(app.page.get_by_role("spinbutton", name="Sinks K")).to_have_value("7")


def test_no_site_is_allowed_to_steer_the_app_from_a_frame(visit, server):
    answer = visit(f"{server}/_stcore/health").page.evaluate("fetch('host-config').then((reply) => reply.json())")
    assert answer["allowedOrigins"] == []
