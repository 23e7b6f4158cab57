"""The usual shortcuts for choosing important nodes. Each orders the allowed nodes, and its first are the sinks."""

import numpy as np

from sinkopt.method.objective import Objective
from sinkopt.method.ties import best_first
from sinkopt.method.work import QUICK_WORK
from sinkopt.walk.centrality import in_degrees, pagerank
from sinkopt.walk.chain import Members
from sinkopt.walk.factor.dense import Floats

_FEWEST_DRAWS = 7
_MOST_DRAWS = 101
_MOST_SIZES = 30
"""About as many sizes as are ever asked for."""


def by_degree(objective: Objective) -> Members:
    with np.errstate(divide="ignore"):
        return _ascending(objective, 1 / in_degrees(objective.chain))


def by_pagerank(objective: Objective) -> Members:
    return _ascending(objective, 1 / pagerank(objective.chain))


def by_single_cost(objective: Objective) -> Members:
    return _ascending(objective, objective.single_costs)


def at_random(objective: Objective, draw: int = 0) -> Members:
    return tuple(np.random.default_rng(draw).permutation(objective.candidates).tolist())


def _ascending(objective: Objective, values: Floats) -> Members:
    nodes = objective.candidates
    return tuple(nodes[best_first(values[nodes], nodes[:, None])].tolist())


RANDOM = "Random"
_ORDERS = {"Top degree": by_degree, "Top PageRank": by_pagerank, "Best single nodes": by_single_cost}
SHORTCUTS = (*_ORDERS, RANDOM)


class Shortcut:
    """The sinks that one of the `SHORTCUTS` gives, for any size up to `size`.

    One random draw can be lucky. So `RANDOM` makes several `draws`, and at each size gives the one of median F.
    """

    def __init__(self, name: str, objective: Objective, size: int) -> None:
        self._objective = objective
        if name == RANDOM:
            affordable = int(QUICK_WORK / (objective.work.gains * size * min(size, _MOST_SIZES)))
            draws = min(max(affordable | 1, _FEWEST_DRAWS), _MOST_DRAWS)
            self._orders = [at_random(objective, draw)[:size] for draw in range(draws)]
        else:
            self._orders = [_ORDERS[name](objective)]

    @property
    def draws(self) -> int:
        return len(self._orders)

    def members(self, size: int) -> Members:
        sets = [tuple(sorted(order[:size])) for order in self._orders]
        if len(sets) == 1:
            return sets[0]
        return sets[best_first(self._objective.costs(sets), sets)[len(sets) // 2]]
