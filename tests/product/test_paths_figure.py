"""The picture of the greedy extensions."""

import networkx as nx
import pytest

import sinkopt
from sinkopt import figures
from sinkopt.errors import count
from sinkopt.figures.scenes.watch import Watch
from sinkopt.figures.style import number
from sinkopt.graphs.examples import example_document
from sinkopt.method.searches import SEARCHES


def labels(figure):
    return [note.text for note in figure.layout.annotations]


@pytest.mark.parametrize("method", SEARCHES)
@pytest.mark.parametrize(("graph", "k"), [(nx.karate_club_graph(), 5), (example_document("two-hubs").graph(), 2)])
def test_figures_are_valid_plotly_at_every_step(method, graph, k):
    """At each step the figures hold the sets that the player has reached, and no later one."""
    result = sinkopt.solve(graph, k, method, nu=0.5, max_starters=1)
    frames = Watch(result, result.records()).story.track(None)
    costs = dict(result.paths[0].stations())
    stations, on_graph = list(costs), [tuple(sorted(frame["marks"].get("sinks", ()))) for frame in frames]
    for step in range(len(frames)):
        reached = [members for members in stations if on_graph.index(members) <= step]
        hovers = [text for trace in figures.extension_figure(result, step).data for text in trace.hovertext or ()]
        for members in stations[-10:]:
            drawn = any(f"{count(len(members), 'sink')}: F = {number(costs[members], 7)}," in text for text in hovers)
            assert drawn == (members in reached) or (drawn and len(result.paths) > 1), (step, members)
        for trace in figures.cost_figure(result, step).data:
            if trace.name in (method, "best extension") and step < len(frames) - 1 and len(stations[0]) != k:
                assert {size for size in trace.x if size > 0} == set(map(len, reached)), step
    assert labels(figures.extension_figure(result)) == labels(figures.extension_figure(result, len(frames) - 1))


def test_labels_are_escaped():
    result = sinkopt.solve(nx.Graph([("<b>", "</script>"), ("<b>", "x"), ("x", "y")]), 1, nu=0.1)
    assert any("&lt;b&gt;" in note.text for note in figures.extension_figure(result).layout.annotations)
    figure = figures.graph_figure(result)
    assert figure.html.count("</script>") == figure.html.count("<script") and figure._repr_html_().startswith("<iframe")
