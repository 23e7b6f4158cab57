"""The record for one size: the best sets that any search has found, the best bound, and the work that closes them."""

import math
import threading
from collections.abc import Generator
from contextlib import closing, suppress
from itertools import combinations, islice
from typing import Any

import numpy as np

from sinkopt.method.bounds.bounding import WEAK, Bounding
from sinkopt.method.bounds.optimum import MOST_OPTIMA, Moment, Optimum
from sinkopt.method.bounds.plain_search import offer_sets
from sinkopt.method.bounds.pool import OptimaPool
from sinkopt.method.bounds.tree import Tree
from sinkopt.method.budget import Budget, OutOfBudget
from sinkopt.method.cover import cover_sinks
from sinkopt.method.moves.swapping import swap_until_stuck
from sinkopt.method.objective import Objective
from sinkopt.method.ranking import Ranking
from sinkopt.method.results.steps import Path
from sinkopt.method.ties import beats
from sinkopt.walk.chain import Members
from sinkopt.walk.factor.threads import one_thread

_FIRST_TRY_WORK = 2e6
_MOST_MOMENTS = 300
_POLISHING_SHARE = 0.15
_MOST_SETS_FOR_A_LONG_TRY = 1e13


class Proof:
    """The search for the optimum at one size, with the best sets and the best lower bound that it has so far.

    Any of its work can be cut off by any exception. What it knows then is still true, and it can go on later.

    With a `limit`, it looks only for sets within that F, and its bound goes no higher.
    """

    def __init__(self, objective: Objective, members: Members, cost: float, limit: float = math.inf) -> None:
        self.objective = objective
        self.size = len(members)
        self.pool = OptimaPool(members, cost, MOST_OPTIMA, limit)
        self.finished = False
        """Whether every set that could beat the best, or tie with it, has been met."""
        self.checked = False
        self.exchanged = False
        self.history: tuple[Moment, ...] = ()
        self.saved: Members | None = None
        """A set from saved work. While it is the best, a check swaps no further, and so shows what its sender saw."""
        self.claim: float | None = None
        self._bound = objective.floor(self.size)
        self._tree: Tree | None = None
        self._lock = threading.RLock()  # abandoned work may still be running in another thread

    @property
    def lower_bound(self) -> float:
        return min(math.inf if self.finished else self._bound, self.pool.cost, self.pool.most)

    @property
    def known(self) -> Optimum:
        pool = self.pool
        complete = self.finished and not pool.capped
        sets = tuple(sorted(pool.sets))
        return Optimum(sets, pool.cost, self.lower_bound, complete, self.checked, self.history, self.claim)

    @property
    def sets(self) -> int:
        """How many there are to choose among."""
        return math.comb(len(self.objective.candidates), self.size)

    @property
    def can_tighten(self) -> bool:
        return self.objective.has_relaxations(self.pool.cost)

    @property
    def has_few_sets(self) -> bool:
        """Whether `try_every_set` has a fair chance of ending, given long."""
        return self.sets <= _MOST_SETS_FOR_A_LONG_TRY

    @property
    def is_weak(self) -> bool:
        """Very wide weights can leave the bound far short. `try_every_set` is then the better bet."""
        return self.lower_bound < WEAK * min(self.pool.cost, self.pool.most)

    def offer(self, members: Members, cost: float) -> None:
        self.pool.offer(np.array([cost]), np.array([members]))

    def raise_bound(self, bound: float) -> None:
        self._bound = max(self._bound, bound)

    def note_moment(self, seconds: float) -> None:
        """End the `history` with the present. Past some hundreds of moments, every other one goes."""
        now = Moment(seconds, self.pool.cost, self.lower_bound)
        history = self.history
        if len(history) > 1 and history[-2][1:] == history[-1][1:]:  # neither F nor the bound had moved
            history = history[:-1]
        if len(history) >= _MOST_MOMENTS:
            history = history[::2]
        self.history = (*history, now)

    def begin(self, ranking: Ranking, greedy: Path) -> None:
        """What costs no more than greedy did: the gain bound along its path, and the sets that attain the floor."""
        objective = self.objective
        if objective.floor(self.size) == 0:
            for members in _holding_every_source(objective, self.size):
                self.offer(members, 0.0)
            self.finished = True
        elif not self.finished:
            cover = cover_sinks(objective, ranking.cover, self.size)
            if len(cover) == self.size:
                self.offer(cover, objective.cost(cover))
            self.raise_bound(gain_bound(greedy))

    def polish(self, ranking: Ranking, start: Path, budget: Budget) -> Path:
        """Swap from the end of a path until stuck, or out of budget."""
        (path,) = swap_until_stuck(self.objective, ranking, [start], budget)
        self.offer(path.members, path.cost)
        return path

    def try_every_set(self, budget: Budget) -> None:
        """Depth first with the gain bound alone. That is quickest where it is quick, but proves nothing if cut off."""
        with self._lock, suppress(OutOfBudget):
            if not self.finished:
                offer_sets(self.objective, self.size, self.pool, budget)
                self.finished = True

    def tightening(self, ranking: Ranking, budget: Budget) -> Generator[None, None, None]:
        """If it `can_tighten`. Yields each time that the bound may have risen, until finished or out of budget."""

        polishing = 0.0

        def suggest(members: Members) -> None:
            nonlocal polishing
            if polishing <= _POLISHING_SHARE * budget.spent:
                before = budget.spent
                members = tuple(sorted(members))
                self.polish(ranking, Path(self.objective, members, self.objective.cost(members), ()), budget)
                polishing += budget.spent - before

        with self._lock, one_thread():
            if self.finished:
                return
            tree = self._tree = self._tree or Tree(self.objective.candidates, self.size, self._bound)
            try:
                for _ in tree.grow(Bounding(self.objective, self.pool, budget, suggest)):
                    self.raise_bound(tree.bound)
                    yield
                self.finished = True
            except OutOfBudget:
                pass
            finally:
                if self.finished or not tree.rest():
                    self._tree = None

    def check(self, ranking: Ranking, greedy: Path, budget: Budget, relaxes: bool) -> None:
        """The optimality check: all of the above within a small budget, leaving out what is hopeless.

        A full check `relaxes`, which is to use the bounds of the tree, and a brief one does not. It ends at a
        proof, whether or not every tied optimum has been met.
        """
        self.begin(ranking, greedy)
        with self._lock:
            if self._tree is not None:  # a longer search has been here
                return
            relaxes = relaxes and self.can_tighten
            plain_work = min(budget.work, _FIRST_TRY_WORK) if relaxes else budget.work
            is_small = self.sets <= 300 * plain_work  # pruning saves a factor of 10 to 1,000
            if (is_small or budget.work > _FIRST_TRY_WORK) and self.saved not in self.pool.sets:
                swapping = Budget(budget.phase, budget.work / 4 if relaxes else budget.work)
                members, cost = min(self.pool.sets.items())
                self.polish(ranking, Path(self.objective, members, cost, ()), swapping)
                self.polish(ranking, greedy, swapping)
            if is_small:
                self.try_every_set(Budget(budget.phase, plain_work))
            if relaxes:
                self._tighten_and_forget(ranking, budget)

    def _tighten_and_forget(self, ranking: Ranking, budget: Budget) -> None:
        """A tree grown on a small budget may have done without some horizons, and is a poor start for a proof."""
        try:
            with closing(self.tightening(ranking, budget)) as tightening:
                for _ in tightening:
                    if not beats(self.lower_bound, self.pool.cost):
                        break
        finally:
            self.forget_tree()

    def forget_tree(self) -> None:
        """The bound stays, but further work starts again from the root."""
        self._tree = None

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_tree": None, "_lock": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state, _lock=threading.RLock())


