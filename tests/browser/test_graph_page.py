"""Drawing, typing, generating and loading graphs."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

import sinkopt
from sinkopt.graphs.layout import placed
from sinkopt.graphs.reading import load
from tests.browser.drawing import GRAPH_PAGE, HUBS, blank, edges, status
from tests.workspaces import workspace

SPOTS = [(220, 220), (90, 110), (90, 330), (370, 220), (520, 220), (660, 110), (660, 330)]
FAULTS = Path(__file__).parents[1] / "data" / "faults"
NASTY = ["<img src=x onerror=alert(1)>", "**a** & b", "</script>"]


@pytest.fixture
def app(visit):
    return visit(GRAPH_PAGE)


def drag(app, start, end):
    app.page.mouse.move(*start)
    app.page.mouse.down()
    app.page.mouse.move(*end, steps=4)
    app.page.mouse.up()


def test_draw_two_hubs_by_mouse(app):
    at = blank(app)
    for spot in SPOTS:
        app.page.mouse.click(*at(spot))
    expect(status(app)).to_contain_text("Sinks appear once every node can reach every other")
    for u, v in (1, 2), (1, 3), (1, 4):
        drag(app, at(SPOTS[u - 1]), at(SPOTS[v - 1]))
    for node in 4, 5, 5, 6, 5, 7:
        app.page.mouse.click(*at(SPOTS[node - 1]))
    expect(status(app)).to_contain_text(re.compile(r"MethodF = 5mean 0\.714 per walker★"))
    expect(edges(app)).to_have_value(HUBS)
    assert app.sinks() == ["1", "5"]
    assert [part for node in "1234567" for part in app.spot(node)] == pytest.approx(
        [part for spot in SPOTS for part in at(spot)], abs=1
    )

    app.press("Undo")
    expect(status(app)).to_contain_text("Sinks appear once")
    app.press("Redo")
    expect(status(app)).to_contain_text("F = 5")
    app.press("Clear")
    app.page.keyboard.press("Control+z")
    expect(edges(app)).to_have_value(HUBS)

    app.go("Learn").go("Graph")
    expect(edges(app)).to_have_value(HUBS)
    app.press("Undo")
    app.press("Redo")
    app.settle()
    app.page.reload()
    app.ready("editor")
    expect(edges(app)).to_have_value(HUBS)
    expect(status(app)).to_contain_text("F = 5")
    expect(app.page.get_by_role("button", name="Undo")).to_be_disabled()

    # What the reload restored does not come back in place of a graph that is opened later.
    app.go("Learn").page.get_by_role("tab", name="3 Greedy").click()
    app.press("Try greedy at other K", exact=False)
    expect(app.ready().go("Learn").page.get_by_role("heading", name="Greedy, and how")).to_be_visible()
    assert app.held().document.name == "two-hubs"


def test_twenty_quick_clicks_lose_nothing(app):
    at = blank(app)
    spots = [at((80 + 130 * (i % 5), 60 + 90 * (i // 5))) for i in range(20)]
    for spot in spots:
        app.page.mouse.click(*spot)
    expect(app.sidebar).to_contain_text("20 nodes")
    app.settle()
    assert [part for i in range(20) for part in app.spot(str(i + 1))] == pytest.approx(
        [part for spot in spots for part in spot], abs=1
    )


def test_the_text_box_and_the_canvas_keep_in_step(app):
    blank(app)
    edges(app).press_sequentially('ann bo\nbo "c d" 2.5')
    expect(status(app)).to_contain_text("Sinks {")
    assert app.view("view.graph.labels") == ["ann", "bo", "c d"]
    edges(app).press_sequentially("x")
    expect(app.page.locator(".so-fault")).to_contain_text("Line 2: the weight “2.5x”")
    expect(app.page.locator(".so-backdrop i")).to_have_count(1)
    assert app.view("view.graph.labels") == ["ann", "bo", "c d"]

    edges(app).press("Backspace")
    app.page.mouse.click(*app.spot("ann"))
    app.page.get_by_label("Name").select_text()
    app.page.keyboard.type("Ann Lee")
    app.page.keyboard.press("Enter")
    expect(edges(app)).to_have_value('"Ann Lee" bo\nbo "c d" 2.5')
    (x1, y1), (x2, y2) = app.spot("Ann Lee"), app.spot("bo")
    app.page.mouse.click((x1 + x2) / 2, (y1 + y2) / 2)
    app.page.get_by_label("Weight", exact=True).press_sequentially("4")
    app.page.keyboard.press("Enter")
    expect(edges(app)).to_have_value('"Ann Lee" bo 4\nbo "c d" 2.5')
    drag(app, (x2, y2), (x2 + 200, y2 + 100))
    assert app.spot("bo") == pytest.approx((x2 + 200, y2 + 100), abs=1)
    app.press("Tidy")
    app.settle()
    app.page.mouse.click(*app.spot("c d"))
    app.press("Delete")
    expect(edges(app)).to_have_value('"Ann Lee" bo 4')


def test_lines_held_up_by_a_typo_are_not_lost(app):
    at = blank(app)
    edges(app).press_sequentially("a b\nb c 2,5\nc d")
    expect(app.page.locator(".so-fault")).to_contain_text("with a point")
    app.page.mouse.click(*at((40, 40)))
    app.go("Learn").go("Graph")
    expect(edges(app)).to_have_value("a b\n1\nb c 2,5\nc d")
    app.page.reload()
    expect(edges(app.ready("editor"))).to_have_value("a b\n1\nb c 2,5\nc d")


def test_an_edit_is_only_what_was_meant(visit):
    app = visit(workspace("a,b,2\nb,a,5\nb,c,1", "graph", weighted=True))
    (x1, y1), (x2, y2) = app.spot("a"), app.spot("b")
    assert sorted(set(app.view("view.extra().map((shape) => shape.text)"))) == ["1", "7"]
    app.page.mouse.click((x1 + x2) / 2, (y1 + y2) / 2)
    expect(field := app.page.get_by_label("Weight", exact=True)).to_have_value("7")
    field.fill("14")
    box = app.page.locator(".so-graph").bounding_box()
    app.page.mouse.click(box["x"] + 20, box["y"] + 20)  # which ends the typing, and adds no node
    expect(edges(app)).to_have_value("a b 4\nb a 10\nb c 1")
    app.share()
    app.page.get_by_role("tab", name="Python").focus()
    app.page.keyboard.press("Control+z")
    assert edges(app).input_value() == "a b 4\nb a 10\nb c 1"


def test_the_keyboard_draws_and_directions_count(app):
    blank(app)
    app.page.locator(".so-graph").focus()
    for key in "n", " ", "n", " ":
        app.page.keyboard.press(key)
    expect(edges(app)).to_have_value("1 2")

    edges(app).fill("a b\nb c\nc a\nc d")
    app.flip("Directed")
    expect(status(app)).to_contain_text("strong")
    assert app.view("Object.values(view.surface.network.body.edges).every((edge) => edge.options.arrows.to.enabled)")
    app.press("Keep the largest component")
    expect(edges(app)).to_have_value("a b\nb c\nc a")
    expect(status(app)).to_contain_text("F = 1")


def test_generate_and_download(app, tmp_path):
    app.press("Generate", exact=False)
    app.choose("Kind", "Grid")
    app.press("Make it")
    expect(app.sidebar).to_contain_text("24 nodes and 38 edges")
    app.settle()
    app.page.get_by_role("button", name="Download").press("Enter")
    expect(app.page.get_by_role("button", name="Edge list")).to_be_visible()
    app.page.keyboard.press("Tab")
    expect(app.page.get_by_role("button", name="Edge list")).to_be_focused()
    for kind in "Edge list", "GraphML":
        with app.page.expect_download() as saving:
            app.page.get_by_role("button", name=kind).press("Enter")
        saving.value.save_as(path := tmp_path / saving.value.suggested_filename)
        assert sinkopt.read_graph(path).number_of_edges() == 38


def test_a_failed_load_changes_nothing_and_columns_can_be_chosen(app, tmp_path):
    (tmp_path / "bad.gml").write_text("graph [ node [ id 1 ", encoding="utf-8")
    app.upload(tmp_path / "bad.gml")
    expect(app.refusal).to_be_visible()
    app.page.keyboard.press("Escape")
    assert app.ready("editor").sinks() == ["4", "5", "6", "7"]

    (tmp_path / "square.txt").write_text("0 1 2\n1 0 4\n2 3 0\n", encoding="utf-8")
    app.upload(tmp_path / "square.txt")
    expect(app.refusal).to_contain_text("matrix")
    app.flip("Choose the columns yourself")
    # A list of options closes if the box that it hangs from is still sliding open.
    app.page.wait_for_function("!document.querySelector('[role=dialog]').getAnimations({ subtree: true }).length")
    app.choose("Rows are", "adjacency")
    app.press("Open with these columns")
    expect(app.sidebar).to_contain_text("3 nodes")


def test_labels_stay_text_on_every_page(visit):
    img, stars, script = NASTY
    rows = [(img, stars), (img, script), (img, "x"), (stars, "y"), (stars, "z"), (img, "v"), (stars, "w")]
    table = "source,target\n" + "".join(f'"{u}","{v}"\n' for u, v in rows)
    app = visit(workspace(placed(load(table.encode(), "__b__ &amp;.csv")), k=2))
    assert app.sinks() == sorted([img, stars])
    expect(app.page.get_by_role("combobox", name="Graph")).to_have_value("__b__ &amp;.csv")
    app.page.mouse.move(*app.spot(img))
    expect(app.page.locator(".so-tip b")).to_have_text(img)
    expect(app.page.locator(".so-paths")).to_contain_text(stars)
    expect(app.page.locator(".so-watch")).to_contain_text(img)
    app.go("Answer").open_tab("How safe")
    for part in app.sentence, app.page.locator(".so-findings"):
        expect(part).to_contain_text(stars)
    app.go("Graph").enter("Sinks K", 1)  # two such names are too long for its status
    expect(status(app)).to_contain_text(f"Sinks {{{app.sinks()[0]}}}")
    assert set(app.sinks()) < {img, stars}
    app.enter("Sinks K", 2)
    app.go("Compare")
    for label in stars, img:
        expect(app.page.locator(".so-compare")).to_contain_text(label)
    app.go("Lattice")
    assert img in app.view("view.overlay.map((shape) => shape.text ?? '').join(' ')")  # it may take two lines
    expect(app.page.locator(".so-lattice .so-plot")).to_contain_text(img)
    app.go("Walkers").flip("Beat the algorithm")
    app.ready("challenge").page.mouse.click(*app.spot(stars))
    app.press("Hints")
    expect(app.page.locator(".so-side")).to_contain_text(f"Swap {stars} for")
    app.flip("Directed")
    expect(app.refusal).to_contain_text(f"a walker at {stars} can never reach")
    assert app.page.locator("img[src=x], [data-testid=stMain] strong").count() == 0


def test_a_markov_chain_keeps_its_loops_through_edits_and_a_reload(visit):
    app = visit(workspace(FAULTS / "chain-diagonal-dropped-a.csv", "graph", k=1, forbid=("fog",)))
    spot = app.spot("fog")
    edges(app).fill(edges(app).input_value().replace("fog", "mist"))
    assert app.held().settings.forbid == ("mist",) and app.spot("mist") == spot
    edges(app).fill("\n".join(reversed(edges(app).input_value().splitlines())))  # the nodes change places
    app.settle()
    app.page.reload()
    assert app.ready("editor").view("view.surface.loops.size") == 4 and app.wire.keeper["tab"]["stamp"]
    expect(status(app)).to_contain_text(re.compile(r"F = 30.*\{snow\}"))
    edges(app).fill(edges(app).input_value().replace("sun sun 0.1", "sun sun 1.1"))
    expect(status(app)).to_contain_text(re.compile(r"F = 37.*out of sun sum to 2, so they are scaled"))
