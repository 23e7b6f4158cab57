"""The Answer page on a person's own graph: its list, catchments, risks, table, looks and figures."""

import re
from functools import cache
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from playwright.sync_api import expect

import sinkopt
from sinkopt.method.results.best import best_known
from sinkopt.method.results.digits import number
from sinkopt.method.results.optimality import check_optimality
from sinkopt.saved.workspace import from_link
from tests.browser.detectors import clipped_text, flaws, shared_names, skip_without_axe, violations
from tests.product.test_coastlines import INLAND, PORTS, mapped
from tests.reference import Reference


def villages(name):
    graph = nx.relaxed_caveman_graph(12, 5, 0.25, seed=4)
    graph.remove_edges_from(list(nx.selfloop_edges(graph)))
    return nx.relabel_nodes(graph, name)


SHORT = villages("Village {:02}".format)
LONG = villages("The <b>parish</b> of Saint Mary, ward {:02}".format)
CAPITALS = villages("WOMBWOOD MOOR, {:02}".format)


@cache
def best_of(graph):
    result = sinkopt.solve(graph, 10)
    check_optimality(result)
    return best_known(result)


def opened(show, graph):
    return show(graph, "answer", k=10), best_of(graph)


def texts(app, panel):
    """The words in a panel's figure, saved as SVG."""
    app.page.locator(panel).hover()
    with app.page.expect_download() as saving:
        app.page.locator(panel).get_by_role("button", name="SVG").click()
    return " ".join(ElementTree.parse(saving.value.path()).getroot().itertext())


@pytest.mark.parametrize("graph", [SHORT, LONG, CAPITALS], ids=["short names", "long names", "wide letters"])
def test_ten_sinks_are_listed_in_full_and_saved_with_their_names(show, graph):
    app, result = opened(show, graph)
    rows = app.page.locator(".so-sink-row")
    shares = Reference(graph).chances(result.sinks).mean(axis=0)
    expect(rows.locator(".so-name")).to_have_text(list(result.sinks))
    expect(rows.locator(".so-share")).to_have_text([f"{share:.1%}" for share in shares])
    expect(rows.locator(".so-badge")).to_have_text([str(place) for place in range(1, 11)])
    expect(app.sentence).to_contain_text(f"{number(result.cost / 60, 3)} steps on average")
    assert app.page.locator(".so-sink-list").evaluate("(list) => list.scrollHeight <= list.clientHeight + 1")
    assert app.view("view.highlights.sinks.map((node) => view.graph.labels[node])") == list(result.sinks)
    drawn = app.view("view.overlay.map(({ text }) => text)")
    assert all(str(place) in drawn for place in range(1, 11)) and not flaws(app)

    saved = texts(app, ".so-graph-panel")
    assert all(f"{sink} ({share:.1%})" in saved for sink, share in zip(result.sinks, shares, strict=True))
    assert all(words in saved for words in ("hitting time", f"F = {number(result.cost, 4)}", "walked both ways"))


def test_ten_long_names_fit_the_table_and_compare_and_the_page_is_accessible(show):
    app, _ = opened(show, LONG)
    assert not violations(app) and not shared_names(app)
    app.open_tab("Table")
    name = app.page.locator(".so-nodes td .so-name").first
    for heading in "hitting time", "degree":
        app.page.locator(".so-nodes").get_by_role("button", name=heading).evaluate("(it) => it.scrollIntoView()")
        expect(app.page.locator(".so-nodes").get_by_role("button", name=heading)).to_be_in_viewport(ratio=0.95)
        expect(name).to_be_in_viewport(ratio=0.95)
    assert not clipped_text(app)

    result = sinkopt.solve(LONG, 10)
    app.go("Compare")
    app.page.locator(".so-table tbody tr", has_text=re.compile(r"Extension(?! \()|greedoid")).first.click()
    expect(app.page.locator(".so-long-set:visible li")).to_have_text(list(result.sinks))
    assert app.view("view.highlights.sinks.map((node) => view.graph.labels[node])") == list(result.sinks)
    skip_without_axe()


