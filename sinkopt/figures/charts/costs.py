"""F against set size: the search, with classic greedy alongside."""

import math
from collections.abc import Iterable, Mapping

from sinkopt.figures.charts.chart import Chart, Json, Tag, axes
from sinkopt.figures.style import GREEDY, METHOD, OPTIMAL, number
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.comparison import best_by_size
from sinkopt.method.result import Result


def cost_axes(sizes: Iterable[int], costs: Iterable[float], x_title: str) -> Chart:
    """Fixed axes, so that nothing shifts between steps. F is on a log scale where it spans a wide range."""
    xs, ys = list(sizes), list(costs)
    low, high = min(ys), max(ys)
    y: Json = {"range": [low - 0.1 * (high - low) - 0.5, high + 0.1 * (high - low) + 0.5], "nticks": 5}
    if low > 0 and high > 4 * low:
        every = (1, 2, 5) if high < 60 * low else (1,)
        ticks = [step * 10**power for power in range(math.ceil(math.log10(high)) + 1) for step in every]
        margin = 0.08 * math.log10(high / low)
        y = {
            "type": "log",
            "range": [math.log10(low) - margin, math.log10(high) + margin],
            "tickvals": ticks,
            "tickformat": "~s",
        }
    x = {"range": [min(xs) - 0.3, max(xs) + 0.3], "dtick": max(1, round((max(xs) - min(xs)) / 8))}
    return axes(x_title, "F", x, y)


def cost_line(chart: Chart, name: str, costs: Mapping[int, float], tag: Tag | None = None, **style: object) -> None:
    points = sorted(costs.items())
    hover = [f"{name}, size {size}: F = {number(cost, 7)}" for size, cost in points]
    chart.trace(
        points,
        tag,
        **{
            "mode": "lines+markers",
            "name": name,
            "hovertext": hover,
            "showlegend": True,
            "cliponaxis": name != "optimum",
            **style,
        },
    )


def cost_chart(result: Result, optima: Mapping[int, Optimum], steps: Mapping[int, int]) -> Chart:
    """`steps` says at which step of the player each size of the search is reached."""
    greedy = {len(members): cost for members, cost in result.greedy_path.stations()}
    ours = best_by_size(result)
    proved = {size: found.cost for size, found in optima.items() if found.proved}
    costs = [*greedy.values(), *ours.values(), *proved.values()]
    chart = cost_axes([*greedy, *ours], costs, "nodes added" if result.kept else "set size")
    cost_line(
        chart,
        "classic greedy",
        greedy,
        line={"color": GREEDY, "dash": "dash", "width": 2},
        marker={"symbol": "diamond", "size": 8},
    )
    if not result.is_greedy:
        look = {"line": {"color": METHOD, "width": 3}, "marker": {"size": 8}}
        name = "best extension" if result.from_starters else result.method
        moments = sorted({0, *steps.values()})
        for now, later in zip(moments, [*moments[1:], None], strict=True):
            so_far = {size: cost for size, cost in ours.items() if steps.get(size, 0) <= now}
            tag: Tag = {"first": now} if later is None else {"first": now, "last": later - 1}
            cost_line(chart, name, so_far or {-9: 1}, tag, **look)  # a point out of view keeps the legend still
    if proved:
        marker = {"symbol": "star-open", "size": 15, "color": OPTIMAL, "line": {"width": 1.5}}
        cost_line(chart, "optimum", proved, mode="markers", marker=marker)
    return chart
