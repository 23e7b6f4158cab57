"""The picture of part 9: how C moves the bar that a starter must pass, on a graph where that changes the answer."""

from itertools import combinations

from sinkopt.errors import count
from sinkopt.figures.charts.chart import Chart, Tag, axes
from sinkopt.figures.scenes.lesson.cases import MIDDLING, SENSITIVE, graph, solved, with_c
from sinkopt.figures.scenes.lesson.types import Picture, Slide
from sinkopt.figures.style import GREY, METHOD, SINK
from sinkopt.method.results.digits import number
from sinkopt.method.results.result import Result

_SMALLEST_COVER = 6  # of the middling graph, and so its least C
_SIZES = {2: "pair", 3: "triple"}


def moving_the_bar() -> Picture:
    low = solved(SENSITIVE)
    high = with_c(SENSITIVE, low.c + 1)
    usual = solved(MIDDLING)
    sizes = range(_SMALLEST_COVER, usual.objective.nodes + 1)
    answers = {with_c(MIDDLING, c).members for c in sizes}

    def slide(result: Result, opening: str) -> Slide:
        assert result.origins is not None
        passing = count(result.origins.listing.total, _SIZES[result.origins.listing.m])
        text = (
            f"{opening}, and ν = {result.nu} asks for F ≤ {number(_bar(result), 3)}. "
            f"The smallest sets to pass are {passing}, and the method ends at F = {number(result.cost, 3)}."
        )
        return {"text": text, "highlights": {"sinks": result.members}}

    ending = (
        f"So a larger C acts as a higher ν. Often that changes nothing: on the graph of part 6, "
        f"C = {sizes[0]} to {sizes[-1]} give {'different answers' if len(answers) > 1 else 'the same answer'}."
    )
    slides = [
        slide(low, f"With C = {low.c}, rank 1 is F = {number(low.ranking.f_min)}"),
        slide(high, f"With C = {high.c} it is F = {number(high.ranking.f_min)}"),
        Slide(text=ending, highlights={"sinks": high.members}),
    ]
    return {
        "graph": graph(SENSITIVE),
        "graphTitle": f"Choosing K = {low.k} sinks",
        "boardTitle": "The smallest sets left of the bar are blue",
        "chart": _chart(low, high).figure(),
        "slides": slides,
        "arrays": [],
    }


def _bar(result: Result) -> float:
    return result.ranking.threshold(result.nu or 0)


def _chart(low: Result, high: Result) -> Chart:
    objective = low.objective
    sizes = list(_SIZES)
    most = 1.5 * _bar(low)
    rows = {"range": [1.4, 3.9], "tickvals": sizes, "ticktext": [f"{name}s" for name in _SIZES.values()]}
    chart = axes("F", "", {"range": [high.ranking.f_min - 0.5, most]}, rows)
    dots = []
    for size in sizes:
        costs = sorted(round(cost, 6) for cost in objective.costs(list(combinations(range(objective.nodes), size))))
        dots += [
            (cost, size + 0.09 * (at - costs.index(cost) - (costs.count(cost) - 1) / 2))
            for at, cost in enumerate(costs)
        ]
    chart.trace(
        [dot for dot in dots if dot[0] < most],
        mode="markers",
        marker={"color": GREY, "size": 9, "symbol": "circle-open"},
    )
    for result, tag in (low, Tag(last=0)), (high, Tag(first=1)):
        bar = _bar(result)
        passing = [dot for dot in dots if dot[0] <= bar and round(dot[1]) == result.m]
        chart.lines([((bar, 1.4), (bar, 3.6))], tag, color=SINK, width=4)
        chart.trace(passing, tag, mode="markers", marker={"color": METHOD, "size": 12})
        chart.lines([((result.ranking.f_min, 1.4), (result.ranking.f_min, 3.6))], tag, color=GREY, width=2, dash="dot")
        chart.note((bar, 3.6), f"<b>the bar, at C = {result.c}</b>", tag, yanchor="bottom", font={"size": 15})
        chart.note(
            (result.ranking.f_min, 3.6), "rank 1", tag, yanchor="bottom", xanchor="left", xshift=-12, font={"size": 15}
        )
    chart.alt = f"The F that a starter must reach falls from {number(_bar(low), 3)} to {number(_bar(high), 3)}."
    return chart
