"""The Compare scene: all methods side by side, and the guarantees."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from sinkopt.errors import SinkoptError
from sinkopt.figures.charts.chart import Chart
from sinkopt.figures.charts.costs import cost_axes, cost_line
from sinkopt.figures.scenes.scenario import scenario_notices
from sinkopt.figures.scenes.types import Chip, CompareRow, CompareScene, Drawing, GuaranteesTab, RefusedRow, Tone
from sinkopt.figures.style import GREEDY, METHOD, OPTIMAL, number, rank_text, set_text
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.comparison import Entry, compare
from sinkopt.method.findings import Findings
from sinkopt.method.guarantees.claims import claims
from sinkopt.method.guarantees.measures import measure_guarantees
from sinkopt.method.objective import Objective
from sinkopt.method.ranking import Ranking
from sinkopt.method.request import Request
from sinkopt.method.searches import greedy
from sinkopt.method.solver import find_sinks
from sinkopt.method.ties import beats
from sinkopt.notices import Notice


class _Look(NamedTuple):
    colour: str
    dash: str
    symbol: str


_GREY = "#8A94A0"
_ANY_OTHER = _Look("#56B4E9", "longdash", "hexagon")
_LOOKS = {
    "Extension: greedoid": _Look(METHOD, "solid", "circle"),
    "Extension: cover": _Look(METHOD, "dot", "square"),
    "Extension: all": _Look(METHOD, "dashdot", "circle-open"),
    "Greedy": _Look(GREEDY, "dash", "diamond"),
    "Backward": _Look("#CC79A7", "dash", "triangle-left"),
    "Exchange": _Look("#E69F00", "solid", "x"),
    "Exact": _Look(OPTIMAL, "solid", "star"),
    "Top degree": _Look(_GREY, "solid", "triangle-up"),
    "Top PageRank": _Look(_GREY, "dash", "triangle-down"),
    "Best single nodes": _Look(_GREY, "dot", "pentagon"),
    "Random": _Look(_GREY, "dashdot", "cross"),
}
_LOOSE = Notice(
    "unproved", "The optimum is not proved here, so gaps are to a loose lower bound and overstate the loss."
)


def compare_scene(findings: Findings, request: Request, graph: Drawing, notices: Sequence[Notice] = ()) -> CompareScene:
    """Without its trade-off tab. The request's own method plays no part."""
    objective, ranking = findings.objective, findings.ranking(request)
    entries, optimum = compare(findings, request)
    said = [*scenario_notices(objective), *notices]
    if optimum.proved:
        gap_title, footnote = "Gap", "Gaps are to the proved optimum."
    else:
        gap_title, footnote = "Gap to bound", f"Lower bound: F ≥ {number(optimum.lower_bound)}."
        said.append(_LOOSE)
    return {
        "graph": graph,
        "notices": list(dict.fromkeys([*said, *_entry_notices(entries)])),
        "gapTitle": gap_title,
        "footnote": f"{footnote} Times leave out the factorisation, which all share.",
        "rows": [_row(objective, ranking, entry, optimum) for entry in entries],
        "greedy": objective.sinks(next(entry.members for entry in entries if entry.search is greedy.SEARCH)),
        "curves": _curves(entries, len(objective.kept)).figure(),
        "guarantees": _guarantees(findings, request, optimum),
        "tradeOff": None,
    }


def _entry_notices(entries: Sequence[Entry]) -> list[Notice]:
    """Each notice once. One that only a single row gave carries that row's name."""
    rows = defaultdict(list)
    for entry in entries:
        for notice in entry.notices:
            rows[notice].append(entry.name)
    return [notice if names[1:] else Notice(notice.kind, f"{names[0]}. {notice}") for notice, names in rows.items()]


def _row(objective: Objective, ranking: Ranking, entry: Entry, optimum: Optimum) -> CompareRow | RefusedRow:
    if entry.cost is None:
        return RefusedRow(name=entry.name, refusal=entry.refusal)
    fell_short = entry.search is not None and entry.search.proves and not optimum.proved
    optimal = not beats(optimum.lower_bound, entry.cost)
    if optimal:
        gap = "★ optimal"
    elif optimum.lower_bound > 0:
        gap = f"{number(100 * (entry.cost / optimum.lower_bound - 1), 2)}%"
    else:
        gap = f"+{number(entry.cost, 3)}"
    return CompareRow(
        name=f"{entry.name} (unproved)" if fell_short else entry.name,
        colour=_LOOKS.get(entry.name, _ANY_OTHER).colour,
        members=objective.sinks(entry.members),
        set=set_text(objective.named_sinks(entry.members), 10),
        cost=number(entry.cost, 6),
        optimal=optimal,
        gap=gap,
        rank=rank_text(ranking.rank(entry.cost)),
        time=f"{number(1000 * (entry.seconds or 0), 2)} ms",
    )


def _curves(entries: Sequence[Entry], kept: int) -> Chart:
    """One trace for each row of the table, which the browser picks out as its row is chosen."""
    curves = [{kept + size: cost for size, cost in entry.curve.items()} for entry in entries]
    sizes, costs = zip(*(point for curve in curves for point in curve.items()), strict=True)
    chart = cost_axes(sizes, costs, "number of sinks K")
    chart.layout["margin"]["t"] = 6
    for track, (entry, curve) in enumerate(zip(entries, curves, strict=True), 1):
        colour, dash, symbol = _LOOKS.get(entry.name, _ANY_OTHER)
        look = {"line": {"color": colour, "dash": dash, "width": 2.5}, "marker": {"symbol": symbol, "size": 9}}
        cost_line(chart, entry.name, curve, {"tracks": [track]}, showlegend=False, **look)
    return chart


def _guarantees(findings: Findings, request: Request, optimum: Optimum) -> GuaranteesTab:
    try:
        result = find_sinks(findings, replace(request, method="extension"))
    except SinkoptError as error:
        return {"claims": [], "numbers": [], "refusal": str(error)}
    found = measure_guarantees(result, optimum)

    def chip(name: str, cost: float, tone: Tone) -> Chip:
        rho = found.rho(cost)
        note = "" if rho is None else f"ρ = {rho:.4f}"
        return {"name": name, "value": f"F = {number(cost, 6)}", "note": note, "tone": tone}

    numbers = [chip("Method", result.cost, "method"), chip("Greedy", result.greedy_cost, "greedy")]
    if found.chi is not None:
        value, note = f"χ = {number(100 * found.chi, 3)}%", f"F(∅) = {number(found.f_empty or 0)}"
        numbers.append({"name": "Gain in ρ", "value": value, "note": note, "tone": "method"})
    return {
        "claims": [
            {
                "name": claim.name,
                "hypothesis": claim.hypothesis,
                "verdict": claim.verdict,
                "conclusion": claim.conclusion,
                "formula": claim.formula,
                "working": claim.working,
            }
            for claim in claims(found)
        ],
        "numbers": numbers,
        "refusal": "",
    }
