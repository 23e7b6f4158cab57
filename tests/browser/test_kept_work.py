"""What a person draws or edits is theirs until they delete it, and each graph has its own history."""

import json

import pytest
from playwright.sync_api import expect

from sinkopt.saved.workspace import from_file
from tests.browser.drawing import GRAPH_PAGE, HUBS, draw, edges, status
from tests.workspaces import workspace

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


@pytest.fixture
def app(visit):
    return visit(GRAPH_PAGE)


def undo(app):
    return app.page.get_by_role("button", name="Undo")


def test_undo_belongs_to_one_graph(visit, file):
    app = visit(workspace(HUBS, "graph"))
    edges(app).fill(f"{HUBS}\n7 8")
    app.open(file("second.txt", RING), "editor")
    expect(undo(app)).to_be_disabled()
    app.page.keyboard.press("Control+z")
    app.settle()
    assert app.view("view.graph.labels") == list("abcdef")
    app.choose("Graph", "typed.txt")
    app.press("Undo")
    expect(edges(app)).to_have_value(HUBS)
    expect(app.sidebar).to_contain_text("7 nodes")


def test_tabs_share_drawings_until_one_is_deleted(app, another, server):
    other = another(f"{server}/graph").ready("editor")
    draw(app)
    draw(other, RING)
    expect(other.page.get_by_role("combobox", name="Graph")).to_have_value("Drawing (2)")
    app.settle()
    assert app.graphs() == ["Drawing", "Drawing (2)"]
    app.choose("Graph", "Drawing (2)")
    edges(app).fill(f"{RING}\nf g")
    expect(edges(other)).to_have_value(f"{RING}\nf g")

    app.enter("Sinks K", 3)
    app.flip("Weights")
    other.go("Answer").page.mouse.click(*other.spot("g"))
    other.press("Keep as a sink")
    other.settle()
    app.go("Learn")
    stored = app.page.evaluate("(id) => localStorage[`sinkopt.drawing.${id}`]", app.wire.keeper["tab"]["id"])
    for settings in json.loads(stored)["state"]["settings"], vars(app.held().settings), vars(other.held().settings):
        assert (settings["k"], settings["weighted"], list(settings["keep"])) == (3, True, ["g"])
    app.go("Graph")
    other.go("Graph")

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
    document = from_file(app.download("Download it as a file", tmp_path).read_bytes()).document
    assert document.nodes == tuple("1234567") and len(document.arcs) == 6
    app.page.evaluate("localStorage.clear()")
    edges(app).fill(f"{HUBS}\n7 8")
    expect(app.page.get_by_text("storage is full")).to_be_hidden()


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


def test_a_reload_brings_back_drawings_the_latest_files_and_the_chosen_k_and_a_damaged_one_spoils_none(app, file):
    draw(app).enter("Sinks K", 5)
    for saved in workspace("broom", "graph", keep=("1",)), workspace("p q\nq r", "graph"):
        app.page.evaluate("(link) => { location.hash = link }", saved.link(""))
        app.page.wait_for_function("!location.hash")
        app.settle()
    app.open(file("ring.txt", RING), "editor").open(file("pair.txt", "a b"), "editor")
    app.page.evaluate("""localStorage.setItem('sinkopt.drawing.x', '{"stamp": 5, "graph": "cut"}')""")
    app.page.reload()
    expect(app.refusal).to_contain_text("could not be read")
    assert app.page.evaluate("localStorage.getItem('sinkopt.drawing.x')")
    first, *others = app.ready("editor").graphs()
    assert (first, sorted(others), app.held().settings.k) == ("pair.txt", ["Drawing", "ring.txt", "typed.txt"], 1)
    assert app.wire.keeper["tab"]["chosenK"] == 5
    app.choose("Graph", "Drawing")
    expect(edges(app)).to_have_value(HUBS)
    app.choose("Graph", "broom")
    assert app.held().settings.keep == ("1",)


def test_an_edit_outlasts_its_tab(app, server):
    edges(app).fill(f"{edges(app).input_value()}\n8 9")
    app.page.goto(f"{server}/_stcore/health")  # without waiting for the server
    app.page.evaluate("sessionStorage.clear()")  # as closing the tab, or the browser, does
    app.page.goto(f"{server}/graph")
    assert app.ready("editor").graphs() == ["eight-nodes (edited)"]
    app.choose("Graph", "(edited)")
    assert sorted(app.view("view.graph.labels")) == list("123456789")
