"""What a branch-and-bound search keeps of the sets it meets, and the limit by which it prunes."""

import numpy as np

from sinkopt.method.ties import TOLERANCE, beats, best_first, ceiling
from sinkopt.walk.chain import Members
from sinkopt.walk.dense import Floats
from sinkopt.walk.factor import Ints


class Pool:
    """Keeps the best `keep` sets with F ≤ `limit`, and counts all of them up to `count_to`.

    Past that count the limit falls to the worst set kept, and `counted` turns false.
    """

    def __init__(self, limit: float, keep: int, count_to: int = 0) -> None:
        self.limit, self.keep, self.count_to = limit, keep, count_to
        self.count, self.counted = 0, True
        self._costs: list[Floats] = []
        self._sets: list[Ints] = []
        self._held = 0

    def offer(self, costs: Floats, sets: Ints) -> None:
        """Take sets whose F is within the limit."""
        self.count += len(costs)
        self._held += len(costs)
        self._costs.append(costs)
        self._sets.append(np.sort(sets, axis=1))
        if self._held > 2 * self.keep:
            self._trim()
            if self.count > self.count_to:
                self.limit, self.counted = float(ceiling(self._costs[0][-1])), False

    def best(self) -> tuple[tuple[Members, ...], tuple[float, ...]]:
        """The sets kept, best first, and their F."""
        if not self._held:
            return (), ()
        self._trim()
        return tuple(map(tuple, self._sets[0].tolist())), tuple(self._costs[0].tolist())

    def _trim(self) -> None:
        costs, sets = np.concatenate(self._costs), np.concatenate(self._sets)
        worst = np.partition(costs, self.keep)[self.keep] if len(costs) > self.keep else np.inf
        near = np.flatnonzero(costs <= min(self.limit, ceiling(worst)))
        order = near[best_first(costs[near], sets[near])[: self.keep]]
        self._costs, self._sets, self._held = [costs[order]], [sets[order]], len(order)


class OptimaPool:
    """Keeps the sets that tie for the least F, up to `cap` of them, and each improvement on the way."""

    def __init__(self, start: Members, cost: float, cap: int) -> None:
        self.cost, self.cap = cost, cap
        self.sets, self.capped = {start}, False
        self.improvements: list[tuple[Members, float]] = []

    @property
    def limit(self) -> float:
        """Once the cap is full, further ties are of no use and only a better set is looked for."""
        return self.cost * (1 - 2 * TOLERANCE) if self.capped else float(ceiling(self.cost))

    def offer(self, costs: Floats, sets: Ints) -> None:
        best = int(np.argmin(costs))
        if beats(costs[best], self.cost):
            self.cost, self.sets, self.capped = float(costs[best]), set(), False
            self.improvements.append((tuple(sorted(sets[best].tolist())), self.cost))
        tied = np.sort(sets[costs <= self.limit][: self.cap + 1], axis=1)
        self.sets.update(map(tuple, tied.tolist()))
        if len(self.sets) > self.cap:
            self.sets, self.capped = set(sorted(self.sets)[: self.cap]), True
