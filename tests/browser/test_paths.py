"""The greedy extensions on Watch, as the browser sets them."""

import json
from collections import Counter
from itertools import pairwise

import networkx as nx
import pytest
from playwright.sync_api import expect

import sinkopt
from tests.browser.detectors import overlapping_labels
from tests.browser.test_answer import texts


@pytest.mark.parametrize("pattern", ["Player{:02}", "{:02} Northern Research Institute of Botany"])
def test_ten_steps_are_named_in_full_for_the_best_path_and_for_one_that_is_followed(show, pattern):
    graph = nx.relabel_nodes(nx.connected_watts_strogatz_graph(40, 4, 0.3, seed=1), pattern.format)
    app = show(graph, k=10)
    chart = app.page.locator(".so-plot").first

    def steps():
        """The names under the chart's first heading, from the top, without their signs."""
        return [text.removeprefix("+ ").removesuffix("*") for text in app.chart_labels("move")]

    expect(chart).to_contain_text("best path")
    best = steps()
    assert best == list(sinkopt.solve(graph, 10).sinks) and not overlapping_labels(app)
    expect(app.page.locator(".so-sink-row .so-name")).to_have_text(best)
    assert app.page.locator(".so-sink-list").evaluate("(list) => list.scrollHeight <= list.clientHeight + 1")
    saved = texts(app, ".so-paths")
    assert best[2] in saved and "classic greedy" in saved and "hover" not in saved.lower()

    app.page.get_by_label("Starter to follow").select_option(index=2)
    expect(chart).to_contain_text("followed")
    assert steps() != best and sorted(steps()) == app.sinks() and not overlapping_labels(app)


def marker_looks(marker, place):
    """Of one point, with Plotly's defaults. An outline of no width has no colour."""
    line = marker.get("line", {})
    parts = [marker.get("symbol", "circle"), marker.get("size"), marker.get("color"), marker.get("opacity", 1)]
    parts += [line.get("width", 0), line.get("color")]
    *looks, colour = (part[place] if isinstance(part, list) else part for part in parts)
    return (*looks, colour if looks[-1] else None)


def strokes(traces, shapes=()):
    """Every segment and marker, with its looks. The labels and their boxes are left out."""
    found = Counter()
    for shape in shapes:
        look = json.dumps([shape["line"], shape.get("fillcolor")], sort_keys=True)
        for part in shape["path"].split("M")[1:]:
            points = [tuple(map(float, point.split(","))) for point in part.split("L")]
            found.update((look, *ends) for ends in pairwise(points))
    for trace in (trace for trace in traces if trace.get("type") != "bar"):
        points = list(zip(trace["x"], trace["y"], strict=True))
        if trace["mode"] == "lines" or "fill" in trace:
            look = json.dumps([trace.get("line", {"width": 0}), trace.get("fillcolor")], sort_keys=True)
            found.update((look, *ends) for ends in pairwise(points) if None not in ends[0] + ends[1])
        elif trace["mode"] != "text":
            looks = [marker_looks(trace.get("marker", {}), place) for place in range(len(points))]
            parts = (trace.get(part) or [None] * len(points) for part in ("hovertext", "customdata"))
            found.update(zip(looks, points, *parts, strict=True))
    return found


@pytest.mark.parametrize("k", [3, 12])
def test_merging_traces_for_speed_changes_no_stroke(show, k):
    app = show("karate club", k=k)
    figure, step, drawn, shapes = app.page.evaluate(
        """() => {
          const { state, plot } = document.querySelector('.so-watch').parentNode.stage.content.chart;
          return [state.figure, state.step, plot.data, plot.layout.shapes];
        }"""
    )
    tagged = zip(figure["data"], figure["layout"]["meta"]["data"], strict=True)
    sent = [trace for trace, tag in tagged if tag.get("first", 0) <= step <= tag.get("last", step)]
    assert strokes(drawn, shapes) == strokes(sent) and len(drawn) + len(shapes) < len(sent)
    assert all(trace.get("mode") != "lines" for trace in drawn)
