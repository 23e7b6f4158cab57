"""The Consensus scene: two sets of leaders on one clock, run until the slower has nearly won everyone over."""

import math
from collections.abc import Sequence

from sinkopt.figures.charts.chart import axes
from sinkopt.figures.scenes.encoding import packed
from sinkopt.figures.scenes.types import ConsensusScene, ConsensusSide, Drawing
from sinkopt.figures.style import METHOD, WALKER
from sinkopt.method.objective import Objective
from sinkopt.method.results.digits import number
from sinkopt.walk.chain import Members
from sinkopt.walk.consensus import perron_eigenvalue, spread

_WORK = 3e8


def consensus_scene(
    objective: Objective, sets: Sequence[tuple[str, Members]], graph: Drawing, notices: Sequence[str] = ()
) -> ConsensusScene:
    """The kept sinks lead as well. The gap is a mean over the walkers, so that summed over time it gives F."""
    chain = objective.chain
    shares = objective.sources / objective.sources.sum()
    rates = [perron_eigenvalue(chain, objective.sinks(members)) for _, members in sets]
    wanted = max(8, math.ceil(4 / max(1 - max(rates), 1e-12)))
    rounds = min(wanted, 50_000, int(_WORK / max(chain.arc_count, 1)))
    stride = math.ceil(rounds / max(10, min(60, 300_000 // chain.size)))
    clock = [stride * frame for frame in range(math.ceil(rounds / stride) + 1)]
    chart = axes("rounds of averaging", "gap to 1", {"range": [0, clock[-1]]}, {"range": [0, 1.02]})
    sides: list[ConsensusSide] = []
    arrays: list[str] = []
    for (name, members), rate, colour, dash in zip(sets, rates, (METHOD, WALKER), ("solid", "dot"), strict=True):
        leaders = objective.sinks(members)
        values = spread(chain, leaders, len(clock), stride)
        gaps = ((1 - values) @ shares).tolist()
        line = {"color": colour, "width": 3, "dash": dash}
        chart.trace(list(zip(clock, gaps, strict=True)), mode="lines", line=line, name=name, showlegend=True)
        sides.append({"title": f"{name}: {_speed(rate)}", "sinks": leaders, "first": len(arrays), "gaps": gaps})
        arrays += [packed(row) for row in values]
    chart.alt = f"The followers' gap to the leaders, round by round. {'. '.join(side['title'] for side in sides)}."
    return {
        "graph": graph,
        "notices": notices,
        "sides": sides,
        "clock": clock,
        "arrays": arrays,
        "figure": chart.figure(),
        "note": " The rounds shown stop short of agreement." if rounds < wanted else "",
    }


def _speed(rate: float) -> str:
    places = max(3, 2 - math.floor(math.log10(max(1 - rate, 1e-12))))
    if rate <= 1e-9:
        return f"λ = {rate:.{places}f}, closed completely"
    halving = number(math.log(0.5) / math.log(rate), 3) if rate < 1 else "countless"
    return f"λ = {rate:.{places}f}, halved in {halving} rounds"
