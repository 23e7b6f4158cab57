"""The share of the walkers that have arrived after each number of steps."""

import numpy as np

from sinkopt.errors import count
from sinkopt.figures.charts.chart import Chart, axes
from sinkopt.figures.style import WALKER
from sinkopt.walk.risks.arrivals import Arrivals

_POINTS = 60


def arrivals_chart(arrivals: Arrivals, walkers: str = "walkers") -> Chart:
    """With the median and the 95th percentile. Any part that is extrapolated is dotted."""
    marks = {"median": arrivals.steps_for(0.5), "95%": arrivals.steps_for(0.95)}
    last = max(1.5 * marks["95%"], 3)
    steps = sorted({*(round(step) for step in np.linspace(0, last, _POINTS).tolist()), *marks.values()})
    points = [(step, 100 * arrivals.within(step)) for step in steps]
    percentages = {"range": [0, 108], "tickvals": [0, 50, 100], "ticktext": ["0", "50%", "100%"]}
    chart = axes("steps", "arrived", {"range": [0, steps[-1]], "nticks": 5}, percentages)
    chart.layout["margin"] = {"l": 52, "r": 12, "t": 4, "b": 36}
    known = sum(not arrivals.is_extrapolated(step) for step in steps)
    shape = "hv" if last < _POINTS else "linear"
    for part, dash in (points[:known], "solid"), (points[known - 1 :], "dot"):
        if part[1:]:
            hover = [f"{share:.3g}% within {count(step, 'step')}" for step, share in part]
            line = {"color": WALKER, "width": 2.5, "dash": dash, "shape": shape}
            chart.trace(part, mode="lines", line=line, hovertext=hover)
    if points[known:]:
        corner = {"xref": "paper", "yref": "paper", "xanchor": "right", "yanchor": "bottom"}
        chart.note((1, 0), "dotted: extrapolated", None, **corner)
    named = {steps: name for name, steps in marks.items() if name == "95%" or steps < marks["95%"]}
    for step, name in named.items():
        at = step, 100 * arrivals.within(step)
        chart.trace([at], mode="markers", marker={"color": WALKER, "size": 9}, cliponaxis=False)
        if name == "95%" or at[1] < 75:
            chart.note(at, f"{name}: {step:,}", xanchor="left", yanchor="top", xshift=2)
    chart.alt = f"Half of the {walkers} arrive within {marks['median']:,} steps, and 95% within {marks['95%']:,}."
    return chart
