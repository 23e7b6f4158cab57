"""Worst-out greedy from the cover (the remark after Proposition 3).

Watch the walk only while it is on the sinks. Giving up sink j then costs (walkers that end at j) ×
(weight that drains to j) / (conductance from j to the other sinks), and removing j is one step of Gaussian
elimination. So the whole descent is a single elimination whose pivots are chosen by loss.
"""

import numpy as np
from scipy import sparse

from sinkopt.errors import Fix, SinkoptError
from sinkopt.method.ranking import Ranking
from sinkopt.method.steps import Path, Step, as_bits
from sinkopt.method.ties import tied_for_least
from sinkopt.progress import report
from sinkopt.walk.chain import Chain
from sinkopt.walk.dense import Floats
from sinkopt.walk.memory import require_memory

MOST_COVER_NODES = 8000
RECORDED_STEPS = 300


def backward(chain: Chain, ranking: Ranking, k: int) -> Path:
    """Drop the sink that is missed least until `k` remain. The path holds the last 300 removals at most."""
    nodes = np.array(ranking.cover.padded(k))
    cost = float(chain.size - len(nodes))
    if len(nodes) == k:
        return Path(tuple(nodes.tolist()), cost, (), "cover")
    if len(nodes) > MOST_COVER_NODES:
        raise SinkoptError(
            f"Backward greedy keeps a table of all pairs of cover nodes, and this cover has {len(nodes):,} "
            f"(the limit is {MOST_COVER_NODES:,}). Use the extension method.",
            Fix("Use the extension method", {"method": "extension"}),
        )
    require_memory(16.0 * len(nodes) ** 2, "Backward greedy", "Use the extension method.")
    flows, walkers, weight = _watched_on(chain, nodes)
    conductance, alive = flows.sum(axis=1), np.ones(len(nodes), dtype=bool)
    start, start_cost, steps, size = tuple(nodes.tolist()), cost, [], len(nodes)
    members = start
    for left in range(size - 1, k - 1, -1):
        report("Dropping nodes from the cover", (size - left) / (size - k))
        costs = cost + np.divide(walkers * weight, conductance, out=np.full(len(nodes), np.inf), where=alive)
        tied = tied_for_least(costs)
        j, dropped = tied[0], int(nodes[tied[0]])
        gain, cost, alive[j] = cost - float(costs[j]), float(costs[j]), False
        if left < k + RECORDED_STEPS:
            members, others = tuple(node for node in members if node != dropped), as_bits(nodes[tied[1:]])
            steps.append(Step("drop", members, cost, chain, ranking, None, dropped, others, gain))
        elif left == k + RECORDED_STEPS:
            members = start = tuple(nodes[alive].tolist())
            start_cost = cost

        leaving, entering = flows[j] / conductance[j], flows[:, j] * alive
        walkers += walkers[j] * leaving
        weight += entering * (weight[j] / conductance[j])
        touched = np.flatnonzero(entering)
        rows = flows[touched]
        rows += entering[touched, None] * leaving
        rows[:, j] = rows[np.arange(len(touched)), touched] = 0
        flows[touched], conductance[touched] = rows, rows.sum(axis=1)
        if left < 0.8 * len(nodes):
            flows = flows[np.ix_(alive, alive)]
            nodes, walkers, weight, conductance = (nodes[alive], walkers[alive], weight[alive], conductance[alive])
            alive = alive[alive]
    return Path(start, start_cost, tuple(steps), "cover")


def _watched_on(chain: Chain, cover: np.ndarray) -> tuple[Floats, Floats, Floats]:
    """Eliminate the nodes outside the cover, all at once since no two of them are joined."""
    outside, degrees = np.setdiff1d(np.arange(chain.size), cover), chain.weights.sum(axis=1)
    leaving = sparse.diags_array(1 / degrees[outside]) @ chain.weights[outside][:, cover]
    entering = chain.weights[cover][:, outside]
    flows = (chain.weights[cover][:, cover] + entering @ leaving).toarray()
    np.fill_diagonal(flows, 0)
    return flows, 1 + leaving.sum(axis=0), degrees[cover] + entering.sum(axis=1)
