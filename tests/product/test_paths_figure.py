"""The picture of the greedy extensions."""

import html
import itertools
import re
from functools import cache

import networkx as nx
import plotly.graph_objects as go
import pytest

import sinkopt
from sinkopt import figures
from sinkopt.errors import count
from sinkopt.figures.charts.paths.legend import HEIGHT, WIDTH
from sinkopt.figures.charts.paths.routes import Routes
from sinkopt.figures.fitting import text_width
from sinkopt.figures.scenes.watch import Watch
from sinkopt.graphs.examples import example_document
from sinkopt.method.results.digits import number
from sinkopt.method.results.optimality import find_optima
from sinkopt.method.searches import SEARCHES
from tests.reference import Reference, seeds, slow, soak

NAMINGS = {
    "numbers": str,
    "words": lambda node: f"Player{node}",
    "long": lambda node: f"{node:02} Northern Research Institute of Botany",
    "capitals": lambda node: f"{node:02} NORTHERN INSTITUTE OF BOTANY LIBRARY",
    "endless": lambda node: f"<{node}> " + "水Wm " * 30,
}


def labels(figure):
    return [note.text for note in figure.layout.annotations]


def slow_but(quick, values):
    """Parameters of which `make quick` takes only one."""
    return [value if value == quick else pytest.param(value, marks=pytest.mark.slow) for value in values]


@pytest.mark.parametrize("method", SEARCHES)
@pytest.mark.parametrize("example", slow_but("two-hubs", ["two-hubs", "karate club"]))
def test_figures_are_valid_plotly_at_every_step(method, example):
    """At each step the figures hold the sets that the player has reached, and no later one."""
    graph, k = (nx.karate_club_graph(), 5) if example == "karate club" else (example_document(example).graph(), 2)
    result = sinkopt.solve(graph, k, method, nu=0.5, max_starters=1)
    watch = Watch(result, find_optima(result))
    frames = watch.story.track(None)
    paths_chart = watch.paths_chart()
    cost_chart = watch.cost_chart()
    for chart in paths_chart, cost_chart:
        go.Figure(chart.figure())  # Plotly checks the parts of every step
    costs = dict(result.paths[0].stations())
    stations = list(costs)
    on_graph = [tuple(sorted(frame["highlights"].get("sinks", ()))) for frame in frames]
    for step in range(len(frames)):
        reached = [members for members in stations if on_graph.index(members) <= step]
        hovers = [text for trace in paths_chart.at(step)["data"] for text in trace.get("hovertext", ())]
        for members in stations[-10:]:
            drawn = any(f"{count(len(members), 'sink')}: F = {number(costs[members], 7)}," in text for text in hovers)
            assert drawn == (members in reached) or (drawn and len(result.paths) > 1), (step, members)
        for trace in cost_chart.at(step)["data"]:
            if trace["name"] in (method, "best extension") and step < len(frames) - 1 and len(stations[0]) != k:
                assert {size for size in trace["x"] if size > 0} == set(map(len, reached)), step
    assert paths_chart.at(None) == paths_chart.at(len(frames) - 1)


def test_the_public_figures_stand_at_the_step_asked_for():
    result = sinkopt.solve(example_document("twelve-nodes").graph(), 4)
    watch = Watch(result, find_optima(result))
    for draw, chart in (figures.extension_figure, watch.paths_chart()), (figures.cost_figure, watch.cost_chart()):
        early, last = ([list(trace.x) for trace in draw(result, step).data] for step in (2, None))
        assert early == [trace["x"] for trace in chart.at(2)["data"]] != last
        assert last == [trace["x"] for trace in chart.at(None)["data"]]


def test_labels_are_escaped():
    result = sinkopt.solve(nx.Graph([("<b>", "</script>"), ("<b>", "x"), ("x", "y")]), 1, nu=0.1)
    assert any("&lt;b&gt;" in note.text for note in figures.extension_figure(result).layout.annotations)
    figure = figures.graph_figure(result)
    assert figure.html.count("</script>") == figure.html.count("<script") and figure._repr_html_().startswith("<iframe")


@cache
def solved(seed, naming="words", k=10, method="extension", kept=0):
    """Clusters of nearly equal nodes, on which paths part, merge and overtake greedy."""
    graph = nx.relaxed_caveman_graph(8, 5, 0.25, seed=seed)
    graph.remove_edges_from(list(nx.selfloop_edges(graph)))
    nx.add_path(graph, range(0, 40, 5))
    graph = nx.relabel_nodes(graph.subgraph(max(nx.connected_components(graph), key=len)), NAMINGS[naming])
    options = {"keep": sorted(graph)[:kept], "nu": 0.5, "starters": "all", "max_starters": 20}
    if method == "exact":
        options["time_limit"] = 0.2
    return graph, sinkopt.solve(graph, k, method, **options)


