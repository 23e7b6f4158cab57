"""The method's F, starters and work as step functions of ν, with the current ν shown.

The larger m crowd together just below ν = 1. So each m gets an equal stretch of the axis, and ν is linear within it.
"""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from sinkopt.errors import count, exactly
from sinkopt.figures.charts.chart import Chart, Json, axes
from sinkopt.figures.style import GREEDY, GREY, METHOD, OPTIMAL, SINK
from sinkopt.method.comparing.trade_off import Band, Trial
from sinkopt.method.results.digits import number

_NOT_RUN = "rgba(128,138,150,0.2)"
_BEYOND = 0.45  # the stretch above the last band, in bands
_TYPE = {"size": 13}

Measure = Callable[[Trial], float]


class TradeOffCharts:
    """The three charts of the trade-off, on one axis of ν.

    `now` is the method at the current `nu`, if it has an answer there.
    """

    def __init__(self, bands: Sequence[Band], nu: float, now: Trial | None) -> None:
        self.bands = bands
        self.nu = nu
        self.now = now
        self.trials = [trial for band in bands for trial in band.trials]
        self.edges = [bands[0].low, *(band.top for band in bands)]
        self.places = [float(place) for place in range(len(self.edges))]
        if self.edges[-1] < 1:
            self.edges.append(1.0)
            self.places.append(len(bands) + _BEYOND)

    def x(self, nu: float) -> float:
        return float(np.interp(nu, self.edges, self.places))

    def quality(self, greedy: float, optimum: float | None, its_name: str) -> Chart:
        """`optimum` is given only if it is proved."""
        levels = [("classic greedy", greedy, GREEDY, "dash")]
        if optimum is not None:
            levels.append((f"★ {its_name}", optimum, OPTIMAL, "dot"))
        chart = self._chart("F", _cost, [_settled(level[1]) for level in levels])
        self._steps(chart, _cost, "the method", line={"color": METHOD, "width": 4})
        for name, cost, colour, dash in levels:
            ends = [(x, _settled(cost)) for x in (0, self.places[-1])]
            chart.trace(ends, mode="lines", line={"color": colour, "dash": dash}, name=name, showlegend=True)
        return self._with_current_nu(chart, _cost, "The F that the method reaches")

    def starters(self) -> Chart:
        chart = self._chart("starters", _starters, [0])
        self._steps(chart, _starters, "", line={"color": METHOD, "width": 3})
        return self._with_current_nu(chart, _starters, "The number of starters")

    def work(self) -> Chart:
        chart = self._chart("sets", _work, [trial.searched for trial in self.trials])
        self._steps(chart, _work, "in all", line={"color": METHOD, "width": 3})
        search = {"color": GREY, "width": 2, "dash": "dot"}
        self._steps(chart, lambda trial: trial.searched, "to find the starters", line=search)
        return self._with_current_nu(chart, _work, "The number of sets to check")

    def _chart(self, y_title: str, measure: Measure, also: Sequence[float]) -> Chart:
        """The scale does not depend on the current ν, unless that is where no step was run."""
        values = [*map(measure, [*self.trials, *filter(None, [self.now])]), *also]
        shown = self.edges[: len(self.bands) + 1]
        x = {"range": [0, self.places[-1]], "tickvals": self.places[: len(shown)], "ticktext": _ticks(shown)}
        y = _scale(min(values), max(values), counts=measure is not _cost)
        chart = axes("threshold ν", y_title, x | {"tickangle": 0}, y)
        chart.layout["legend"] |= {"y": 1, "yref": "container", "yanchor": "top"}
        chart.layout["margin"]["t"] = 6 if y_title == "starters" else 28
        unknown = [(band.low, band.known_from) for band in self.bands if band.known_from > band.low]
        whole_height: Json = {"type": "rect", "yref": "paper", "y0": 0, "y1": 1, "layer": "below", "line": {"width": 0}}
        chart.layout["shapes"] = [
            {**whole_height, "x0": self.x(low), "x1": self.x(top), "fillcolor": _NOT_RUN}
            for low, top in [*unknown, (self.bands[-1].top, 1)]
        ]
        for place, band in enumerate(self.bands):
            chart.note((place + 0.5, 1), f"m = {band.m}", {"blank": True}, yref="paper", yanchor="top", font=_TYPE)
        return chart

    def _steps(self, chart: Chart, measure: Measure, name: str, line: Json) -> None:
        """Level over each trial's ν, and broken wherever there is none."""
        points: list[tuple[float | None, float | None]] = []
        hovers: list[str] = []
        for before, trial in pairwise([None, *self.trials]):
            assert trial is not None
            if before and before.top != trial.low:
                points.append((None, None))
                hovers.append("")
            points += [(self.x(nu), measure(trial)) for nu in (trial.low, trial.top)]
            hovers += [_hover(trial, f"ν from {trial.low:.5g} to {trial.top:.5g}")] * 2
        chart.trace(points, mode="lines", line=line, hovertext=hovers, name=name, showlegend=bool(name))

    def _with_current_nu(self, chart: Chart, measure: Measure, what: str) -> Chart:
        x = self.x(self.nu)
        label = f"ν = {exactly(self.nu)}"
        line = {"type": "line", "yref": "paper", "y0": 0, "y1": 1, "line": {"color": SINK, "width": 2.5}}
        chart.layout["shapes"].append({**line, "x0": x, "x1": x, "layer": "below"})
        side = "right" if x > 0.7 * self.places[-1] else "left"
        look: Json = {"yref": "paper", "yanchor": "bottom", "xanchor": side, "xshift": 3 if side == "left" else -3}
        chart.note((x, 0), f"<b>{label}</b>", font=_TYPE, name="now", **look)
        ranges = [f"{_span(list(map(measure, band.trials)))} for m = {band.m}" for band in self.bands if band.trials]
        chart.alt = f"{what}, in steps as ν rises: {'; '.join(ranges) or 'no step was run'}."
        if self.now:
            marker = {"size": 13, "color": SINK, "line": {"color": METHOD, "width": 2}}
            hover = [_hover(self.now, label)]
            chart.trace([(x, measure(self.now))], mode="markers", marker=marker, hovertext=hover, cliponaxis=False)
            chart.alt += f" At {label} it is {number(measure(self.now), 4)}."
        return chart


