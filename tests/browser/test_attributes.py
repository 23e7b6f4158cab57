"""Node attributes last through every edit, can name the nodes, and come back from the browser's storage."""

import csv
import json
from dataclasses import replace
from pathlib import Path

import networkx as nx
import pytest
from playwright.sync_api import expect

from sinkopt.saved import workspace
from tests.browser.test_graph_page import edges
from tests.browser.test_sharing import link, share
from tests.browser.test_sharing import saved as downloaded
from tests.product.test_saved_work import wordy

DATA = Path(__file__).parents[1] / "data"
SAVED = workspace.from_file((DATA / "version-2.sinkopt.json").read_bytes())


def held(app):
    """What the server has, read from a link."""
    app.settle()
    saved = workspace.from_link(link(app))
    expect(app.page.get_by_role("dialog")).to_be_hidden()
    return saved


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


def test_attributes_last_through_every_edit(visit, server):
    app = visit(replace(SAVED, page="graph").link(f"{server}/")).ready("editor")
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
    assert rows(held(app).document) == {node: row for node, row in expected.items() if node != "quay"}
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
    document = held(app.ready("editor")).document
    assert rows(document) == expected and [document.nodes[node] for node, _ in document.loops] == ["Ann"]


def test_marks_follow_the_nodes_to_their_new_names_and_back(visit, server):
    settings = replace(SAVED.settings, sources=("quay", "Zoë"), cover=("mill", "007", "</script>"), forbid=("quay",))
    app = visit(replace(SAVED, page="graph", settings=settings).link(f"{server}/")).ready("editor")
    open_names(app)
    expect(app.page.get_by_text("“quay” becomes “Q”. For 1 node without a value, the old name stays.")).to_be_visible()
    app.page.keyboard.press("Escape")
    name_by(app, "code")
    renamed = held(app)
    assert app.view("view.graph.labels") == list(renamed.document.nodes) == ["Q", "01", "007", "=1+1", "Zoë"]
    assert renamed.settings == replace(
        settings, sources=("Q", "Zoë"), cover=("01", "007", "=1+1"), keep=("01",), forbid=("Q",)
    )
    assert renamed.options == {"mine": ["01"]}

    name_by(app, "former name")
    back = held(app)
    assert (back.document, back.settings, back.options) == (SAVED.document, settings, SAVED.options)
    app.choose("Graph", "broom")
    expect(app.page.get_by_role("button", name="Names")).to_have_count(0)


@pytest.mark.parametrize("node", ["mill", "007", "Zoë"], ids=["kept", "forbidden", "source"])
def test_undo_brings_back_a_deleted_nodes_mark(visit, server, node):
    settings = replace(SAVED.settings, sources=("Zoë",))
    app = visit(replace(SAVED, page="graph", settings=settings).link(f"{server}/")).ready("editor")
    app.page.mouse.click(*app.spot(node))
    app.press("Delete")
    without = held(app).settings
    assert node not in (*without.keep, *without.forbid, *(without.sources or ()))
    app.press("Undo")
    assert held(app).settings == settings


def test_results_go_out_with_the_marks_the_attributes_and_the_picture(visit, server, tmp_path):
    app = visit(SAVED.link(f"{server}/")).ready()
    app.press("Last step")
    sinks = app.sinks()
    share(app, "Report")
    graph = nx.read_graphml(downloaded(app, "Results as GraphML", tmp_path))
    with downloaded(app, "Results as CSV", tmp_path).open(encoding="utf-8-sig", newline="") as file:
        table = {row["node"]: row for row in csv.DictReader(file)}
    assert sorted(node for node, sink in graph.nodes(data="sink") if sink) == sorted(list(table)[:3]) == sinks
    assert [(data["x"], -data["y"]) for _, data in graph.nodes(data=True)] == list(SAVED.document.positions)
    assert (graph.nodes["</script>"]["code"], table["</script>"]["code"]) == ("=1+1", "'=1+1")
    assert [table["mill"]["kept"], table["007"]["forbidden"], table["quay"]["walkers"]] == ["1", "1", "120"]
    for node, data in graph.nodes(data=True):
        assert float(table[node]["share"]) == pytest.approx(data["share"])


def test_both_ends_of_a_link_hear_of_attributes_left_out(app, visit, tmp_path):
    (path := tmp_path / "ring.json").write_text(wordy().file(), "utf-8")
    share(app.open(path))
    dialog, words = app.page.get_by_role("dialog"), "no room for these node attributes: “essay”"
    expect(dialog).to_contain_text(words)
    other = visit(dialog.locator("code", has_text="#w=").text_content()).ready()
    expect(other.page.locator(".so-watch")).to_contain_text(words)


@pytest.mark.parametrize("packed", [False, True], ids=["plain", "packed"])
@pytest.mark.parametrize("version", [1, 2])
def test_what_any_version_left_in_the_browser_opens_whole(visit, version, packed):
    state = json.loads((DATA / f"version-{version}.sinkopt.json").read_bytes())
    saved, graph = workspace.from_data(state), state.pop("graph")
    record = {"stamp": 5, "name": "harbour", "graph": workspace.pack(graph) if packed else graph, "state": state}
    entry = json.dumps(json.dumps(record))
    app = visit(script=f"localStorage['sinkopt.drawing.old'] ??= {entry}").ready()
    app.choose("Graph", "harbour")
    opened = held(app)
    assert (opened.document, opened.settings) == (saved.document, saved.settings)