@cache
def chart_of(watch):
    return watch.paths_chart()


def written(watch, track=0):
    """The finished chart's labels while a track is followed, each with the lines that a reader sees."""
    chart = chart_of(watch)
    notes = []
    for note, tag in zip(chart.notes, chart.note_tags, strict=True):
        text = tag.get("texts", {}).get(str(track), note["text"])
        if "last" not in tag and text.strip():
            notes.append({**note, "lines": [html.unescape(re.sub("<.*?>", "", line)) for line in text.split("<br>")]})
    return notes


def table(watch, track=0):
    """Each row's cells from the left, by the number at its head."""
    rows = {}
    for note in sorted(written(watch, track), key=lambda note: note["x"]):
        rows.setdefault(note["y"], []).append(" ".join(note["lines"]).removesuffix("*"))
    return {int(first): rest for first, *rest in rows.values() if first.isdigit()}


def order(result, path):
    """A path's sinks as it took them."""
    return [*result.kept, *result.chain.named(path.start), *(step.pick for step in path.steps)]


def prefix_costs(graph, sinks):
    reference = Reference(graph)
    return {size: reference.cost(sinks[:size]) for size in range(1, len(sinks) + 1)}


@pytest.mark.parametrize("naming", slow_but("long", ["words", "long", "capitals"]))
@pytest.mark.parametrize("kept", [0, 2])
@pytest.mark.parametrize("seed", seeds(1, 4))
def test_each_row_names_the_node_that_the_followed_path_took(seed, kept, naming):
    """The best path's names are whole. Another's may lose their middle."""
    _, result = solved(seed, naming, kept=kept)
    watch = Watch(result, {})
    assert order(result, watch.paths[0]) == list(result.sinks)
    for track, path in enumerate([watch.paths[0], *watch.paths]):
        chosen_together = kept + len(path.start)
        steps = list(enumerate(order(result, path), 1))[kept:]
        expected = {step: name if step <= chosen_together else f"+ {name}" for step, name in steps}
        shown = {step: cells[0] for step, cells in table(watch, track).items()}
        assert shown == expected or (path is not watch.paths[0] and shown.keys() == expected.keys())
        for step, text in shown.items():
            assert re.fullmatch(".+".join(map(re.escape, text.split("…"))), expected[step])
    said = [note["lines"][0] for note in written(watch)]
    assert ("1–2" in said) == any(text.startswith("kept: ") for text in said) == bool(kept)


@pytest.mark.parametrize("seed", seeds(2, 4))
def test_short_names_stand_in_a_column_for_each_step(seed):
    _, result = solved(seed, "numbers", 6, kept=1)
    watch, columns = Watch(result, {}), {}
    for note in written(watch):
        columns.setdefault(note["x"], []).extend(note["lines"])
    cells = {heading: set(rest) for heading, *rest in columns.values()}
    orders = [order(result, path) for path in (*watch.paths, result.greedy_path)]
    for step in range(2 + len(result.paths[0].start), 7):
        assert cells[f"step {step}"] == {f"+ {sinks[step - 1]}" for sinks in orders}


@pytest.mark.parametrize("seed", seeds(4, 12))
def test_every_named_lane_is_a_recorded_path_and_ends_where_it_merges(seed):
    _, result = solved(seed)
    watch = Watch(result, {})
    notes = written(watch)
    heights = {note["y"] for note in notes if note.get("name") == "move"}
    lanes = {}
    for note in notes:
        if note["y"] in heights and note["lines"][0].startswith("Player") and note.get("name") != "move":
            lanes.setdefault(note["x"], []).append(note["lines"][0])
    orders = [order(result, path) for path in (*watch.paths, result.greedy_path)]
    assert lanes
    for names in lanes.values():
        assert any(names == sinks[: len(names)] for sinks in orders)
        merges = any(set(names) == set(sinks[: len(names)]) and names != sinks[: len(names)] for sinks in orders)
        assert merges or len(names) == 10
    greedy = orders[-1]
    assert greedy == orders[0] or any(names == greedy[: len(names)] for names in lanes.values())


@pytest.mark.parametrize("seed", seeds(4, 12))
def test_lanes_join_at_the_first_set_that_they_share_and_cross_no_other(seed):
    _, result = solved(seed)
    lanes = Routes(result, Watch(result, {}).paths, {}, 0).lanes()
    places = {lane.route: place for place, lane in enumerate(lanes)}
    for place, (route, last, into) in enumerate(lanes):
        if into:
            ours, theirs = order(result, route.path), order(result, into.path)
            assert last == min(size for size in range(route.first, 11) if set(ours[:size]) == set(theirs[:size]))
            assert places[into] < place and all(lane.last <= last for lane in lanes[places[into] + 1 : place])
    ends = [lane.route.path.members for lane in lanes if not lane.into]
    assert len(set(ends)) == len(ends)


