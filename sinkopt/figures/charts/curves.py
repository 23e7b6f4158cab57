"""F against K for every method, each named at the end of its line, above the band that no set can enter."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from sinkopt.figures.charts.chart import Chart, Json
from sinkopt.figures.charts.costs import cost_axes
from sinkopt.figures.fitting import text_width
from sinkopt.figures.style import GREEDY, GREY, METHOD, OPTIMAL, plain
from sinkopt.method.comparing.comparison import BEST_KNOWN
from sinkopt.method.objective import Objective
from sinkopt.method.results.digits import number
from sinkopt.method.results.verdict import rounded, wording

_BAND = "rgba(128,138,150,0.25)"
_BEST = "#8672D9"
_LABEL_SIZE = 12
_PRESENTED_SIZE = 15
_LABEL_SHARE = 0.076  # of the plot's height


class Look(NamedTuple):
    """The appearance of one method's line."""

    colour: str
    dash: str
    symbol: str


_ANY_OTHER = Look("#56B4E9", "longdash", "hexagon")
_LOOKS = {
    "Extension: greedoid": Look(METHOD, "solid", "circle"),
    "Extension: cover": Look(METHOD, "dot", "square"),
    "Extension: all": Look(METHOD, "dashdot", "circle-open"),
    "Greedy": Look(GREEDY, "dash", "diamond"),
    "Backward": Look("#CC79A7", "dash", "triangle-left"),
    "Exchange": Look("#B07A3B", "solid", "x"),
    "Exact": Look(_BEST, "solid", "hexagon"),
    BEST_KNOWN: Look(_BEST, "dot", "hexagon"),
    "Top degree": Look(GREY, "solid", "triangle-up"),
    "Top PageRank": Look(GREY, "dash", "triangle-down"),
    "Best single nodes": Look(GREY, "dot", "pentagon"),
    "Random": Look(GREY, "dashdot", "cross"),
}


def look_of(name: str) -> Look:
    return _LOOKS.get(name, _ANY_OTHER)


class Curve(NamedTuple):
    """One method's F, by the number of nodes added.

    The browser picks out a `track`. The `label` stands at the end of the line.
    """

    name: str
    costs: Mapping[int, float]
    track: int
    label: str


def curves_chart(
    curves: Sequence[Curve], bounds: Mapping[int, float], objective: Objective, proved: bool, presenting: bool
) -> Chart:
    """If the least F at the largest size is `proved` optimal, it has a star."""
    kept = len(objective.kept)
    type_size = _PRESENTED_SIZE if presenting else _LABEL_SIZE
    sizes = [kept + size for curve in curves for size in curve.costs]
    costs = [cost for curve in curves for cost in curve.costs.values()]
    # There is room for the band under the lines, but a very loose bound does not squeeze them.
    lowest = 0.8 * max(0.5 * min(costs), min([*costs, *bounds.values()]))
    chart = cost_axes(sizes, [*costs, lowest], "number of sinks K")
    _band(chart, bounds, objective)
    for curve in curves:
        colour, dash, symbol = look_of(curve.name)
        points: list[tuple[int | None, float | None]] = []
        for run in _runs(curve.costs):
            points += [(kept + size, curve.costs[size]) for size in run]
            points.append((None, None))  # a break in the line
        points.pop()
        chart.trace(
            points,
            {"tracks": [curve.track]},
            mode="lines+markers",
            name=curve.name,
            line={"color": colour, "dash": dash, "width": 3.5 if presenting else 2},
            marker={"symbol": symbol, "size": 10 if presenting else 7},
            hovertext=["" if cost is None else f"{curve.name}, K = {k}: F = {number(cost, 5)}" for k, cost in points],
        )
    k = max(sizes)
    _labels(chart, curves, k, type_size)
    ends = {curve.label: curve.costs[max(curve.costs)] for curve in curves}
    legend = "shaded: proved out of reach"
    if proved:
        star = {"symbol": "star", "size": 24 if presenting else 15, "color": OPTIMAL}
        chart.trace([(k, min(ends.values()))], mode="markers", marker=star, name="best")
        legend = f'<span style="color:{OPTIMAL}">★</span> {wording(objective).at(k)}<br>{legend}'
    place: Json = {"xref": "paper", "yref": "paper", "xanchor": "left", "yanchor": "bottom", "align": "left"}
    chart.note((0.02, 0.01), legend, font={"size": type_size}, **place)
    listed = "; ".join(f"{label} {number(cost, 4)}" for label, cost in ends.items())
    chart.alt = f"F against the number of sinks, with a line for each method. At K = {k}, F is: {listed}."
    return chart


