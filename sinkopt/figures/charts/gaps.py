"""An experiment's picture: how far each search ends from the best set on every graph, beside the work that it did."""

import math
import random
from collections.abc import Sequence

from sinkopt.experiments import TITLES, Tally
from sinkopt.figures.charts.chart import Chart, axes
from sinkopt.figures.style import GREEDY, METHOD
from sinkopt.method.comparing import case as searches
from sinkopt.method.comparing.case import COLUMNS, Case
from sinkopt.method.results.digits import number
from sinkopt.method.ties import beats

_COLOURS = {searches.GREEDY: GREEDY, searches.EXCHANGE: "#B07A3B"}
_TICKS = (0, 1, 5, 10, 25, 50, 100, 200, 400, 1000, 2000, 5000, 10_000)


def gaps_chart(cases: Sequence[Case], brief: bool = False) -> Chart:
    """A dot's id is its run times the number of `COLUMNS`, plus its column. The axis of gaps goes by square roots.

    A `brief` one has few words, for half a page.
    """
    tallies = {column: Tally.of(cases, column) for column in COLUMNS}
    widest = math.sqrt(max(50, *(100 * tally.worst_gap for tally in tallies.values())))
    ticks = [tick for tick in _TICKS if not tick or widest * (0.3 if brief else 0.1) < math.sqrt(tick) <= 1.04 * widest]
    ticks = [0, *ticks[1 :: 2 if brief or len(ticks) > 8 else 1]]
    end = 0.62 if brief else 0.74
    along = {
        "range": [-0.04 * widest, 1.04 * widest],
        "domain": [0, end],
        "tickvals": [math.sqrt(tick) for tick in ticks],
        "ticktext": [f"{tick:,}%" for tick in ticks],
        "tickangle": 0,
    }
    rows = {
        "range": [len(COLUMNS) - 0.5, -0.5],
        "tickvals": list(range(len(COLUMNS))),
        "ticktext": [_label(column, tally, len(cases), brief) for column, tally in tallies.items()],
        "showgrid": False,
    }
    chart = axes("F above the best" + ("" if brief else " set's: a dot for each graph"), "", along, rows)
    most = max(1, *(tally.mean_tried for tally in tallies.values()))
    chart.layout["xaxis2"] = {
        "title": {"text": "sets tried", "standoff": 26},
        "domain": [end + 0.04, 1],
        "range": [0, most],
        "anchor": "y",
        "showticklabels": False,
        "showgrid": False,
        "zeroline": False,
        "fixedrange": True,
    }
    for row, (column, tally) in enumerate(tallies.items()):
        colour = _COLOURS.get(column, METHOD)
        _add_dots(chart, cases, row, colour)
        bar = {"type": "bar", "orientation": "h", "width": 0.2, "marker": {"color": colour}, "xaxis": "x2"}
        chart.trace([(tally.mean_tried, row + 0.14)], None, **bar)
        chart.note((0, row + 0.04), _many(tally.mean_tried), xref="x2", xanchor="left", yanchor="bottom")
    chart.alt = " ".join(f"{TITLES[name]}: {_summary(tally, len(cases))}." for name, tally in tallies.items())
    return chart


def _add_dots(chart: Chart, cases: Sequence[Case], row: int, colour: str) -> None:
    """They are scattered across the row, each graph to the same height in every row, so that equal gaps show."""
    column = COLUMNS[row]
    for has_lost in False, True:
        runs = [
            run
            for run, case in enumerate(cases)
            if column in case.costs and beats(case.costs[searches.GREEDY], case.costs[column]) == has_lost
        ]
        gaps = [100 * cases[run].gap(column) for run in runs]
        points = [
            (math.sqrt(gap), row + random.Random(run).uniform(-0.33, 0.33)) for run, gap in zip(runs, gaps, strict=True)
        ]
        marker = (
            {"color": colour, "size": 12, "symbol": "x"} if has_lost else {"color": colour, "size": 8, "opacity": 0.6}
        )
        if runs:
            is_first = has_lost and not any(trace["showlegend"] for trace in chart.data)
            chart.trace(
                points,
                mode="markers",
                marker=marker,
                hovertext=[f"Graph {run + 1}: {number(gap, 2)}%" for run, gap in zip(runs, gaps, strict=True)],
                customdata=[run * len(COLUMNS) + row for run in runs],
                name="lost to greedy",
                showlegend=is_first,
            )


def _summary(tally: Tally, runs: int) -> str:
    if not tally.answered:
        return "no answer" if runs else ""
    among = "" if tally.answered == runs else f" of {tally.answered:,}"
    return f"best on {tally.found_best:,}{among}, mean {100 * tally.mean_gap:.1f}%"


def _label(column: str, tally: Tally, runs: int, brief: bool) -> str:
    if brief:
        return f"{column.capitalize()} "
    return f"<b>{TITLES[column]}</b> <br>{_summary(tally, runs)} "


def _many(sets: float) -> str:
    return f"{number(sets / 1e6, 2)} million" if sets >= 1e6 else f"{sets:,.0f}"
