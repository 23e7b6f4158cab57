"""What is done with one branch: the cheapest bound first, and every set of it once few are left."""

import math
from collections.abc import Callable, Generator, Iterator
from contextlib import suppress
from functools import cached_property

import numpy as np

from sinkopt.errors import SinkoptError
from sinkopt.method.bounds.branch import Branch
from sinkopt.method.bounds.certificate import Certificate
from sinkopt.method.bounds.each_walker import walkers_certificates
from sinkopt.method.bounds.plain_search import TooMany, offer_supersets
from sinkopt.method.bounds.pool import OptimaPool
from sinkopt.method.bounds.quick import QuickBound
from sinkopt.method.bounds.tight import Lift, round_work, tighten
from sinkopt.method.budget import Budget
from sinkopt.method.objective import Objective
from sinkopt.method.work import CALL
from sinkopt.walk.chain import Members
from sinkopt.walk.energy.blends import Blends, Energy
from sinkopt.walk.energy.spreading import Spreading
from sinkopt.walk.factor.dense import Ints
from sinkopt.walk.updates.rounding import TOLERANCE

WEAK = 0.7
"""A bound is weak if it is under this share of the F that it has to reach."""

_MOST_LIFTED = 700
_MOST_LIFTED_IF_WEAK = 1200
_USEFUL_ROUNDS = 36
_MOST_LIKELY = 50
_ROUNDS = 12
_FIRST_ROUNDS = 96
_SETS_PER_ROUND_WORK = 30
_MOST_SETS = 1.5e7
_HORIZONS = (1 / 5, 0.7, 1 / 16)  # as fractions of a walker's mean steps, the most useful first
_LEAST_HORIZON = 1.4
_SPREADING_WORK_PER_STEP = 2e6
_MOST_SPREADING_WORK = 3e8


