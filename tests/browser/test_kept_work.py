"""What a person draws or edits is theirs until they delete it, and each graph has its own history and notices."""

import pytest
from playwright.sync_api import expect

from sinkopt.saved import workspace
from tests.browser.driver import CHROMIUM, QUIET, App
from tests.browser.test_graph_page import HUBS, blank, edges, status
from tests.browser.test_restoring import draw
from tests.browser.test_sharing import saved

RING = "a b\nb c\nc d\nd e\ne f\nf a"
FILL_THE_STORAGE = """() => {
  for (let size = 1 << 22, key = 0; size >= 1; ) {
    try { localStorage.setItem(key++, 'x'.repeat(size)); } catch { size >>= 1; }
  }
}"""


@pytest.fixture
def file(tmp_path):
    def write(name, text):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return write


def undo(app):
    return app.page.get_by_role("button", name="Undo")


def test_undo_belongs_to_one_graph(app, file):
    app.open(file("first.txt", HUBS)).go("Graph")
    edges(app).fill(f"{HUBS}\n7 8")
    app.open(file("second.txt", RING), "editor")
    expect(undo(app)).to_be_disabled()
    app.page.keyboard.press("Control+z")
    app.settle()
    assert app.view("view.graph.labels") == list("abcdef")
    app.choose("Graph", "first.txt")
    app.press("Undo")
    expect(edges(app)).to_have_value(HUBS)
    expect(app.sidebar).to_contain_text("7 nodes")


def test_a_drawing_outlasts_many_other_graphs_and_a_reload(app):
    draw(app)
    for seed in range(9):
        app.press("Generate", exact=False)
        app.enter("Nodes", 10 + seed)
        app.press("Make it")
        expect(app.sidebar).to_contain_text(f"{10 + seed} nodes")
        app.settle()
    assert len(names := app.graphs()) == 9 and "Drawing" in names
    app.page.reload()
    assert app.ready("editor").graphs()[0] == names[0] and names[1] in app.graphs()
    app.choose("Graph", "Drawing")
    expect(edges(app)).to_have_value(HUBS)


def test_a_drawing_outlasts_the_browser(browser, server, tmp_path):
    def start():
        context = browser.browser_type.launch_persistent_context(tmp_path, executable_path=CHROMIUM, args=QUIET)
        return App(browser, server, within=context).ready()

    app = start().go("Graph")
    edges(app).fill(f"{edges(app).input_value()}\n12 13")
    app.context.close()  # without waiting for the server
    app = start()
    try:
        assert app.graphs() == ["twelve-nodes (edited)"]
        app.choose("Graph", "(edited)")
        assert app.ready().view("view.graph.labels") == [str(node) for node in range(1, 14)]
    finally:
        app.context.close()


def test_tabs_share_drawings_until_one_is_deleted(app, visit):
    other = visit(within=app.context).ready()
    draw(app)
    draw(other, RING)
    expect(other.page.get_by_role("combobox", name="Graph")).to_have_value("Drawing (2)")
    app.settle()
    assert app.graphs() == ["Drawing", "Drawing (2)"]
    app.choose("Graph", "Drawing (2)")
    edges(app).fill(f"{RING}\nf g")
    expect(edges(other)).to_have_value(f"{RING}\nf g")

    other.press("Delete graph", exact=False)
    other.press("Delete it")
    for tab in other, app:
        expect(tab.page.get_by_role("combobox", name="Graph")).to_have_value("twelve-nodes")
    app.page.reload()
    assert app.ready("editor").graphs() == ["Drawing"]


def test_clearing_keeps_the_work_until_it_is_undone(app):
    draw(app)
    app.press("Clear")
    app.settle()
    assert app.graphs() == ["Drawing", "Drawing (before clearing)"]
    app.press("Undo")
    app.settle()
    assert app.graphs() == ["Drawing"]
    app.press("Clear")
    app.page.reload()
    app.ready("editor").choose("Graph", "before clearing")
    expect(edges(app)).to_have_value(HUBS)


