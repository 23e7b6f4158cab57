"""The Walkers scene: simulated walkers, and their running mean beside the exact F."""

from collections.abc import Mapping, Sequence
from itertools import chain

import numpy as np

from sinkopt.errors import count
from sinkopt.figures.charts.chart import axes
from sinkopt.figures.scenes.encoding import packed
from sinkopt.figures.scenes.types import Drawing, WalkersScene
from sinkopt.figures.style import METHOD, SINK
from sinkopt.method.bounds.optimum import Optimum, is_optimal
from sinkopt.method.objective import Objective
from sinkopt.method.results.digits import number
from sinkopt.walk.chain import Members
from sinkopt.walk.simulate import Simulation, simulate

_ERRORS_IN_95_PERCENT = 1.96
"""A normal estimate is within so many standard errors of the truth 95 times in 100."""


def walkers_scene(
    objective: Objective,
    members: Members,
    optima: Mapping[int, Optimum],
    graph: Drawing,
    notices: Sequence[str] = (),
    seed: int = 0,
) -> WalkersScene:
    """The sinks are red only at a size that is in `optima`."""
    sinks = objective.sinks(members)
    times = objective.hitting_times(members)
    cost = float(objective.sources @ times)
    run = simulate(objective.chain, objective.sources, sinks, cost, seed)
    means = run.running_mean()
    widths = _ERRORS_IN_95_PERCENT * run.standard_errors(objective.chain, objective.sources, sinks, times)
    reach = max(1.3 * float(widths[4:].max()), float(np.abs(means[1:] - cost).max()) * 1.1, 0.02 * cost)
    chart = axes("rounds", "total steps", {"range": [1, len(means)]}, {"range": [max(0, cost - reach), cost + reach]})
    chart.trace([], mode="lines", line={"width": 0})
    chart.trace(
        [],
        mode="lines",
        line={"width": 0},
        fill="tonexty",
        fillcolor="rgba(31,131,201,0.2)",
        name="95% band",
        showlegend=True,
    )
    chart.trace([], mode="lines", line={"color": METHOD, "width": 3}, name="running mean", showlegend=True)
    exact = [(1, cost), (len(means), cost)]
    chart.trace(
        exact, mode="lines", line={"color": SINK, "dash": "dash", "width": 2.5}, name="exact F", showlegend=True
    )
    chart.alt = f"The walkers' mean total of steps, round by round, beside the exact F = {number(cost, 4)}."
    paths = [path for paths in run.rounds for path in paths]
    walkers = len(run.rounds[0])
    return {
        "graph": graph,
        "notices": notices,
        "marks": {
            "sinks": sinks,
            "optimal": len(members) in optima and is_optimal(optima, objective, len(members), cost),
            "shades": [{"name": "hitting time", "array": 0}],
        },
        "arrays": [packed(times)],
        "nodes": packed(np.fromiter(chain.from_iterable(paths), np.uint16), "<u2"),
        "lengths": packed(np.array([len(path) for path in paths]), "<u4"),
        "walkers": walkers,
        "means": means.tolist(),
        "widths": widths.tolist(),
        "cost": cost,
        "figure": chart.figure(),
        "text": _sentence(objective, run),
    }


def _sentence(objective: Objective, run: Simulation) -> str:
    starts = "node" if objective.starts_everywhere else "source"
    if run.sampled or run.scale != 1:
        lead = "Walks are long here, so each" if objective.starts_everywhere else "Each"
        where = f"random {starts}s" if run.sampled else "the sources"
        walkers = count(len(run.rounds[0]), "walker")
        return f"{lead} round sends {walkers} from {where} and scales their steps by {number(run.scale, 3)}."
    return (
        f"In each round one walker leaves every {starts} and steps at random "
        "until a sink takes it. Their steps add up to F on average."
    )
