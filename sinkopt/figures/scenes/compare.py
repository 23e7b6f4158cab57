"""The Compare scene: all methods side by side, the trade-off in ν, and the guarantees."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import asdict, replace

from sinkopt.errors import SinkoptError, exactly
from sinkopt.figures.charts.chart import Chart, Json, axes
from sinkopt.figures.charts.costs import cost_axes, cost_line
from sinkopt.figures.style import GREEDY, METHOD, OPTIMAL, number, rank_text, set_text
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.comparison import Entry, Trial, compare, trade_off
from sinkopt.method.findings import GLANCE_WORK, Problem
from sinkopt.method.guarantees.claims import claims
from sinkopt.method.guarantees.measures import measure
from sinkopt.method.ranking import Ranking
from sinkopt.method.request import Request
from sinkopt.method.solver import run
from sinkopt.method.ties import beats

_GREY = "#8A94A0"
_LOOKS = {
    "Extension: greedoid": (METHOD, "solid", "circle"),
    "Extension: cover": (METHOD, "dot", "square"),
    "Extension: all": (METHOD, "dashdot", "circle-open"),
    "Greedy": (GREEDY, "dash", "diamond"),
    "Backward": ("#CC79A7", "dash", "triangle-left"),
    "Exchange": ("#E69F00", "solid", "x"),
    "Exact": (OPTIMAL, "solid", "star"),
    "Top degree": (_GREY, "solid", "triangle-up"),
    "Top PageRank": (_GREY, "dash", "triangle-down"),
    "Best single nodes": (_GREY, "dot", "pentagon"),
    "Random": (_GREY, "dashdot", "cross"),
}


def compare_scene(problem: Problem, request: Request, graph: Json, notices: Sequence[str] = ()) -> Json:
    """`request` is for the extension method."""
    ranking = problem.ranking(request)
    entries, optimum = compare(problem, request)
    said = list(dict.fromkeys([*notices, *_entry_notices(entries)]))
    if not optimum.proved:
        said.insert(
            len(notices), "The optimum is not proved here, so gaps are to a loose lower bound and overstate the loss."
        )
    return {
        "graph": graph,
        "notices": said,
        "gapTitle": "Gap" if optimum.proved else "Gap to bound",
        "footnote": (
            "Gaps are to the proved optimum. "
            if optimum.proved
            else f"Lower bound: F ≥ {number(optimum.lower_bound)}. "
        )
        + "Times leave out the factorisation, which all share.",
        "rows": [_row(problem, ranking, entry, optimum) for entry in entries],
        "curves": _curves(entries).figure(),
        **_guarantees(problem, request, optimum),
    }


def _entry_notices(entries: Sequence[Entry]) -> list[str]:
    """Each notice once. One that only a single row gave carries that row's name."""
    rows = defaultdict(list)
    for entry in entries:
        for notice in entry.notices:
            rows[notice].append(entry.name)
    return [notice if names[1:] else f"{names[0]}. {notice}" for notice, names in rows.items()]


def trade_off_scene(problem: Problem, request: Request) -> Json:
    """The scene's second tab. It runs the method many times, so the app asks for it only when it is opened."""
    trials, greedy = trade_off(problem, request), run(problem, replace(request, method="greedy"))
    charts = _trade_off(trials, greedy.cost, problem.optimum(greedy.ranking, request.k, GLANCE_WORK))
    return {
        "tradeOff": [{"title": title, "figure": chart.figure()} for title, chart in charts],
        "tradeOffText": _trade_off_text(trials),
    }


def _row(problem: Problem, ranking: Ranking, entry: Entry, optimum: Optimum) -> Json:
    name = "Exact (unproved)" if entry.name == "Exact" and not optimum.proved else entry.name
    if entry.cost is None:
        return {"name": name, "refusal": entry.refusal}
    optimal = not beats(optimum.lower_bound, entry.cost)
    return {
        "name": name,
        "colour": _LOOKS[entry.name][0],
        "members": entry.members,
        "set": set_text(problem.chain.named(entry.members), 10),
        "cost": number(entry.cost, 6),
        "optimal": optimal,
        "gap": "★ optimal" if optimal else f"{number(100 * (entry.cost / optimum.lower_bound - 1), 2)}%",
        "rank": rank_text(ranking.rank(entry.cost)),
        "time": f"{number(1000 * (entry.seconds or 0), 2)} ms",
    }