@pytest.mark.slow
def test_greedy_is_overtaken_at_the_step_from_which_it_stays_behind():
    overtaken = 0
    for seed in range(12):
        graph, result = solved(seed)
        ours = prefix_costs(graph, result.sinks)
        greedy = prefix_costs(graph, order(result, result.greedy_path))
        watch, first = Watch(result, {}), len(result.paths[0].start)
        said = next(text for note in written(watch) if (text := note["lines"][0]).startswith("classic greedy"))
        level = [step for step in range(first, 11) if ours[step] > greedy[step] * (1 - 1e-9)]
        if not level or 10 in level:
            assert "overtaken" not in said
            continue
        overtaken += 1
        assert said == f"classic greedy: overtaken at step {level[-1] + 1}"
        for step in range(first, 11):
            cell, ratio = table(watch)[step][-1], greedy[step] / ours[step]
            assert cell.endswith("the same" if ratio == pytest.approx(1) else "worse" if ratio > 1 else "better")
            if cell[0].isdigit():
                assert float(cell.partition("%")[0]) == pytest.approx(100 * abs(ratio - 1), rel=0.1)
    assert overtaken


def box(note):
    size = note["font"]["size"]
    across, down = max(text_width(line, size) for line in note["lines"]), size * (1.3 * len(note["lines"]) - 0.3)
    left = note["x"] - across * {"left": 0, "center": 0.5, "right": 1}[note.get("xanchor", "center")]
    return left, left + across, note["y"] - down / 2, note["y"] + down / 2


def search_and_naming(method, naming):
    """`make test` tries each search and each naming, and `make soak` every pair of them."""
    usual = (method == "extension") + (naming == "capitals")
    return [soak, slow, pytest.param][usual](method, naming)


@pytest.mark.parametrize(
    ("method", "naming"), [search_and_naming(*pair) for pair in itertools.product(SEARCHES, NAMINGS)]
)
@pytest.mark.parametrize("seed", seeds(1, 3))
def test_no_label_overlaps_another_or_leaves_the_chart(seed, method, naming):
    for k, kept in (1, 0), (3, 1), (4, 0), (10, 0), (10, 4), (25, 1):
        _, result = solved(seed, naming, k, method, kept)
        watch = Watch(result, find_optima(result) if k <= 4 else {})
        for track in {0, len(watch.paths)}:
            boxes = [(box(note), note["lines"]) for note in written(watch, track)]
            for (left, right, top, bottom), text in boxes:
                assert min(left, top, WIDTH - right, HEIGHT - bottom) >= 0, (k, kept, text)
            for (a, one), (b, other) in itertools.combinations(boxes, 2):
                assert min(b[1] - a[0], a[1] - b[0], b[3] - a[2], a[3] - b[2]) <= 0, (k, kept, one, other)


def test_an_exchange_may_start_at_greedys_set_and_leave_it():
    _, result = solved(0, "numbers", 4, "exchange")
    assert any(set(path.start) == set(result.greedy_path.members) and path.steps for path in result.paths)
    assert any(number(result.cost) in text for text in labels(figures.extension_figure(result)))


def test_a_side_lane_owns_up_to_a_shortened_name():
    _, result = solved(3, "long", kept=2)
    said = [note["lines"][0] for note in written(Watch(result, {})) if note.get("name") != "move"]
    assert any(re.fullmatch(r"\d\d North.*…", text) for text in said)
    assert any(text.endswith("Some names are shortened.") for text in said)


def test_rows_that_do_not_fit_are_counted():
    _, result = solved(0, k=25)
    watch = Watch(result, {})
    rows = table(watch)
    folded = [int(more[1]) for note in written(watch) if (more := re.fullmatch(r"(\d+) more", note["lines"][0]))]
    assert {1, 2, 3, 25} <= set(rows) and len(rows) + sum(folded) == 25
    assert all(cells[0].removeprefix("+ ") == result.sinks[step - 1] for step, cells in rows.items())


def test_a_starters_hover_names_all_of_it():
    result = sinkopt.solve(example_document("twelve-nodes").graph(), 4, nu=0.9)
    data = Watch(result, find_optima(result)).paths_chart().at(None)["data"]
    first_lines = {text.partition("<br>")[0] for trace in data for text in trace.get("hovertext", ())}
    assert {"Starts with 7, 8", "Starts with 3, 10"} <= first_lines