def _settled(cost: float) -> float:
    """Without the rounding that would part two values that tie."""
    return float(f"{cost:.9g}")


def _cost(trial: Trial) -> float:
    return _settled(trial.cost)


def _starters(trial: Trial) -> float:
    return trial.starters


def _work(trial: Trial) -> float:
    return trial.work


def _scale(low: float, high: float, counts: bool) -> Json:
    """With room for the labels above and below the lines. A wide range is on a log scale."""
    is_log = low > 0 and high > 50 * low
    if is_log:
        low = math.log10(low)
        high = math.log10(high)
    if low == high:  # a level line gets the middle of a scale that has several ticks
        margin = max(0.05 * high, 1 if counts else 0) or 1
        low = max(0, low - margin)
        high += margin
    span = high - low
    scale: Json = {"range": [low - 0.2 * span, high + 0.22 * span], "nticks": 5}
    if is_log:
        return scale | {"type": "log", "dtick": math.ceil(span / 4), "exponentformat": "SI"}
    power = 10.0 ** math.floor(math.log10(span / 4))
    step = next(step * power for step in (1, 2, 5, 10, 20) if 4 * step * power > span)
    step = max(step, 1) if counts else step
    ticks = np.arange(max(0, math.ceil(scale["range"][0] / step)), scale["range"][1] / step) * step
    return scale | {"tickvals": ticks.tolist(), "ticktext": [number(tick, 10) for tick in ticks]}


def _ticks(edges: Sequence[float]) -> list[str]:
    """Rounded down, so that each ν shown gives the m to its left, in the fewest places that tell them apart."""

    def floors(places: int) -> list[float]:
        return [math.floor(nu * 10**places + 1e-9) / 10**places for nu in edges]

    places = next((n for n in range(2, 9) if len(set(floors(n))) == len(set(edges))), 9)
    return [f"{nu:.{places}g}" for nu in floors(places)]


def _span(values: Sequence[float]) -> str:
    return " to ".join(dict.fromkeys(number(value, 4) for value in (min(values), max(values))))


def _hover(trial: Trial, where: str) -> str:
    starters = f"{count(trial.starters, 'starter')} of {count(trial.m, 'node')}"
    return f"{where}<br>{starters}<br>{trial.work:,} sets to check<br>F = {number(trial.cost, 5)}"
