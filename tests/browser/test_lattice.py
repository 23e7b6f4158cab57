"""The Lattice page."""

import re
from xml.etree import ElementTree

import networkx as nx
import pytest
from playwright.sync_api import expect

import sinkopt
from tests.browser.test_sharing import link
from tests.reference import Reference, random_graph


def details(app):
    return app.page.locator(".so-details")


def opened(app, folder, graph, k):
    (path := folder / "named.csv").write_text("source,target\n" + "".join(f"{u},{v}\n" for u, v in graph.edges))
    app.open(path).enter("Sinks K", k)
    return app.go("Lattice")


def names(app):
    return app.page.evaluate(
        "document.querySelector('.so-diagram .so-plot').layout.annotations"
        ".filter(({name}) => name === 'node').map(({text}) => text)"
    )


def centre(app, text):
    box = app.page.locator(f'.so-diagram text[data-unformatted="{text}"]').first.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def shown_cost(app):
    return float(re.search(r"F = ([\d,.]+)", details(app).inner_text())[1].replace(",", ""))


def eight_nodes(app):
    app.choose("Graph", "eight-nodes")
    return app.go("Lattice")


def test_a_click_lights_up_a_set(app):
    eight_nodes(app).click_set("3,5")
    expect(details(app)).to_contain_text("Greedy path {3, 4, 5} → {3, 4, 5, 6}, F = 5.4")
    expect(details(app)).to_contain_text("Comes from {5}")
    assert app.sinks() == ["3", "5"]
    app.click_set("1<br>3<br>8")
    expect(details(app)).to_contain_text("Y = {8} could not borrow a node from X = {5, 6}")


def test_the_player_builds_the_lattice(app):
    eight_nodes(app).press("First step")
    drawn = []
    for words in "There are 23", "leaves out 3 sets", "size 2", "size 1", "∅", "Size 4", "best set grown":
        expect(app.sentence).to_contain_text(words)
        app.settle()
        drawn.append(app.page.locator(".so-plot .annotation").count())
        app.press("Next step")
    assert drawn[0] == drawn[1] < drawn[2] < drawn[3] < drawn[4] < drawn[5] < drawn[6]


def test_the_axioms(app):
    eight_nodes(app).page.get_by_role("tab", name="Borrow").click()
    app.click_set("5,7")
    app.click_set("6")
    expect(details(app)).to_contain_text("Node 5 can join Y: {5, 6} is in the family. So can node 7.")
    app.page.get_by_role("tab", name="Rules").click()
    expect(details(app).locator("b")).to_have_text([re.compile(text) for text in ("✓.*G1", "✓.*G2", "✓.*G3")])
    app.flip("All that reach ν")
    expect(details(app).locator("b")).to_have_text([re.compile(text) for text in ("✗.*G1", "✗.*G2", "✓.*G3")])


@pytest.mark.parametrize(
    ("example", "k"), [("twelve-nodes", 4), ("eight-nodes", 4), ("nine-nodes", 4), ("karate", 6), ("Les Mis", 5)]
)
def test_no_labels_overlap(app, example, k):
    app.choose("Graph", example)
    app.enter("Sinks K", k)
    assert not app.overlapping_labels()
    app.go("Lattice")
    for view in None, "Up to C", "All that reach ν", "Rank as height":
        if view:
            app.flip(view)
        assert app.page.locator(".so-plot .annotation").count() > 1 and not app.overlapping_labels(), view
    expect(app.page.locator(".so-plot")).to_contain_text("ν = 0.")


def test_long_names_are_whole_on_screen_and_in_the_saved_figure(app, tmp_path):
    graph = nx.relabel_nodes(random_graph(1, 100, extra=100), "Department of Computational Chemistry {:02}".format)
    sinks = sinkopt.solve(graph, 10).sinks
    opened(app, tmp_path, graph, 10)
    assert set(names(app)[:10]) == set(sinks) and not app.overlapping_labels()
    app.page.locator(".so-diagram").hover()
    with app.page.expect_download() as saved:
        app.page.locator(".so-diagram").get_by_text("SVG").click()
    texts = {"".join(part.itertext()) for part in ElementTree.parse(saved.value.path()).iterfind(".//{*}text")}
    assert {*sinks, "starter", "classic greedy", "F above the best known of its size:", "≤ 10%"} <= texts


