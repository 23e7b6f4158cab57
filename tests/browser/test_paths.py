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
        texts = chart.evaluate(
            "(plot) => plot.layout.annotations.filter((note) => note.name === 'move').map((note) => note.text)"
        )
        return [text.removeprefix("+ ").removesuffix("*") for text in texts]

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


def strokes(traces):
    """Every segment of a line and every marker, each with its look and its words."""
    found = Counter()
    for trace in traces:
        look = json.dumps([trace.get(part) for part in ("mode", "line", "marker")], sort_keys=True)
        points = list(zip(trace["x"], trace["y"], strict=True))
        if trace["mode"] == "lines":
            found.update((look, *ends) for ends in pairwise(points) if None not in ends[0] + ends[1])
        else:
            parts = (trace.get(part) or [None] * len(points) for part in ("hovertext", "customdata"))
            found.update((look, *marker) for marker in zip(points, *parts, strict=True))
    return found


@pytest.mark.parametrize("k", [3, 12])
def test_merging_traces_for_speed_changes_no_stroke(show, k):
    app = show("karate club", k=k)
    figure, step, drawn = app.page.evaluate(
        """() => {
          const { state, plot } = document.querySelector('.so-watch').parentNode.stage.content.chart;
          return [state.figure, state.step, plot.data];
        }"""
    )
    tagged = zip(figure["data"], figure["layout"]["meta"]["data"], strict=True)
    sent = [trace for trace, tag in tagged if tag.get("first", 0) <= step <= tag.get("last", step)]
    assert strokes(drawn) == strokes(sent) and len(drawn) < len(sent)
