"""The Lattice page."""

import math
import re
from xml.etree import ElementTree

import networkx as nx
import pytest
from playwright.sync_api import expect

import sinkopt
from sinkopt.saved.workspace import from_link
from tests.browser.detectors import overlapping_labels
from tests.reference import Reference, random_graph, soak


def details(app):
    return app.page.locator(".so-details")


def centre(app, text):
    box = app.page.locator(f'.so-diagram text[data-unformatted="{text}"]').first.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def shown_cost(app):
    return float(re.search(r"F = ([\d,.]+)", details(app).inner_text())[1].replace(",", ""))


def test_a_click_lights_up_a_set(show):
    app = show("eight-nodes", "lattice")
    app.click_set("3,5")
    expect(details(app)).to_contain_text("Greedy path {3, 4, 5} → {3, 4, 5, 6}, F = 5.4")
    expect(details(app)).to_contain_text("Comes from {5}")
    assert app.sinks() == ["3", "5"]
    app.click_set("1<br>3<br>8")
    expect(details(app)).to_contain_text("Y = {8} could not borrow a node from X = {5, 6}")


def test_the_player_builds_the_lattice(show):
    app = show("eight-nodes", "lattice")
    app.press("First step")
    drawn = []
    for words in "There are 23", "leaves out 3 sets", "size 2", "size 1", "∅", "Size 4", "best set grown":
        expect(app.sentence).to_contain_text(words)
        app.settle()
        drawn.append(app.page.locator(".so-plot .bars .point").count())
        app.press("Next step")
    assert drawn[0] == drawn[1] < drawn[2] < drawn[3] < drawn[4] < drawn[5] < drawn[6]


def test_the_axioms(show):
    app = show("eight-nodes", "lattice")
    app.press("Check the rules")
    app.open_tab("Borrow")
    app.click_set("5,7")
    app.click_set("6")
    expect(details(app)).to_contain_text("Node 5 can join Y: {5, 6} is in the family. So can node 7.")
    app.page.get_by_role("tab", name="Rules").click()
    expect(details(app).locator("b")).to_have_text([re.compile(text) for text in ("✓.*G1", "✓.*G2", "✓.*G3")])
    app.switch("All that reach ν")
    expect(details(app).locator("b")).to_have_text([re.compile(text) for text in ("✗.*G1", "✗.*G2", "✓.*G3")])


@pytest.mark.parametrize(
    ("example", "k"),
    [("nine-nodes", 4), ("Les Misérables", 5), soak("twelve-nodes", 4), soak("eight-nodes", 4), soak("karate club", 6)],
)
def test_no_labels_overlap(show, example, k):
    """The first of these is drawn as boxes, and the second as dots."""
    app = show(example, k=k)
    assert not overlapping_labels(app)
    app.go("Lattice")
    for view in None, "Up to C", "All that reach ν", "Rank as height":
        if view:
            app.switch(view)
        assert app.page.locator(".so-plot text").count() > 1 and not overlapping_labels(app), view
    expect(app.page.locator(".so-plot")).to_contain_text("ν = 0.")


def test_long_names_are_whole_on_screen_and_in_the_saved_figure(show):
    graph = nx.relabel_nodes(random_graph(1, 100, extra=100), "Department of Computational Chemistry {:02}".format)
    sinks = sinkopt.solve(graph, 10).sinks
    app = show(graph, "lattice", options={"scale": True}, k=10)
    assert set(app.chart_labels("node")[:10]) == set(sinks) and not overlapping_labels(app)
    app.page.locator(".so-diagram").hover()
    with app.page.expect_download() as saved:
        app.page.locator(".so-diagram").get_by_text("SVG").click()
    texts = {"".join(part.itertext()) for part in ElementTree.parse(saved.value.path()).iterfind(".//{*}text")}
    assert {*sinks, "starter", "classic greedy", "F above the best known of its size:", "≤ 10%"} <= texts


def test_a_column_opens_its_neighbours(show):
    graph = nx.relabel_nodes(random_graph(3, 30, extra=20), "town {:02}".format)
    ref = Reference(graph)
    app = show(graph, "lattice", k=6)
    rows = app.chart_labels("node")
    app.page.mouse.click(centre(app, "<b>4</b>")[0], centre(app, rows[0])[1])
    expect(details(app)).to_contain_text("Best to add")
    chosen = set(app.sinks())
    assert len(chosen) == 4 and shown_cost(app) == pytest.approx(ref.cost(chosen), rel=1e-3)

    app.settle()
    node = next(name for name in reversed(rows) if name not in chosen)
    frame = app.page.locator(".so-diagram .so-plot").bounding_box()
    app.page.mouse.click(frame["x"] + frame["width"] - 40, centre(app, node)[1])
    assert set(app.sinks()) == chosen | {node} and shown_cost(app) == pytest.approx(ref.cost(app.sinks()), rel=1e-3)
    sinks = app.sinks()
    assert show(from_link(app.link())).sinks() == sinks