def test_full_storage_is_said_and_the_file_offered(app, tmp_path):
    app.page.evaluate(FILL_THE_STORAGE)
    draw(app)
    expect(app.page.get_by_role("alert").filter(has_text="storage is full")).to_contain_text("“Drawing” is not saved")
    document = workspace.from_file(saved(app, "Download it as a file", tmp_path).read_bytes()).document
    assert document.nodes == tuple("1234567") and len(document.arcs) == 6
    app.page.evaluate("localStorage.clear()")
    edges(app).fill(f"{HUBS}\n7 8")
    expect(app.page.get_by_text("storage is full")).to_be_hidden()


def test_a_damaged_drawing_spoils_no_other(app):
    draw(app)
    app.page.evaluate("""localStorage.setItem('sinkopt.drawing.x', '{"stamp": 5, "graph": "cut"}')""")
    app.page.reload()
    expect(app.refusal).to_contain_text("could not be read")
    expect(edges(app)).to_have_value(HUBS)
    assert app.page.evaluate("localStorage.getItem('sinkopt.drawing.x')")


def test_a_typed_weight_counts(app):
    weights = app.page.get_by_role("switch", name="Weights").or_(app.page.get_by_role("checkbox", name="Weights"))
    draw(app, "a b\nb c\nc d\nd e")
    app.enter("Sinks K", 1)
    expect(status(app)).to_contain_text("Sinks {c}")
    expect(status(app)).not_to_contain_text("Directions")
    (x1, y1), (x2, y2) = app.spot("a"), app.spot("b")
    app.page.mouse.click((x1 + x2) / 2, (y1 + y2) / 2)
    app.page.get_by_label("Weight", exact=True).press_sequentially("50\n")
    expect(weights).to_be_checked()
    expect(status(app)).to_contain_text("Sinks {b}")

    app.flip("Weights")
    edges(app).fill("a b 50\nb c\nc d\nd e\ne f")
    app.settle()
    expect(weights).not_to_be_checked()
    edges(app).fill("a b 50\nb c\nc d 50\nd e\ne f")
    expect(weights).to_be_checked()


def test_only_a_k_that_was_chosen_passes_to_the_next_graph(app, file):
    k = app.page.get_by_role("spinbutton", name="Sinks K")
    blank(app)
    edges(app).fill("a b")
    app.open(file("ring.txt", RING), "editor")
    expect(k).to_have_value("4")
    app.enter("Sinks K", 5)
    app.open(file("pair.txt", "a b"), "editor")
    expect(k).to_have_value("1")
    app.page.reload()
    app.ready("editor").open(file("hubs.txt", HUBS), "editor")
    expect(k).to_have_value("5")


def test_each_file_shows_its_own_notices_on_every_page(app, file):
    weighted = RING.replace("\n", " 2\n") + " 3\n"
    notices = app.page.locator("[data-testid=stMain] .so-notices")
    app.open(file("first.txt", f"{weighted}a a 1\n"))
    expect(notices).to_contain_text("dropped at 1 node: “a”")
    app.open(file("second.txt", f"{weighted}c c 1\n"))

    def check():
        expect(notices).to_contain_text("dropped at 1 node: “c”")
        expect(notices).to_contain_text("weights, but they are not used")
        expect(notices).not_to_contain_text("“a”")

    for title in "Watch", "Graph", "Lattice", "Compare", "Walkers":
        app.go(title)
        check()
    for view, kind in ("Consensus", "consensus"), ("Beat the algorithm", "challenge"):
        app.flip(view)
        app.ready(kind)
        check()


def test_wide_weights_do_not_hold_up_watch(app, request):
    app.open(request.path.parents[1] / "data" / "faults" / "wide-weights-never-ends.csv").enter("Sinks K", 2)
    app.flip("Weights")
    expect(app.page.locator(".so-watch .so-top")).to_contain_text("optimal")
    expect(app.page.get_by_role("button", name="Stop")).to_be_hidden()