def _runs(sizes: Iterable[int]) -> list[list[int]]:
    """Consecutive sizes. A line joins no others, since it would show values that nobody computed."""
    return [[size for _, size in run] for _, run in groupby(enumerate(sorted(sizes)), lambda pair: pair[1] - pair[0])]


def _band(chart: Chart, bounds: Mapping[int, float], objective: Objective) -> None:
    kept = len(objective.kept)
    rival = wording(objective).rival
    bottom = _value_at(chart, 0)
    sizes = sorted(bounds)
    edge = [(kept + size, max(bounds[size], bottom)) for size in sizes]
    left, first = edge[0]
    right, last = edge[-1]
    outline = [(left - 0.2, bottom), (left - 0.2, first), *edge, (right + 0.2, last), (right + 0.2, bottom)]
    chart.trace(outline, mode="none", fill="toself", fillcolor=_BAND, name="bound")
    hovers = [f"K = {kept + size}: no {rival} has F below {rounded(bounds[size], 6, up=False)}" for size in sizes]
    chart.trace(edge, mode="markers", marker={"opacity": 0}, hovertext=hovers)


def _labels(chart: Chart, curves: Sequence[Curve], last: int, type_size: float) -> None:
    """In the right margin in the order of the lines' ends, pushed apart, each with its marker and a thread to it.

    Several lines may end at one point, so it is the marker that tells which is which.
    """
    ends = sorted(
        (_height_of(chart, curve.costs[max(curve.costs)]), -place, curve) for place, curve in enumerate(curves)
    )
    heights = [height for height, _, _ in ends]
    for at in range(1, len(heights)):
        heights[at] = max(heights[at], heights[at - 1] + _LABEL_SHARE)
    heights = [min(height, 0.97 - _LABEL_SHARE * (len(heights) - 1 - at)) for at, height in enumerate(heights)]

    left, right = chart.layout["xaxis"]["range"]
    right += 0.06 * (right - left)
    chart.layout["xaxis"]["range"] = [left, right]
    chart.layout["xaxis"]["tickvals"] = list(range(last, math.floor(left), -chart.layout["xaxis"].pop("dtick")))
    for height, (end, _, curve) in zip(heights, ends, strict=True):
        track = curve.track
        thread = [(last, _value_at(chart, end)), (right, _value_at(chart, height))]
        colour, _, symbol = look_of(curve.name)
        chart.lines([thread], {"tracks": [track]}, color=colour)
        marker = {"symbol": symbol, "color": colour, "size": 0.65 * type_size}
        chart.trace(thread[1:], {"tracks": [track]}, mode="markers", marker=marker, cliponaxis=False)
        place: Json = {"xref": "paper", "yref": "paper", "xanchor": "left", "yanchor": "middle", "borderpad": 0}
        chart.note((1, height), plain(curve.label), font={"size": type_size}, xshift=0.6 * type_size, **place)
    chart.layout["margin"] |= {
        "t": 6,
        "r": round(8 + 0.6 * type_size + 1.15 * max(text_width(curve.label, type_size) for curve in curves)),
    }


def _height_of(chart: Chart, cost: float) -> float:
    """From 0 at the bottom of the plot to 1 at its top."""
    axis = chart.layout["yaxis"]
    low, high = axis["range"]
    return float(((math.log10(cost) if axis.get("type") == "log" else cost) - low) / (high - low))


def _value_at(chart: Chart, height: float) -> float:
    axis = chart.layout["yaxis"]
    low, high = axis["range"]
    value = low + height * (high - low)
    return float(10**value if axis.get("type") == "log" else value)
