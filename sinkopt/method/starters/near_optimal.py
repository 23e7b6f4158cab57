"""L(ν, C) (6): its least size m, and G_m, its sets of that size."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

from sinkopt.method.bounds.plain_search import offer_sets
from sinkopt.method.bounds.pool import Pool
from sinkopt.method.budget import Budget, OutOfBudget
from sinkopt.method.objective import Objective
from sinkopt.method.starters.staircase import Stair
from sinkopt.method.work import CALL
from sinkopt.walk.chain import Members

LISTING_WORK = 3e8
MOST_LISTED = 5000
MOST_COUNTED = 200_000
_STRIDE = 4
_LEAST_FORETOLD = 5
_MOST_LEVELS = 3
_PHASE = "Listing the smallest near-optimal sets"


@dataclass(frozen=True)
class Listing:
    """Sets of one size within a threshold, best first: all `total` of them, or the best 5,000.

    If not `counted`, there are more than `total`.
    """

    sets: tuple[Members, ...] = field(repr=False)
    costs: tuple[float, ...] = field(repr=False)
    total: int
    counted: bool

    @property
    def m(self) -> int:
        return len(self.sets[0])

    @property
    def whole(self) -> bool:
        return len(self.sets) == self.total

    @property
    def how_many(self) -> str:
        return f"{self.total:,}" if self.counted else f"more than {self.total:,}"

    def within(self, nodes: Sequence[int]) -> "Listing":
        """Those of a whole listing that hold no other nodes."""
        allowed = set(nodes)
        places = [at for at, members in enumerate(self.sets) if allowed.issuperset(members)]
        return Listing(tuple(self.sets[at] for at in places), tuple(self.costs[at] for at in places), len(places), True)


def list_sets(
    objective: Objective, size: int, threshold: float, budget: Budget, among: Sequence[int] | None = None
) -> Listing:
    """The sets of `size` nodes with F ≤ `threshold`. Single nodes are always listed in full."""
    pool = Pool(threshold, MOST_LISTED if size > 1 else objective.nodes, MOST_COUNTED)
    offer_sets(objective, size, pool, budget, among)
    return Listing(*pool.best(), pool.count if pool.counted else MOST_COUNTED, pool.counted)


def smallest_sets(
    objective: Objective, threshold: float, sizes: range, stairs: Sequence[Stair], work: float = math.inf
) -> Listing | None:
    """G_m, or None if m is past these `sizes`. Raises OutOfBudget if so much `work`, or the cap, settles neither."""
    budget = Budget(_PHASE, min(work, LISTING_WORK))
    for size in sizes:
        least = stairs[size - 1].costs[0] if size <= len(stairs) else objective.floor(size)
        if least <= threshold:
            found = list_sets(objective, size, threshold, budget)
            if found.sets:
                return found
    return None


def is_too_long(objective: Objective, size: int, limit: float) -> bool:
    """Whether a sample foretells that listing the sets with F ≤ `limit` would pass the cap.

    The search pays for each prefix that is three nodes short of a set. Among every fourth node there are 16 times
    fewer for sets of five, and at least 64 for larger sets. Each is cheaper there, and is pruned sooner, so the
    forecast falls well short of the real work.
    """
    if size < _LEAST_FORETOLD:
        return False
    ranked = objective.best_alone_first(objective.candidates)
    sample = ranked[_STRIDE - 1 :: _STRIDE].tolist()
    fewer = _STRIDE ** min(size - 3, _MOST_LEVELS)
    first_nodes = len(sample) * (3 * CALL + objective.work.gains)  # that part is only four times less
    try:
        list_sets(objective, size, limit, Budget(_PHASE, first_nodes + LISTING_WORK / fewer), sample)
    except OutOfBudget:
        return True
    return False