def _curves(entries: Sequence[Entry]) -> Chart:
    """One trace for each row of the table, which the browser picks out as its row is chosen."""
    sizes, costs = zip(*(point for entry in entries for point in entry.curve.items()), strict=True)
    chart = cost_axes(sizes, costs, "number of sinks K")
    chart.layout["margin"]["t"] = 6
    for track, entry in enumerate(entries, 1):
        colour, dash, symbol = _LOOKS[entry.name]
        look = {"line": {"color": colour, "dash": dash, "width": 2.5}, "marker": {"symbol": symbol, "size": 9}}
        cost_line(chart, entry.name, entry.curve, {"tracks": [track]}, showlegend=False, **look)
    return chart


def _trade_off(trials: Sequence[Trial], greedy: float, optimum: Optimum) -> list[tuple[str, Chart]]:
    if not trials:
        return []
    hover = [
        f"ν = {exactly(t.nu)}: m = {t.m}, {t.starters:,} starters<br>{t.evaluations:,} candidates, "
        f"{number(1000 * t.seconds, 2)} ms<br>F = {number(t.cost, 7)}"
        for t in trials
    ]

    def chart(y_title: str, values: Sequence[float], shape: str = "linear", **y: object) -> Chart:
        drawn = axes("quality threshold ν", y_title, y=dict(y))
        points = list(zip([trial.nu for trial in trials], values, strict=True))
        line = {"color": METHOD, "width": 2.5, "shape": shape}
        drawn.trace(
            points,
            mode="lines+markers",
            line=line,
            marker={"size": 8},
            hovertext=hover,
            name="method",
            showlegend=y_title == "F",
        )
        return drawn

    quality = chart("F", [float(f"{trial.cost:.9g}") for trial in trials])
    levels = [("classic greedy", greedy, GREEDY, "dash")] + [("optimum", optimum.cost, OPTIMAL, "dot")] * optimum.proved
    for name, cost, colour, dash in levels:
        ends = [(trial.nu, float(f"{cost:.9g}")) for trial in (trials[0], trials[-1])]
        quality.trace(ends, mode="lines", line={"color": colour, "dash": dash}, name=name, showlegend=True)
    return [
        ("Size of the starters", chart("m", [trial.m for trial in trials], "vh", dtick=1, rangemode="tozero")),
        ("Starters extended", chart("starters", [trial.starters for trial in trials], rangemode="tozero")),
        (
            "Work: candidate sets tried in extending",
            chart("sets", [trial.evaluations for trial in trials], rangemode="tozero"),
        ),
        ("Quality reached (lower is better)", quality),
    ]


def _trade_off_text(trials: Sequence[Trial]) -> str:
    if not trials:
        return "No ν above 0 gives starters of at most K nodes here."
    return (
        "A higher ν thins out the starters until none is left at that size; then m rises and they multiply again. "
        f"Past ν = {exactly(trials[-1].nu)}, m exceeds K or takes too long to list."
    )


def _guarantees(problem: Problem, request: Request, optimum: Optimum) -> Json:
    try:
        result = run(problem, request)
    except SinkoptError as error:
        return {"claims": [], "numbers": [], "refusal": str(error)}
    found = measure(result, optimum)
    ours, greedy = found.rho(result.cost), found.rho(result.greedy_cost)
    numbers = [
        ("Method", f"F = {number(result.cost, 6)}", "" if ours is None else f"ρ = {ours:.4f}", "method"),
        ("Greedy", f"F = {number(result.greedy_cost, 6)}", "" if greedy is None else f"ρ = {greedy:.4f}", "greedy"),
    ]
    if found.chi is not None:
        numbers.append(
            ("Gain in ρ", f"χ = {number(100 * found.chi, 3)}%", f"F(∅) = {number(found.f_empty or 0)}", "method")
        )
    return {
        "claims": [asdict(claim) for claim in claims(found)],
        "numbers": [dict(zip(("name", "value", "note", "tone"), chip, strict=True)) for chip in numbers],
    }
