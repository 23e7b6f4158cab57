"""F against K: the search with classic greedy alongside, and what more sinks would give."""

import math
from collections.abc import Iterable, Mapping

from sinkopt.figures.charts.chart import Chart, Json, Tag, axes
from sinkopt.figures.style import FAINT, GREEDY, GREY, METHOD, OPTIMAL
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.comparing.comparison import best_by_size
from sinkopt.method.moves.growing import extend
from sinkopt.method.results.digits import number
from sinkopt.method.results.result import Result
from sinkopt.method.results.verdict import FREE, wording

_MOST_FURTHER = 20


def cost_axes(sizes: Iterable[int], costs: Iterable[float], x_title: str) -> Chart:
    """Fixed axes, so that nothing shifts between steps. F is on a log scale where it spans a wide range."""
    xs = list(sizes)
    ys = list(costs)
    low = min(ys)
    high = max(ys)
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
    apart = next(
        step * 10**power for power in range(9) for step in (1, 2, 5) if 9 * step * 10**power >= max(xs) - min(xs)
    )
    aside = max(0.3, 0.05 * (max(xs) - min(xs)))
    x = {"range": [min(xs) - aside, max(xs) + aside], "dtick": apart}
    return axes(x_title, "F", x, y)


def cost_chart(result: Result, optima: Mapping[int, Optimum], steps: Mapping[int, int]) -> Chart:
    """`steps` says at which step of the player each size of the search is reached."""
    name = "best extension" if result.from_starters else result.method
    return _chart(result, optima, "" if result.is_greedy else name, best_by_size(result), steps)


def best_cost_chart(result: Result, best: Result, optima: Mapping[int, Optimum]) -> Chart:
    """The least F that is known at each size, from the `result`'s search or from the record. `best` is that at K."""
    known = [_greedy_costs(result), best_by_size(result), {size: found.cost for size, found in optima.items()}]
    least = {size: min(costs.get(size, math.inf) for costs in known) for size in range(1, result.size + 1)}
    return _chart(best, optima, "best known", least, {})


def _greedy_costs(result: Result) -> dict[int, float]:
    return {len(members): cost for members, cost in result.greedy_path.stations()}


def _chart(
    result: Result, optima: Mapping[int, Optimum], name: str, ours: Mapping[int, float], steps: Mapping[int, int]
) -> Chart:
    """`ours` is the main line, which is left out if it has no `name`."""
    greedy = _greedy_costs(result)
    further = _past_k(result)
    kept = len(result.kept)
    proved = {size: found.cost for size, found in optima.items() if found.proved}
    costs = [*greedy.values(), *ours.values(), *further.values(), *proved.values()]
    chart = cost_axes([kept + size for size in (*greedy, *ours, *further)], costs, "number of sinks K")
    chart.layout["margin"] = {"l": 40, "r": 8, "t": 4, "b": 38}
    at_k = {"x0": result.k, "x1": result.k, "yref": "paper", "y0": 0, "y1": 1}
    chart.layout["shapes"] = [{"type": "line", "layer": "below", "line": {"color": FAINT, "width": 2}, **at_k}]
    dot = 8 if len(greedy) + len(further) <= 12 else 5
    symbols: dict[str, str] = {}

    def line(name: str, costs: Mapping[int, float], symbol: str, tag: Tag | None = None, **style: object) -> None:
        points = sorted((kept + size, cost) for size, cost in costs.items())
        hover = [f"{name}, K = {k}: F = {number(cost, 7)}" for k, cost in points]
        chart.trace(points, tag, **{"mode": "lines+markers", "name": name, "hovertext": hover} | style)
        symbols[name] = symbol

    dashed = {"color": GREEDY, "dash": "dash", "width": 2}
    diamond = {"symbol": "diamond", "size": dot + 4 if name else dot}  # it shows around a dot at the same F
    line("classic greedy", greedy, _symbol("◆", GREEDY), line=dashed, marker=diamond)
    if name:
        moments = sorted({0, *steps.values()})
        for now, later in zip(moments, [*moments[1:], None], strict=True):
            so_far = {size: cost for size, cost in ours.items() if steps.get(size, 0) <= now}
            tag: Tag = {"first": now} if later is None else {"first": now, "last": later - 1}
            line(name, so_far, _symbol("●", METHOD), tag, line={"color": METHOD, "width": 3}, marker={"size": dot})
    if len(further) > 1:
        dotted = {"color": GREY, "dash": "dot", "width": 2}
        ring = {"symbol": "circle-open", "size": dot - 1}
        line("adding more", further, _symbol("○", GREY), line=dotted, marker=ring)
    if proved:
        colours = [OPTIMAL if size == result.size else GREY for size in sorted(proved)]
        star = {"symbol": "star-open", "size": dot + 6, "color": colours, "line": {"width": 1.5}}
        name = "optimum" if wording(result.objective) == FREE else "best allowed"
        line(name, proved, _symbol("☆", GREY), mode="markers", marker=star, cliponaxis=False)
    # Plotly's own legend is twice as large, and would hide the curve past K.
    corner: Json = {"xref": "paper", "yref": "paper", "xanchor": "right", "yanchor": "top", "align": "left"}
    legend = "<br>".join(f"{symbol} {name}" for name, symbol in symbols.items())
    chart.note((1, 1), legend, {"blank": True}, font={"size": 11.5}, **corner)
    falls = ", ".join(f"{number(cost, 4)} at K = {kept + size}" for size, cost in sorted(ours.items())[-12:])
    chart.alt = f"F against the number of sinks: {falls}."
    return chart


def _symbol(symbol: str, colour: str) -> str:
    return f'<span style="color:{colour}">{symbol}</span>'


def _past_k(result: Result) -> dict[int, float]:
    """F by size, as greedy goes on adding to the answer: to about twice K, but not until every node is a sink."""
    objective = result.objective
    size = min(result.size + min(max(result.k, 3), _MOST_FURTHER), len(objective.candidates) - 1)
    if size <= result.size or result.cost == 0:
        return {}
    (path,) = extend(objective, result.ranking, [tuple(sorted(result.members))], size)
    return {len(members): cost for members, cost in path.stations()} | {result.size: result.cost}