def test_a_sink_tells_its_substitute_on_the_graph_and_lights_its_catchment(show):
    (app, result), ref = opened(show, SHORT), Reference(SHORT)
    sink, row = result.sinks[1], app.page.locator(".so-sink-row").nth(1)
    rest, chances = set(result.sinks) - {sink}, ref.chances(result.sinks)
    row.click()
    swapped = min(ref.cost(rest | {node}) for node in SHORT if node not in result.sinks)
    said = app.page.locator(".so-said")
    expect(said).to_contain_text(f"Without {sink}, F = {number(ref.cost(rest), 4)}")
    gone, substitute = app.view("[...view.highlights.gone, view.highlights.pick].map((at) => view.graph.labels[at])")
    expect(said).to_contain_text(f"With {substitute} in its place, F = {number(swapped, 4)}")
    assert gone == sink and ref.cost(rest | {substitute}) == pytest.approx(swapped)

    app.press("Links")
    link = app.view("view.highlights.lost[0].map((node) => view.graph.labels[node]).toSorted()")
    assert link == sorted(result.assess().link_failures.iloc[0, :2]) and not flaws(app)
    assert set(link) <= set(app.view("view.overlay.map(({ text }) => text)"))
    app.press("Arrivals")
    expect(app.page.locator(".so-safety .so-plot")).to_contain_text(f"95%: {result.assess().steps_95}")
    assert "Walkers that have arrived" in texts(app, ".so-arrivals")

    likeliest = [tuple(np.flatnonzero(ends > ends.max() - 1e-9)) for ends in chances]
    catchment = [node for node, places in zip(ref.nodes, likeliest, strict=True) if places == (1,)]
    app.page.mouse.move(*app.spot(sink))
    assert app.view("view.graph.labels.filter((_, node) => view.look.lit.has(node))") == catchment
    expect(app.page.locator(".so-lighted")).to_have_text("its catchment")
    app.page.mouse.move(0, 0)
    app.page.get_by_label("Colour nodes by").select_option("likeliest sink")
    colours = app.view("view.look.colouring.colours.map(String)")
    groups = [places if len(places) == 1 else "tie" for places in likeliest]
    assert len(set(zip(colours, groups, strict=True))) == len(set(colours)) == len(set(groups)) >= 10


def test_a_node_between_two_sinks_is_in_neither_catchment(show):
    app = show("a b\nb c\nc d\nd e", "answer", k=2)
    assert app.sinks() == ["b", "d"]
    app.page.get_by_label("Colour nodes by").select_option("likeliest sink")
    expect(app.page.locator(".so-legend")).to_contain_text("a tie")
    app.open_tab("Table")
    expect(app.page.locator(".so-nodes tbody tr", has_text="a tie (50%)").locator("td").first).to_have_text("c")


def test_a_click_on_the_curve_sets_k(show):
    app = show("eight-nodes", "answer", {"answer": {"tab": "curve"}})
    assert "F against K" in texts(app, ".so-curve")
    app.click_chart(".so-curve", 6)
    expect(app.page.get_by_role("spinbutton", name="Sinks K")).to_have_value("6")
    assert len(app.ready("answer").sinks()) == 6


def test_a_node_is_found_by_name_and_in_the_sorted_table(show):
    app, result = opened(show, SHORT)
    times = dict(zip(sorted(SHORT), Reference(SHORT).times(result.sinks), strict=True))
    app.open_tab("Table")
    for _ in "ascending", "descending":
        app.page.locator(".so-nodes").get_by_role("button", name="hitting time").click()
    rows = app.page.locator(".so-nodes tbody tr:not(.so-gap-row)")
    names = rows.locator("td:first-child").all_text_contents()
    assert [times[name] for name in names] == pytest.approx(sorted(times.values(), reverse=True))
    rows.first.hover()
    assert app.view("view.graph.labels[view.look.chosen]") == names[0]

    field = app.page.get_by_role("combobox", name="Find a node")
    field.fill("nowhere")
    expect(app.page.locator(".so-finder")).to_contain_text("No node has that in its name")
    field.fill("AGE 37")
    field.press("Enter")
    expect(app.page.locator(".so-menu b")).to_have_text("Village 37")
    expect(app.page.locator('.so-nodes tr[aria-selected="true"]')).to_contain_text("Village 37")
    app.settle()
    expect(app.page.locator(".so-marks-text")).to_have_count(0)


def test_a_map_has_its_coast_and_its_looks_last_in_a_link(show):
    app = show(mapped(PORTS | INLAND), "answer", {"watch": {"colour": "likeliest sink"}}, k=2)
    expect(app.page.get_by_label("Colour nodes by")).to_have_value("likeliest sink")  # as released links have it
    assert app.view("view.map.getContext('2d').getImageData(0, 0, view.map.width, view.map.height).data.some(Boolean)")
    radius = app.view("view.look.radius")
    app.press("Looks")
    app.page.get_by_label("Node size").fill("0.5")
    app.page.get_by_role("combobox", name="Names").select_option("none")
    app.settle()
    assert app.view("view.look.radius") == radius / 2 and "Madrid" not in texts(app, ".so-graph-panel")
    app.press("Looks")
    app.page.get_by_label("Zoom").fill("1")
    app.page.wait_for_function("document.querySelector('.so-answer').parentNode.stage.content.saved.zoom === 2")
    saved = from_link(app.link())

    looks = "[view.look.radius, view.names, ...view.toScreen(0).map(Math.round)]"
    before = app.view(looks)
    app.press("Our layout")
    expect(app.page.get_by_role("button", name="File's positions")).to_be_visible()
    assert app.ready("answer").view("view.map.hidden && view.fitted")
    assert show(saved).view(looks) == before