def _holding_every_source(objective: Objective, size: int) -> list[Members]:
    """The earliest sets with F = 0, and one more than are kept. No bound could tell them from their rivals."""
    is_source = objective.sources[objective.candidates] > 0
    needed = objective.candidates[is_source].tolist()
    others = objective.candidates[~is_source].tolist()
    paddings = islice(combinations(others, size - len(needed)), MOST_OPTIMA + 1)
    return [tuple(sorted([*needed, *padding])) for padding in paddings]


def gain_bound(greedy: Path) -> float:
    """No K nodes do better than F(A) less the K largest gains at A. A runs along greedy's path.

    Nemhauser, Wolsey and Fisher, "An Analysis of Approximations for Maximizing Submodular Set Functions—I", 1978.
    """
    objective = greedy.objective
    size = len(greedy.members)
    bound = 0.0
    ((_, batch),) = objective.growing([greedy.steps[0].members], min(size, 50))
    margin = (size + 1) * float(batch.noise[0])
    if margin == math.inf:
        return bound
    for step in [*greedy.steps[1:50], None]:
        gains = np.sort(np.maximum(batch.gains()[0], 0))
        bound = max(bound, float(batch.costs[0] - gains[-size:].sum()) - margin)
        if step is not None:
            batch.add(np.array([step.added]))
    return bound
