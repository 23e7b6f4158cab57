"""The lesson's live figures. Every number in them comes from the solver."""

from functools import cache
from itertools import combinations

from sinkopt.figures.charts.chart import Tag, axes
from sinkopt.figures.scenes.drawing import drawing
from sinkopt.figures.scenes.frames import Shades, frame
from sinkopt.figures.scenes.lattice import lattice_scene
from sinkopt.figures.scenes.types import Drawing, Shade, SlidesScene
from sinkopt.figures.scenes.watch import Watch
from sinkopt.figures.style import GREEDY, METHOD, SINK, number, set_text
from sinkopt.graphs.examples import example_document
from sinkopt.method.guarantees.claims import NWF
from sinkopt.method.guarantees.measures import measure_guarantees
from sinkopt.method.result import Result
from sinkopt.method.starters.lattice import LatticeOptions
from sinkopt.settings import Settings
from sinkopt.study import Study


@cache
def study(example: str) -> Study:
    return Study(example_document(example))


@cache
def solved(example: str, method: str = "extension") -> Result:
    return study(example).solve(Settings.of_example(example), method=method)


def _graph(example: str) -> Drawing:
    return drawing(example_document(example))


def hitting() -> SlidesScene:
    objective = solved("two-hubs").objective
    shades, costs = Shades(objective), objective.single_costs
    frames = [
        frame(
            f"With the sink at {label}, the hitting times add up to F = {number(costs[node])}.",
            shades=[shades.times((node,))],
            sinks=[node],
        )
        for node, label in enumerate(objective.chain.labels)
    ]
    return {
        "graph": _graph("two-hubs"),
        "frames": frames,
        "arrays": shades.arrays,
        "byNode": True,
        "title": "two-hubs: click a node to move the sink",
    }


def diminishing() -> SlidesScene:
    result = solved("nine-nodes", "greedy")
    chain, shades = result.chain, Shades(result.objective)
    watched, frames = chain.index["4"], []
    for step in result.steps:
        gains = result.objective.gains(step.members)
        text = f"With sinks {set_text(step.sinks)}, adding node 4 would lower F by {number(gains[watched], 3)}."
        shade: Shade = {"name": "gain", "array": shades.add(gains)}
        frames.append(frame(text, shades=[shade], sinks=step.members, pick=watched, pickName="node 4"))
    return {
        "graph": _graph("nine-nodes"),
        "frames": frames,
        "arrays": shades.arrays,
        "title": "nine-nodes: step on, and watch node 4's gain",
    }


def fooled() -> SlidesScene:
    result, best = solved("two-hubs", "greedy"), solved("two-hubs", "exact")
    story = Watch(result, {}).story
    frames = story.track(None)[:-1]
    text = f"But {set_text(best.sinks)} has F = {number(best.cost)}. Greedy cannot give the middle node back."
    shades = [story.shades.times(best.members)]
    frames.append(frame(text, shades=shades, sinks=best.members, optimal=True, greedy=result.members))
    return {
        "graph": _graph("two-hubs"),
        "frames": frames,
        "arrays": story.shades.arrays,
        "title": "two-hubs, with K = 2",
    }


def covering() -> SlidesScene:
    result = solved("two-hubs")
    shades, matching, frames = Shades(result.objective), result.ranking.cover.matching, []
    for taken in range(1, len(matching) + 1):
        members = tuple(sorted(node for edge in matching[:taken] for node in edge))
        text = "Take both ends of the edge {}–{}, which touches no sink so far.".format(
            *result.chain.named(matching[taken - 1])
        )
        frames.append(frame(text, shades=[shades.times(members)], sinks=members, bold=matching[:taken]))
    text = (
        "Every edge now touches a sink, so every walker needs one step: "
        f"F = {number(result.ranking.f_min)}, the least for {result.c} sinks."
    )
    frames.append(frame(text, shades=[shades.times(members)], sinks=members, sinkName="cover", optimal=True))
    return {"graph": _graph("two-hubs"), "frames": frames, "arrays": shades.arrays, "title": "two-hubs"}


