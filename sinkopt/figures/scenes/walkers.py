"""The Walkers scenes: simulated walkers, the consensus dual, and choosing sinks by hand."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
from scipy.special import stdtrit

from sinkopt.errors import count
from sinkopt.figures.charts.chart import Json, axes
from sinkopt.figures.scenes.drawing import packed
from sinkopt.figures.style import GREEDY, METHOD, SINK, number, rank_text, set_text, shorten
from sinkopt.method.bounds.optimum import Optimum, is_optimal
from sinkopt.method.ranking import Ranking
from sinkopt.method.ties import beats, tied_for_least
from sinkopt.walk.batch import costs_after, gains_at
from sinkopt.walk.chain import Chain, Members
from sinkopt.walk.consensus import perron_eigenvalue, spread
from sinkopt.walk.hitting import cost_of, hitting_times
from sinkopt.walk.simulate import simulate
from sinkopt.walk.swaps import swap_costs

_CONSENSUS_WORK = 3e8


def walkers_scene(chain: Chain, sinks: Members, optima: Mapping[int, Optimum], graph: Json, seed: int = 0) -> Json:
    times = hitting_times(chain, sinks)
    cost = float(times.sum())
    run = simulate(chain, sinks, cost, seed)
    means, errors = run.running_mean()
    widths = np.nan_to_num(stdtrit(np.maximum(np.arange(len(means)), 1), 0.975) * errors)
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
    paths = [path for paths in run.rounds for path in paths]
    walkers = len(run.rounds[0])
    return {
        "graph": graph,
        "marks": {
            "sinks": sinks,
            "optimal": is_optimal(optima, chain.size, len(sinks), cost),
            "shades": [{"name": "hitting time", "array": 0}],
        },
        "arrays": [packed(times)],
        "nodes": packed(np.concatenate(paths), "<u2"),
        "lengths": packed(np.array([len(path) for path in paths]), "<u4"),
        "walkers": walkers,
        "means": means.tolist(),
        "widths": widths.tolist(),
        "cost": cost,
        "figure": chart.figure(),
        "text": (
            "In each round one walker leaves every node and steps at random "
            "until a sink takes it. Their steps add up to F on average."
        )
        if run.scale == 1
        else (
            f"Walks are long here, so each round sends {count(walkers, 'walker')} "
            f"from random nodes and scales their steps by {number(run.scale, 3)}."
        ),
    }


def consensus_scene(chain: Chain, sets: Sequence[tuple[str, Members]], graph: Json) -> Json:
    """Two sets of leaders on one clock, run until the slower has nearly won everyone over."""
    rates = [perron_eigenvalue(chain, members) for _, members in sets]
    wanted = max(8, math.ceil(4 / max(1 - max(rates), 1e-12)))
    rounds = min(wanted, 50_000, int(_CONSENSUS_WORK / chain.weights.nnz))
    stride = math.ceil(rounds / max(10, min(60, 300_000 // chain.size)))
    clock = [stride * frame for frame in range(math.ceil(rounds / stride) + 1)]
    chart = axes("rounds of averaging", "mean gap", {"range": [0, clock[-1]]}, {"range": [0, 1.02]})
    sides: list[Json] = []
    arrays: list[str] = []
    for (name, members), rate, colour, dash in zip(sets, rates, (METHOD, GREEDY), ("solid", "dash"), strict=True):
        values = spread(chain, members, len(clock), stride)
        gaps = (1 - values).mean(axis=1).tolist()
        line = {"color": colour, "width": 3, "dash": dash}
        chart.trace(list(zip(clock, gaps, strict=True)), mode="lines", line=line, name=name, showlegend=True)
        halving = (
            f"rounds to halve the gap: {number(math.log(0.5) / math.log(rate), 3)}"
            if 1e-9 < rate < 1
            else "one round is enough"
        )
        sides.append(
            {
                "title": f"{name}: λ = {rate:.{max(3, 2 - math.floor(math.log10(max(1 - rate, 1e-12))))}f}, {halving}",
                "sinks": members,
                "first": len(arrays),
                "gaps": gaps,
            }
        )
        arrays += [packed(row) for row in values]
    cut = " The rounds shown stop short of agreement." if rounds < wanted else ""
    return {"graph": graph, "sides": sides, "clock": clock, "arrays": arrays, "figure": chart.figure(), "note": cut}


def challenge_scene(
    chain: Chain,
    ranking: Ranking,
    k: int,
    mine: Members,
    rivals: Mapping[str, tuple[Members, float, bool]],
    graph: Json,
) -> Json:
    """The user's own sinks, what each move from them would gain, and the answers to beat."""
    scene: Json = {"graph": graph, "k": k, "mine": mine, "arrays": [], "shades": [], "moves": [], "score": None}
    cost = cost_of(chain, mine) if mine else math.inf
    scene["rivals"] = [
        {
            "name": name,
            "members": members,
            "optimal": optimal,
            "set": set_text(chain.named(members)),
            "value": f"F = {number(theirs, 6)}",
            "verdict": ""
            if len(mine) != k
            else "you win"
            if beats(cost, theirs)
            else "ahead of you"
            if beats(theirs, cost)
            else "you tie",
        }
        for name, (members, theirs, optimal) in rivals.items()
    ]
    if not mine:
        return scene
    dropped, swapped = swap_costs(chain.green, mine)
    gains = gains_at(chain.green, mine) if len(mine) < k else cost - swapped.min(axis=0)
    scene["score"] = {"value": f"F = {number(cost, 6)}", "note": f"rank {rank_text(ranking.rank(cost))}"}
    scene["arrays"] = [packed(hitting_times(chain, mine)), packed(gains)]
    scene["shades"] = [
        {"name": "hitting time", "array": 0},
        {"name": "gain if added" if len(mine) < k else "gain if swapped in", "array": 1},
    ]

    def move(text: str, members: set[int], after: float) -> None:
        change = (
            "no change"
            if not (beats(after, cost) or beats(cost, after))
            else f"F {'falls' if after < cost else 'rises'} by {number(abs(after - cost), 4)}"
        )
        scene["moves"].append({"text": text, "change": change, "good": beats(after, cost), "members": sorted(members)})

    def name(node: int) -> str:
        return shorten(str(chain.labels[node]), 14)

    if len(mine) < k:
        (added,) = costs_after(chain.green, [mine])
        best = int(tied_for_least(added)[0])
        move(f"Add {name(best)}", {*mine, best}, added[best])
    if len(mine) < chain.size:
        for row in np.argsort(swapped.min(axis=1), kind="stable")[:3].tolist():
            best = int(tied_for_least(swapped[row])[0])
            move(f"Swap {name(mine[row])} for {name(best)}", {*mine, best} - {mine[row]}, swapped[row, best])
    if len(mine) > 1:
        for row in np.argsort(dropped, kind="stable")[:2].tolist():
            move(f"Delete {name(mine[row])}", set(mine) - {mine[row]}, dropped[row])
    return scene