def test_it_honours_the_marks(show):
    graph = nx.relabel_nodes(random_graph(3, 14, extra=6), "town {:02}".format)
    unmarked = sinkopt.solve(graph, 4).sinks
    kept, forbidden = min(set(graph) - set(unmarked)), unmarked[0]
    app = show(graph, "lattice", k=4, keep=(kept,), forbid=(forbidden,))
    rows = app.chart_labels("node")
    assert rows[0] == kept and forbidden not in rows
    assert sorted(rows[:4]) == app.sinks() == sorted(sinkopt.solve(graph, 4, keep=[kept], forbid=[forbidden]).sinks)
    expect(app.page.locator(".so-diagram")).to_contain_text(f"Forbidden: {forbidden}.")


def test_it_offers_the_culled_starters(show):
    graph = nx.relabel_nodes(random_graph(57, 14, extra=6), "town {:02}".format)
    app = show(graph, "lattice", k=4)
    expect(details(app)).to_contain_text("A drawn set beats the method's set")
    app.press("Try all starters")
    expect(details(app)).to_contain_text("better than the greedoid's")
    expect(app.page.get_by_role("radio", name="All")).to_be_checked()
    details(app).get_by_role("button", name="Show it").last.click()
    expect(details(app)).to_contain_text("beats the greedoid's set")
    best = sinkopt.solve(graph, 4, starters="all")
    assert best.cost < sinkopt.solve(graph, 4).cost and Reference(graph).cost(app.sinks()) == pytest.approx(best.cost)


@pytest.mark.parametrize("name", ["got-edges.csv", soak("football.gml"), soak("ia-email-univ.mtx")])
def test_real_graphs_are_legible_at_ten_sinks(show, shared, name):
    app = show(shared / name, "lattice", k=10)
    assert sorted(app.chart_labels("node")[:10]) == app.sinks() and not overlapping_labels(app)
    assert app.page.locator(".so-diagram .so-chart").evaluate("(box) => box.scrollHeight <= box.clientHeight + 1")


def test_the_keyboard_chooses_a_set_and_a_pair(show):
    app = show(page="lattice")
    page = app.page
    page.get_by_label("Choose a set").focus()
    page.keyboard.type("{6}")
    expect(details(app)).to_contain_text("Classic greedy passes through this set")
    assert app.sinks() == ["6"] and not app.view("view.highlights.optimal")
    page.get_by_role("button", name="Check the rules").press("Enter")
    page.get_by_role("tab", name="Borrow").press("Enter")
    page.get_by_label("First set").focus()
    page.keyboard.type("{7}")
    page.keyboard.press("Tab")
    page.keyboard.type("{3,")
    expect(details(app)).to_contain_text("X = {3, 10}, Y = {7}")
    expect(details(app)).to_contain_text("Node 10 can join Y")


def test_news_does_not_halt_the_player_but_another_question_does(show):
    app = show("eight-nodes", "lattice")
    app.page.get_by_label("Speed").select_option("0.5")
    pause = app.page.get_by_role("button", name="Pause")
    app.press("Play")
    app.page.locator(".so-lattice").evaluate(
        """({ parentNode: { stage } }) =>
          stage.content.update({ ...stage.content.scene, notices: ['News of the optimum.'] })"""
    )
    expect(app.page.locator(".so-notices")).to_contain_text("News of the optimum.")
    expect(pause).to_be_visible()
    app.enter("Sinks K", 5)
    assert pause.count() == 0


def test_each_column_of_a_crowded_lattice_has_its_own_tooltip(show):
    app = show(nx.grid_2d_graph(7, 7), "lattice", k=5)
    targets = app.page.locator(".so-diagram .so-plot").evaluate(
        """(plot) => {
          const [{ xaxis, yaxis }, box] = [plot._fullLayout, plot.getBoundingClientRect()];
          const at = (axis, value) => axis._offset + axis.d2p(value);
          return plot.data.filter((trace) => trace.hovertext).flatMap(({ x, y, hovertext }) =>
            hovertext.map((text, i) => [box.x + at(xaxis, x[i]), box.y + at(yaxis, y[i]), text]));
        }"""
    )
    crowded = [one for one in targets if any(0 < math.dist(one[:2], other[:2]) < 13 for other in targets)]
    assert len(crowded) >= 4
    for x, y, text in crowded[:6]:
        app.page.mouse.move(x + 2, y)
        expect(app.page.locator(".hovertext text")).to_have_attribute("data-unformatted", text, timeout=5000)


@pytest.mark.parametrize("page", ["lattice", "watch"])
def test_each_sets_box_holds_its_text_and_boxes_that_meet_are_found(show, page):
    app = show("eight-nodes", page)
    app.press("Last step")
    app.settle()
    plot = app.page.locator(".so-plot:visible")
    margins = plot.evaluate(
        """(plot) => {
          const { meta } = plot.data.at(-1);
          const texts = [...plot.querySelectorAll('.xy .textpoint text')].slice(-meta.length);
          const bars = plot.querySelectorAll('.bars .point path');
          return texts.filter((_, i) => meta[i] === 'set').map((text, i) => {
            const [inner, outer] = [text, bars[i]].map((part) => part.getBoundingClientRect());
            return [
              inner.left - outer.left, outer.right - inner.right, inner.top - outer.top, outer.bottom - inner.bottom];
          });
        }"""
    )
    assert len(margins) > 5 and all(-1 < margin < 14 for sides in margins for margin in sides)
    assert not overlapping_labels(app)
    plot.evaluate("(plot) => Plotly.restyle(plot, { width: 400 }, plot.data.length - 2)")
    assert overlapping_labels(app)
