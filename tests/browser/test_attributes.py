"""Node attributes last through every edit, can name the nodes, and come back from the browser's storage."""

import csv
import json
from dataclasses import replace
from itertools import product
from pathlib import Path

import networkx as nx
import pytest
from playwright.sync_api import expect

from sinkopt.saved import workspace
from tests.browser.drawing import GRAPH_PAGE, edges

DATA = Path(__file__).parents[1] / "data"
SAVED = workspace.from_file((DATA / "version-2.sinkopt.json").read_bytes())


def rows(document):
    """Each node's attributes as text, so that 2 is not 2.0."""
    return {
        node: repr({name: values[place] for name, values in document.attributes if values[place] is not None})
        for place, node in enumerate(document.nodes)
    }


def open_names(app):
    app.page.get_by_role("button", name="Names").locator("visible=true").first.press("Enter")


def name_by(app, attribute):
    open_names(app)
    app.choose("Name the nodes by", attribute)
    app.press("Rename them")
    expect(app.page.get_by_role("button", name="Rename them")).to_be_hidden()


def test_attributes_last_through_every_edit(visit):
    app = visit(replace(SAVED, page="graph"))
    expected = rows(SAVED.document)
    box = app.page.locator(".so-graph").bounding_box()
    app.page.mouse.click(box["x"] + 40, box["y"] + box["height"] - 40)
    app.page.mouse.click(*app.spot("Zoë"))
    app.page.get_by_label("Name", exact=True).fill("Ann")
    app.page.keyboard.press("Enter")
    expect(edges(app)).to_have_value(edges(app).input_value().replace("Zoë", "Ann"))
    expected |= {"1": "{}", "Ann": expected.pop("Zoë")}
    app.page.mouse.click(*app.spot("quay"))
    app.press("Delete")
    assert rows(app.held().document) == {node: row for node, row in expected.items() if node != "quay"}
    app.press("Undo")

    # Cut to one line and pasted back in another order, in one spell of typing.
    lines = edges(app).input_value().splitlines()
    edges(app).fill(lines[0])
    edges(app).fill("\n".join([*reversed(lines), "1 new"]))
    expected["new"] = "{}"
    app.press("Clear")
    app.press("Undo")
    app.press("Tidy")
    app.settle()
    app.page.reload()
    document = app.ready("editor").held().document
    assert rows(document) == expected and [document.nodes[node] for node, _ in document.loops] == ["Ann"]


def test_marks_follow_the_nodes_to_their_new_names_and_back(visit):
    settings = replace(SAVED.settings, sources=("quay", "Zoë"), cover=("mill", "007", "</script>"), forbid=("quay",))
    app = visit(replace(SAVED, page="graph", settings=settings))
    open_names(app)
    expect(app.page.get_by_text("“quay” becomes “Q”. For 1 node without a value, the old name stays.")).to_be_visible()
    app.page.keyboard.press("Escape")
    name_by(app, "code")
    renamed = app.held()
    assert app.view("view.graph.labels") == list(renamed.document.nodes) == ["Q", "01", "007", "=1+1", "Zoë"]
    assert renamed.settings == replace(
        settings, sources=("Q", "Zoë"), cover=("01", "007", "=1+1"), keep=("01",), forbid=("Q",)
    )
    assert renamed.options == {"mine": ["01"]}

    name_by(app, "former name")
    back = app.held()
    assert (back.document, back.settings, back.options) == (SAVED.document, settings, SAVED.options)
    app.choose("Graph", "broom")
    expect(app.page.get_by_role("button", name="Names")).to_have_count(0)


def test_undo_brings_back_a_deleted_nodes_mark(visit):
    settings = replace(SAVED.settings, sources=("Zoë",))
    app = visit(replace(SAVED, page="graph", settings=settings))
    for node in "mill", "007", "Zoë":  # one is kept, one forbidden and one a source
        app.page.mouse.click(*app.spot(node))
        app.press("Delete")
        without = app.held().settings
        assert node not in (*without.keep, *without.forbid, *(without.sources or ()))
        app.press("Undo")
        assert app.held().settings == settings


def test_results_go_out_with_the_marks_the_attributes_and_the_picture(visit, tmp_path):
    app = visit(SAVED)
    app.press("Last step")
    sinks = app.sinks()
    app.share("Results")
    graph = nx.read_graphml(app.download("Results as GraphML", tmp_path))
    with app.download("Results as CSV", tmp_path).open(encoding="utf-8-sig", newline="") as file:
        table = {row["node"]: row for row in csv.DictReader(file)}
    assert sorted(node for node, sink in graph.nodes(data="sink") if sink) == sorted(list(table)[:3]) == sinks
    assert [(data["x"], -data["y"]) for _, data in graph.nodes(data=True)] == list(SAVED.document.positions)
    assert (graph.nodes["</script>"]["code"], table["</script>"]["code"]) == ("=1+1", "'=1+1")
    assert [table["mill"]["kept"], table["007"]["forbidden"], table["quay"]["walkers"]] == ["1", "1", "120"]
    for node, data in graph.nodes(data=True):
        assert float(table[node]["share"]) == pytest.approx(data["share"])


def test_what_any_version_left_in_the_browser_opens_whole(visit):
    stored, expected = {}, {}
    for version, is_packed in product([1, 2, 3], [False, True]):
        state = json.loads((DATA / f"version-{version}.sinkopt.json").read_bytes())
        name = state["graph"]["name"] = f"version {version}, {'packed' if is_packed else 'plain'}"
        expected[name], graph = workspace.from_data(state), state.pop("graph")
        record = {"stamp": 5, "name": name, "graph": workspace.pack(graph) if is_packed else graph, "state": state}
        stored[f"sinkopt.drawing.old{len(stored)}"] = json.dumps(record)
    app = visit(GRAPH_PAGE, stored=stored)
    for name, saved in expected.items():
        app.choose("Graph", name)
        opened = app.held()
        assert (opened.document, opened.settings) == (saved.document, saved.settings)