def ranks() -> SlidesScene:
    result = solved("two-hubs")
    chain, ranking = result.chain, result.ranking
    sets = []
    for size in range(1, result.c + 1):
        row = list(combinations(range(chain.size), size))
        for i, (members, cost) in enumerate(zip(row, result.objective.costs(row).tolist(), strict=True)):
            sets.append((members, (size + 0.7 * ((i + 0.5) / len(row) - 0.5), ranking.rank(cost))))
    chart = axes(
        "set size", "rank", {"range": [0.5, result.c + 0.5], "dtick": 1, "showgrid": False}, {"range": [-0.05, 1.08]}
    )
    hover = [f"{set_text(chain.named(members))}: rank {rank:.3f}" for members, (_, rank) in sets]
    chart.trace([spot for _, spot in sets], mode="markers", marker={"color": METHOD, "size": 8}, hovertext=hover)
    frames = []
    for step, nu in enumerate((0.5, 0.75, 0.9, 0.99)):
        listing, now = study("two-hubs").findings.smallest_sets(ranking, nu, result.c), Tag(first=step, last=step)
        chart.lines([((0, nu), (9, nu))], now, color=SINK, width=2.5, dash="dash")
        chart.note((0.52, nu), f"<b>ν = {nu}</b>", now, xanchor="left", yanchor="bottom")
        marker = {"color": SINK, "size": 13, "symbol": "square"}
        chart.trace([spot for members, spot in sets if members in listing.sets], now, mode="markers", marker=marker)
        frames.append(
            frame(
                f"At ν = {nu} the smallest sets on or above the line have size m = {listing.m}. "
                f"There are {listing.total}: the squares."
            )
        )
    return {"figure": chart.figure(), "frames": frames, "chartTitle": "Every set of up to 4 nodes in two-hubs"}


def extending() -> SlidesScene:
    result = solved("nine-nodes")
    watch = Watch(result, result.records())
    return {
        "frames": watch.story.track(None),
        "start": len(watch.story.opening),
        "figure": watch.paths_chart().figure(),
        "chartTitle": "Starters and their greedy extensions in nine-nodes",
    }


def feasible() -> SlidesScene:
    result = solved("two-hubs")
    scene = lattice_scene(result, result.records(), _graph("two-hubs"), LatticeOptions())
    for note in scene["figure"]["layout"]["annotations"]:  # so few sets leave room for larger type
        note["font"] = {**note["font"], "size": 1.4 * note["font"]["size"]}
    return {"figure": scene["figure"], "frames": scene["frames"], "chartTitle": "The greedoid of two-hubs"}


def promised() -> SlidesScene:
    names = ["two-hubs", "broom", "greedy-wins"]
    chart = axes(
        "",
        "ρ, as a share of the optimum's",
        {"range": [-0.5, 2.5], "type": "category", "categoryarray": names},
        {"range": [0, 1.12], "tickformat": ".0%"},
        barmode="group",
    )
    shares, frames = [], []
    for name in names:
        result = solved(name)
        found = measure_guarantees(result, result.known)
        ours, greedy, best = (found.rho(cost) or 0 for cost in (result.cost, result.greedy_cost, found.optimum.cost))
        shares.append((ours / best, greedy / best))
        text = (
            f"In {name}, greedy has {greedy / best:.1%} of the best ρ and the method {ours / best:.1%}; "
            f"in F that is {number(result.greedy_cost)} against {number(result.cost)}."
        )
        frames.append(frame(text))
    for step in range(len(names)):
        for side, (label, colour, hatching) in enumerate([("method", METHOD, ""), ("classic greedy", GREEDY, "/")]):
            bars = [(name, shares[i][side]) for i, name in enumerate(names[: step + 1])]
            marker = {"color": colour, "pattern": {"shape": hatching, "solidity": 0.7}}
            look = {
                "type": "bar",
                "marker": marker,
                "width": 0.38,
                "texttemplate": "%{y:.1%}",
                "textposition": "outside",
            }
            chart.trace(bars, {"first": step, "last": step}, name=label, showlegend=True, **look)
    line = {
        "type": "line",
        "xref": "paper",
        "x0": 0,
        "x1": 1,
        "y0": NWF,
        "y1": NWF,
        "line": {"color": SINK, "width": 3, "dash": "dash"},
    }
    chart.layout["shapes"] = [{**line, "name": "1 − 1/e", "showlegend": True}]
    return {"figure": chart.figure(), "frames": frames}
