"""Compare's tab on the trade-off in ν. It runs the method many times, so the app asks for it only when it is opened."""

from collections.abc import Sequence
from dataclasses import replace

from sinkopt.errors import exactly
from sinkopt.figures.charts.chart import Chart, axes
from sinkopt.figures.scenes.compare_types import TradeOffTab
from sinkopt.figures.style import GREEDY, METHOD, OPTIMAL, number
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.comparison import Trial, trade_off
from sinkopt.method.findings import GLANCE_WORK, Findings
from sinkopt.method.request import Request
from sinkopt.method.solver import find_sinks


def trade_off_tab(findings: Findings, request: Request) -> TradeOffTab:
    trials = trade_off(findings, request)
    if not trials:
        return {"charts": [], "text": "No ν above 0 gives starters of at most K nodes here."}
    greedy = find_sinks(findings, replace(request, method="greedy"))
    charts = _charts(trials, greedy.cost, findings.optimum(greedy.ranking, greedy.size, GLANCE_WORK))
    return {
        "charts": [{"title": title, "figure": chart.figure()} for title, chart in charts.items()],
        "text": (
            "A higher ν thins out the starters until none is left at that size; then m rises and they multiply again. "
            f"Past ν = {exactly(trials[-1].nu)}, m exceeds K or takes too long to list."
        ),
    }


def _charts(trials: Sequence[Trial], greedy: float, optimum: Optimum) -> dict[str, Chart]:
    hover = [
        f"ν = {exactly(t.nu)}: m = {t.m}, {t.starters:,} starters<br>{t.evaluations:,} candidates, "
        f"{number(1000 * t.seconds, 2)} ms<br>F = {number(t.cost, 7)}"
        for t in trials
    ]

    def chart(y_title: str, values: Sequence[float], shape: str = "linear", **y: object) -> Chart:
        drawn = axes("quality threshold ν", y_title, y=dict(y))
        drawn.trace(
            list(zip([trial.nu for trial in trials], values, strict=True)),
            mode="lines+markers",
            line={"color": METHOD, "width": 2.5, "shape": shape},
            marker={"size": 8},
            hovertext=hover,
            name="method",
            showlegend=y_title == "F",
        )
        return drawn

    quality = chart("F", [float(f"{trial.cost:.9g}") for trial in trials])
    levels = [("classic greedy", greedy, GREEDY, "dash")]
    if optimum.proved:
        levels.append(("optimum", optimum.cost, OPTIMAL, "dot"))
    for name, cost, colour, dash in levels:
        ends = [(trial.nu, float(f"{cost:.9g}")) for trial in (trials[0], trials[-1])]
        quality.trace(ends, mode="lines", line={"color": colour, "dash": dash}, name=name, showlegend=True)
    return {
        "Size of the starters": chart("m", [trial.m for trial in trials], "vh", dtick=1, rangemode="tozero"),
        "Starters extended": chart("starters", [trial.starters for trial in trials], rangemode="tozero"),
        "Work: candidate sets tried in extending": chart(
            "sets", [trial.evaluations for trial in trials], rangemode="tozero"
        ),
        "Quality reached (lower is better)": quality,
    }
