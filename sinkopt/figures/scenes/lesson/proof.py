"""The picture of part 8: lower bounds that rise, one argument at a time, until they meet the answer."""

import math
from functools import cache

from sinkopt.figures.charts.chart import Chart, Tag, axes
from sinkopt.figures.scenes.lesson.cases import LARGE, graph, solved
from sinkopt.figures.scenes.lesson.types import Picture, Slide
from sinkopt.figures.style import METHOD
from sinkopt.method.bounds.proof import Proof
from sinkopt.method.budget import Budget
from sinkopt.method.results.digits import number
from sinkopt.method.results.verdict import PROVING, closeness, rounded
from sinkopt.method.ties import beats

_WORK = 1e10
_ARGUMENTS = (
    "Every walker takes a step",
    "Gains only shrink",
    "Nearby sinks share walkers",
    "Split, and bound each part",
)


@cache
def rising_bounds() -> tuple[float, ...]:
    """What the app's own proof knows after each of the `_ARGUMENTS`."""
    result = solved(LARGE)
    proof = Proof(result.objective, result.members, result.cost)
    floor = proof.lower_bound
    proof.begin(result.ranking, result.greedy_path)
    by_gains = proof.lower_bound
    by_energy, *_ = (proof.lower_bound for _ in proof.tightening(result.ranking, Budget(PROVING, _WORK)))
    return floor, by_gains, by_energy, proof.lower_bound


def proving() -> Picture:
    result = solved(LARGE)
    bounds = rising_bounds()
    floor, by_gains, by_energy, _ = (rounded(bound, 3, up=False) for bound in bounds)
    cost = number(result.cost, 4)
    sets = math.comb(result.objective.nodes, result.k)
    is_proved = not beats(bounds[-1], result.cost)
    texts = [
        f"Among a novel's characters, the method finds {result.k} sinks with F = {cost}. "
        f"Is one of the other {sets - 1:,} sets better?",
        f"Whatever the sinks, {floor} walkers start elsewhere and need a step or more. No F is under {floor}.",
        f"Gains only shrink, so no {result.k} nodes beat a set's F less its {result.k} largest gains. "
        f"Tried on greedy's sets, that rules out any F under {by_gains}.",
        f"A sharper bound allows for nearby sinks taking the same walkers, and gives {by_energy}. "
        f"So the answer is {closeness(result.cost, bounds[2])}.",
        "Split the sets into those with some node and those without, bound each part, and repeat. "
        f"No part can beat {cost}: the answer is {closeness(result.cost, bounds[-1])}.",
    ]
    slides: list[Slide] = [{"text": text, "highlights": {"sinks": result.members}} for text in texts]
    slides[-1]["highlights"]["optimal"] = is_proved
    return {
        "graph": graph(LARGE),
        "graphTitle": LARGE,
        "boardTitle": "Ruling out values of F",
        "chart": _chart(result.cost, bounds).figure(),
        "slides": slides,
        "arrays": [],
    }


def _chart(cost: float, bounds: tuple[float, ...]) -> Chart:
    rows = len(bounds)
    chart = axes(
        "F", "", {"range": [0, 1.05 * cost]}, {"range": [rows - 0.55, -1.2], "visible": False}, barmode="overlay"
    )
    chart.layout["margin"] = {"l": 14, "r": 10, "t": 4, "b": 38}
    bar = {"type": "bar", "orientation": "h", "width": 0.4}
    for row, (argument, bound) in enumerate(zip(_ARGUMENTS, bounds, strict=True)):
        tag = Tag(first=row + 1)
        text = rounded(bound, 3, up=False) if beats(bound, cost) else number(cost, 4)
        chart.trace([(bound, row)], tag, marker={"color": "#5B6672"}, **bar)
        chart.note(
            (0, row - 0.2), f"{argument}: <b>{text}</b>", tag, xanchor="left", yanchor="bottom", font={"size": 15}
        )
    chart.note((cost / 2, rows / 2 - 0.7), "Could some set have its F here?", Tag(last=0), font={"size": 15})
    chart.lines([((cost, -1.2), (cost, rows))], color=METHOD, width=4)
    answer = f"<b>our answer: F = {number(cost, 4)}</b> "
    chart.note((cost, -1.15), answer, xanchor="right", yanchor="top", font={"size": 15})
    told = ", ".join(rounded(bound, 3, up=False) for bound in bounds[:-1])
    chart.alt = f"Lower bounds on F rise through {told} towards the answer's {number(cost, 4)}."
    return chart