def test_a_column_opens_its_neighbours(app, visit, tmp_path):
    graph = nx.relabel_nodes(random_graph(3, 30, extra=20), "town {:02}".format)
    ref = Reference(graph)
    rows = names(opened(app, tmp_path, graph, 6))
    app.page.mouse.click(centre(app, "<b>4</b>")[0], centre(app, rows[0])[1])
    expect(details(app)).to_contain_text("Best to add")
    chosen = set(app.sinks())
    assert len(chosen) == 4 and shown_cost(app) == pytest.approx(ref.cost(chosen), rel=1e-3)

    app.settle()
    node = next(name for name in reversed(rows) if name not in chosen)
    frame = app.page.locator(".so-diagram .so-plot").bounding_box()
    app.page.mouse.click(frame["x"] + frame["width"] - 40, centre(app, node)[1])
    assert set(app.sinks()) == chosen | {node} and shown_cost(app) == pytest.approx(ref.cost(app.sinks()), rel=1e-3)
    assert visit(link(app)).ready("lattice").sinks() == app.sinks()


def test_it_honours_the_marks(app, tmp_path):
    graph = nx.relabel_nodes(random_graph(3, 14, extra=6), "town {:02}".format)
    unmarked = sinkopt.solve(graph, 4).sinks
    kept, forbidden = min(set(graph) - set(unmarked)), unmarked[0]
    opened(app, tmp_path, graph, 4).go("Watch")
    for node, choice in (kept, "Keep as a sink"), (forbidden, "Forbid as a sink"):
        app.page.mouse.click(*app.spot(node))
        app.press(choice)
        app.settle()
    rows = names(app.go("Lattice"))
    assert rows[0] == kept and forbidden not in rows
    assert sorted(rows[:4]) == app.sinks() == sorted(sinkopt.solve(graph, 4, keep=[kept], forbid=[forbidden]).sinks)
    expect(app.page.locator(".so-diagram")).to_contain_text(f"Forbidden: {forbidden}.")


def test_it_offers_the_culled_starters(app, tmp_path):
    graph = nx.relabel_nodes(random_graph(57, 14, extra=6), "town {:02}".format)
    opened(app, tmp_path, graph, 4)
    expect(details(app)).to_contain_text("A drawn set beats the answer")
    app.press("Try all starters")
    expect(details(app)).to_contain_text("better than the greedoid's")
    expect(app.page.get_by_role("radio", name="All")).to_be_checked()
    details(app).get_by_role("button", name="Show it").last.click()
    expect(details(app)).to_contain_text("beats the greedoid's answer")
    best = sinkopt.solve(graph, 4, starters="all")
    assert best.cost < sinkopt.solve(graph, 4).cost and Reference(graph).cost(app.sinks()) == pytest.approx(best.cost)


@pytest.mark.parametrize("name", ["got-edges.csv", "football.gml", "ia-email-univ.mtx"])
def test_real_graphs_are_legible_at_ten_sinks(app, shared, name):
    app.open(shared / name).enter("Sinks K", 10)
    app.go("Lattice")
    assert sorted(names(app)[:10]) == app.sinks() and not app.overlapping_labels()
    assert app.page.locator(".so-diagram .so-chart").evaluate("(box) => box.scrollHeight <= box.clientHeight + 1")


def test_the_keyboard_chooses_a_set_and_a_pair(visit):
    app = visit().ready()
    page = app.go("Lattice").page
    page.get_by_label("Choose a set").focus()
    page.keyboard.type("{6}")
    expect(details(app)).to_contain_text("Classic greedy passes through this set")
    assert app.sinks() == ["6"] and not app.view("view.highlights.optimal")
    page.get_by_role("tab", name="Borrow").press("Enter")
    page.get_by_label("First set").focus()
    page.keyboard.type("{7}")
    page.keyboard.press("Tab")
    page.keyboard.type("{3,")
    expect(details(app)).to_contain_text("X = {3, 10}, Y = {7}")
    expect(details(app)).to_contain_text("Node 10 can join Y")


def scrolls(app):
    chart = app.page.locator(".so-diagram .so-chart")
    return chart.evaluate("(box) => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_it_is_legible_when_presented(visit, scheme):
    app = visit(color_scheme=scheme).ready().go("Lattice").present()
    for tab in "Set", "Rules", "Borrow":
        app.page.get_by_role("tab", name=tab).click()
        assert not app.small_text() and not app.clipped_text() and not app.violations(), tab
    assert not scrolls(app) and not app.overlapping_labels()
    app.flip("Rank as height")
    assert not app.small_text() and not scrolls(app) and not app.overlapping_labels()


def test_a_narrow_projector_gets_a_lattice_that_fits(visit):
    app = visit(viewport={"width": 1024, "height": 768}).ready().go("Lattice")
    assert not scrolls(app)
    expect(app.present().page.locator(".so-diagram")).to_contain_text("4 of 194")
    app.settle()
    assert not scrolls(app) and not app.small_text() and not app.overlapping_labels()


def test_a_phone_gets_a_lattice_that_fits(visit, server):
    app = visit(f"{server}/lattice", viewport={"width": 390, "height": 844}).ready("lattice")
    expect(app.page.locator(".so-diagram")).to_contain_text("far worse")
    app.settle()
    assert not scrolls(app) and not app.overlapping_labels() and not app.clipped_text()