class Bounding:
    """The work that the tree does on each branch: bounding it, and then finishing or splitting it.

    `suggest` is told of sets that the relaxations favour, which may lead to a better one than the pool has.
    """

    def __init__(
        self, objective: Objective, pool: OptimaPool, budget: Budget, suggest: Callable[[Members], None]
    ) -> None:
        self.objective = objective
        self.pool = pool
        self.budget = budget
        self.suggest = suggest
        budget.spend(objective.work.swaps(len(min(pool.sets))))
        self._next_gain = float(objective.gains(min(pool.sets)).max())

    def work_on(self, branch: Branch) -> Generator[None, None, tuple[Branch, ...]]:
        """Yields each time that the branch's bound may have risen. Returns its children, if it is not settled."""
        if self._is_lost(branch):
            return ()
        gains = self._gains(branch)
        if len(branch.nodes) > branch.picks:
            branch.learn(gains, self.pool.limit)
        if self._settled(branch):
            return ()
        known = [gains]
        if branch.scores is None:
            branch.scores = gains.scores_by_node(self.objective.nodes)
        self.budget.spend(25 * CALL + 20 * self.objective.nodes)
        if (yield from self._settled_by(self._quick(branch, gains), branch, known)):
            return ()
        is_weak = not any(found.has_bound and found.bound > WEAK * self.pool.limit for found in known)
        if is_weak and (yield from self._settled_by(self._each_walker(branch, gains), branch, known)):
            return ()
        most = _MOST_LIFTED_IF_WEAK if is_weak else _MOST_LIFTED
        if (yield from self._settled_by(self._tight(branch, gains, most), branch, known)):
            return ()
        return branch.split(int(branch.likeliest()[0]), known)

    def _settled_by(
        self, relaxation: Iterator[Certificate], branch: Branch, known: list[Certificate]
    ) -> Generator[None, None, bool]:
        """Learn from each certificate of a relaxation, and add the last to those `known`."""
        found = None
        for found in relaxation:
            branch.learn(found, self.pool.limit)
            branch.scores = found.scores_by_node(self.objective.nodes)
            yield
            if self._settled(branch):
                return True
        if found is not None:
            known.append(found)
            self.suggest((*branch.forced, *branch.likeliest().tolist()))
        return self._settled(branch, few_picks=3)

    def _is_lost(self, branch: Branch) -> bool:
        return branch.bound > self.pool.limit or len(branch.nodes) < branch.picks

    def _settled(self, branch: Branch, few_picks: int = 1) -> bool:
        """Whether the branch holds no set that is wanted, or so few sets that all have now been offered to the pool."""
        if self._is_lost(branch):
            return True
        nodes = branch.nodes
        picks = branch.picks
        if len(nodes) == picks:
            members = [*branch.forced, *nodes.tolist()]
            self.pool.offer(np.array([self.objective.cost(members)]), np.array([members]))
            return True
        few_sets = min(_SETS_PER_ROUND_WORK * round_work(len(nodes)), _MOST_SETS)
        if picks > few_picks and math.comb(len(nodes), picks) > few_sets:
            return False
        try:
            offer_supersets(self.objective, branch.forced, nodes, len(branch.forced) + picks, self.pool, self.budget)
        except TooMany:
            return False
        return True

    def _gains(self, branch: Branch) -> Certificate:
        """Gains only shrink, so a node is worth at most its gain now. Without any sink there is only an order."""
        objective = self.objective
        nodes = branch.nodes
        if branch.forced:
            self.budget.spend((4 + len(branch.forced)) * (CALL + objective.work.gains))
            ((_, evaluation),) = objective.evaluations([branch.forced])
            cost = float(evaluation.costs[0])
            gains = evaluation.gains[0, nodes]
            noise = float(evaluation.noise[0])
        else:
            cost = objective.opening_cost
            gains = objective.gains(())[nodes]
            noise = TOLERANCE * objective.opening_cost
        base = cost - noise if branch.forced or objective.kept else -np.inf
        return Certificate(nodes, branch.picks, base, np.maximum(gains, 0) + noise, gains)

    def _quick(self, branch: Branch, gains: Certificate) -> Iterator[Certificate]:
        if branch.lift is None and self.objective.has_energy(self.pool.cost):
            energy = Energy(self._blends, branch.forced, branch.likeliest()[:_MOST_LIKELY])
            caps = gains.worths_of(branch.nodes)
            bound = QuickBound(self._spreading, energy.form(), branch, caps, self.pool.cost, self.budget)
            yield from bound.certificates(branch.warm_start)
            branch.warm_start = bound.warm_start

    def _each_walker(self, branch: Branch, gains: Certificate) -> Iterator[Certificate]:
        """Only where the tight bound, which is stronger, is out of reach or slow. Until it stops rising."""
        lifted = len(self._worth_lifting(branch, gains))
        can_lift = lifted <= _MOST_LIFTED and _USEFUL_ROUNDS * round_work(lifted) < self.budget.left
        if can_lift or branch.lift is not None:
            return
        before = -np.inf
        for found in walkers_certificates(self.objective, branch, self.pool.cost, self.budget):
            yield found
            if not found.bound - before > 0.01 * (self.pool.limit - found.bound):
                return
            before = found.bound

    def _worth_lifting(self, branch: Branch, gains: Certificate) -> Ints:
        """A node that gains less now than the best set's next node would is left out, and is worth its gain."""
        nodes = branch.nodes[gains.worths_of(branch.nodes) > self._next_gain]
        return nodes if branch.lift is None else np.intersect1d(nodes, branch.lift.nodes)

    def _tight(self, branch: Branch, gains: Certificate, most: int) -> Iterator[Certificate]:
        """Until it is plain that the bound will fall short, or that a split would get there sooner."""
        nodes = self._worth_lifting(branch, gains)
        if len(nodes) <= branch.picks or (len(nodes) > most and branch.lift is None):
            return
        self.budget.spend(self.objective.work.block(len(nodes)))
        block = self.objective.block(branch.forced, nodes)
        before = -np.inf
        lift = Lift.first(nodes, block, branch.picks, self.pool.cost) if branch.lift is None else branch.lift.on(nodes)
        patience = 4 if lift.rounds else 20
        while len(lift.nodes) > branch.picks:
            lift, found, lagrangian = tighten(lift, block, branch.picks, _ROUNDS, self.budget)
            if not np.isfinite(lagrangian):
                return
            branch.lift = lift
            found = gains.capping(found, branch.nodes)
            yield found
            limit = self.pool.limit
            falls_short = abs(lagrangian - found.bound) < 0.3 * (limit - lagrangian)
            crawls = not patience * (found.bound - before) > limit - found.bound
            if lift.rounds > _FIRST_ROUNDS and (falls_short or crawls):
                return
            before = found.bound
            nodes = np.intersect1d(lift.nodes, branch.nodes)
            block = block.on(np.searchsorted(lift.nodes, nodes))
            lift = lift.on(nodes)

    @cached_property
    def _blends(self) -> Blends:
        return self.objective.blends()

    @cached_property
    def _spreading(self) -> Spreading:
        """Each further horizon takes two factorisations. They help most where walks are long."""
        objective = self.objective
        chain = objective.chain
        budget = self.budget
        spreading = objective.spreading()
        work = objective.work.afresh
        steps = self.pool.cost / objective.sources.sum() * chain.leaving.sum() / chain.degrees.sum()
        if work < min(_SPREADING_WORK_PER_STEP * max(steps, 15), _MOST_SPREADING_WORK):
            with suppress(SinkoptError):  # memory is short, and the bound holds without
                for fraction in _HORIZONS:
                    horizon = steps * fraction
                    if horizon > _LEAST_HORIZON and work < budget.left:
                        budget.spend(work / 2)
                        spreading.add_horizon(horizon)
        return spreading
