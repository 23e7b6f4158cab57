"""The view that asks how a table should be read, a table of nodes, and a pasted Markov chain."""

from playwright.sync_api import expect

from tests.browser.detectors import skip_without_axe, violations
from tests.browser.drawing import GRAPH_PAGE

ROADS = "1 1 2\n2 1 3\n3 2 3\n4 3 4\n5 2 4\n6 1 4\n"


def test_a_reading_is_chosen_with_a_click_and_can_be_changed(visit, tmp_path):
    app = visit(GRAPH_PAGE)
    (path := tmp_path / "roads.txt").write_text(ROADS, encoding="utf-8")
    expect(app.sidebar.locator(".so-about-text")).to_be_visible()
    top = app.sidebar.locator(".st-key-open").bounding_box()["y"]
    app.upload(path)
    dialog = app.page.get_by_role("dialog")
    expect(dialog.get_by_role("img", name="A graph of 4 nodes, 6 edges")).to_be_visible()
    app.settle()
    assert dialog.locator(".so-roles").first.locator("td").all_text_contents() == ["", "From", "To"]
    app.page.wait_for_function("!document.querySelector('[role=dialog]').getAnimations({ subtree: true }).length")
    assert not violations(app)
    app.press("Open reading 1")
    expect(app.sidebar).to_contain_text("4 nodes")
    assert abs(app.ready("editor").sidebar.locator(".st-key-open").bounding_box()["y"] - top) < 1

    app.press("How the table was read", exact=False)
    expect(dialog.get_by_role("img", name="A graph of 6 nodes").first).to_be_visible()
    app.settle()
    app.press("Open reading 2")
    expect(app.sidebar).to_contain_text("6 nodes")
    skip_without_axe()


def test_a_table_of_nodes_goes_with_its_edges_in_any_order(visit, tmp_path):
    app = visit(GRAPH_PAGE)
    edges, nodes = tmp_path / "edges.csv", tmp_path / "trees.csv"
    edges.write_text("source,target\n0,1\n1,2\n", encoding="utf-8")
    nodes.write_text("id,label\n0,<b>Ash</b>\n1,Elm\n2,Fir\n", encoding="utf-8")
    names = ["<b>Ash</b>", "Elm", "Fir"]
    assert sorted(app.open([nodes, edges], "editor").view("view.graph.labels")) == names
    assert app.open(edges, "editor").view("view.graph.labels") == ["0", "1", "2"]
    assert sorted(app.open(nodes, "editor").view("view.graph.labels")) == names

    app.choose("Graph", "broom")
    app.upload(nodes)
    expect(app.page.get_by_role("cell", name="<b>Ash</b>")).to_be_visible()
    app.settle()
    app.press("These are nodes")
    expect(app.page.get_by_role("tab", name="Paste")).to_be_visible()
    app.settle()
    app.page.locator("input[type=file]").set_input_files(edges)
    expect(app.page.get_by_role("dialog")).to_be_hidden()
    assert sorted(app.ready("editor").view("view.graph.labels")) == names


def paste(app, text):
    app.sidebar.locator(".st-key-open button:visible").click()
    app.page.get_by_role("tab", name="Paste").click()
    app.page.get_by_role("dialog").get_by_role("textbox").fill(text)
    app.press("Open the text")


def test_a_pasted_chain_is_drawn_with_its_loops_and_a_split_graph_is_offered_its_largest_part(visit):
    paste(app := visit(reduced_motion="reduce"), "P = [0.9 0.1; 0.5 0.5]")
    expect(app.sidebar).to_contain_text("2 nodes")
    assert app.ready().sinks() == ["1"] and app.view("view.surface.loops.size") == 2
    expect(app.page.locator(".so-watch")).to_contain_text("walked as a Markov chain")

    paste(app, "a b 2\nb a 1.5\na a 3")
    expect(app.page.locator(".so-watch .so-walk")).to_contain_text("Directions, weights and loops ignored")
    app.settle()
    app.press("Use them")
    expect(app.page.locator(".so-walk")).to_be_hidden()
    assert app.ready().view("view.surface.loops.size") == 1

    paste(app, "a b\nb c\nx y\n")
    expect(app.refusal).to_contain_text("a walker at a can never reach x")
    app.press("Keep the largest component")
    assert app.ready().view("view.graph.labels") == ["a", "b", "c"]
