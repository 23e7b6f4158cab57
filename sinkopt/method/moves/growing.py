"""Greedy extension (section 2.2), and classic greedy as the extension of the best single node."""

import time
from collections.abc import Sequence

import numpy as np

from sinkopt.errors import count
from sinkopt.method.bits import as_bits
from sinkopt.method.objective import Objective
from sinkopt.method.ranking import Ranking
from sinkopt.method.results.steps import Path, Step, follow
from sinkopt.method.ties import ceiling, tied_for_least
from sinkopt.progress import report
from sinkopt.walk.chain import Members
from sinkopt.walk.factor.forecast import AFRESH_WAY_ON, GAIN_SECONDS, Forecaster
from sinkopt.walk.updates.batch import Batch

_ENOUGH_TO_MERGE = 10


def extend(objective: Objective, ranking: Ranking, starters: Sequence[Members], size: int) -> tuple[Path, ...]:
    """Grow each starter to `size` nodes, always by the node of largest gain. O(N·size²) for each.

    Starters that reach the same set merge: from there on they share one computation and the same steps.
    """
    job = f"Growing {count(len(starters), 'set')} to {count(size, 'node')} on a graph of {objective.nodes:,}"
    forecaster = Forecaster(job, "A smaller K or fewer starters would be quicker.")
    seconds_for_a_step = GAIN_SECONDS * (objective.work.gains + objective.nodes * size / 60)
    if starters[1:]:
        forecaster.at_least(seconds_for_a_step * size)
    growth = _Growth(objective, ranking, size)
    start_costs: list[float] = []
    for offset, batch in objective.growing(starters, size):
        sets = list(starters[offset : offset + len(batch.costs)])
        trusted = objective.negligible(batch.noise, batch.costs, objective.pick_tolerance).all()
        start_costs += (objective.snapped(batch.costs) if trusted else objective.costs(sets)).tolist()
        # Merging saves most of the work or none, and happens early. So the time is foretold from the sets that are
        # left a tenth of the way along, in a batch that has others to merge with.
        sets_stood_for = (len(starters) - offset) / len(sets)
        told_at = len(sets[0]) + ((size - len(sets[0])) // 10 if starters[1:] else 0)
        while sets and len(sets[0]) < size:
            if len(sets[0]) == told_at and (offset or sets_stood_for <= 2 or len(sets) >= _ENOUGH_TO_MERGE):
                forecaster.still_needs(seconds_for_a_step * (size - told_at) * len(sets) * sets_stood_for)
            growth.done = (offset + len(sets) * len(sets[0]) / size) / len(starters)
            sets = growth.one_round(batch, sets)
    starts = zip(starters, start_costs, strict=True)
    return tuple(follow(objective, start, cost, growth.following) for start, cost in starts)


class _Growth:
    """One run of `extend`, with the move that greedy makes from each set met so far."""

    def __init__(self, objective: Objective, ranking: Ranking, size: int) -> None:
        self.objective = objective
        self.ranking = ranking
        self.size = size
        self.following: dict[Members, Step] = {}
        self.reached: set[Members] = set()
        self.done = 0.0

    def one_round(self, batch: Batch, sets: list[Members]) -> list[Members]:
        """Add a node to each set of the batch, and return those that are still its to grow."""
        report("Extending the starters", self.done)
        objective = self.objective
        gains = batch.gains()
        with np.errstate(invalid="ignore"):
            least = batch.costs - gains.max(axis=1)
        trusted = objective.negligible(batch.noise, least, objective.pick_tolerance)
        if not trusted.all():
            for row in np.flatnonzero(~trusted).tolist():
                self._finish_afresh(sets[row])
            return _only(batch, sets, np.flatnonzero(trusted).tolist())

        tied = gains >= (batch.costs - np.maximum(ceiling(least), objective.zero))[:, None]
        picks = tied.argmax(axis=1)
        several = (np.count_nonzero(tied, axis=1) > 1).tolist()
        gained = gains[np.arange(len(sets)), picks].tolist()
        batch.add(picks)
        new = []
        for row, (pick, cost) in enumerate(zip(picks.tolist(), objective.snapped(batch.costs).tolist(), strict=True)):
            others = as_bits(np.flatnonzero(tied[row])[1:]) if several[row] else b""
            sets[row], is_new = self._record(sets[row], pick, cost, others, gained[row])
            if is_new:
                new.append(row)
        return _only(batch, sets, new)

    def _finish_afresh(self, members: Members) -> None:
        """Where updates would lose the digits that tell candidates apart, factorise at every step."""
        forecaster = Forecaster("Quick updates would lose digits, and solving each step of a set afresh", AFRESH_WAY_ON)
        began = time.thread_time()
        first_size = len(members)
        is_new = True
        while is_new and len(members) < self.size:
            if steps := len(members) - first_size:
                forecaster.still_needs((time.thread_time() - began) / steps * (self.size - len(members)))
            report("Extending the starters", self.done)
            here = self.objective.afresh(members)
            costs = here.costs_after()
            tied = tied_for_least(costs)
            pick = int(tied[0])
            gain = float(here.gains()[pick])
            members, is_new = self._record(members, pick, float(costs[pick]), as_bits(tied[1:]), gain)

    def _record(self, members: Members, pick: int, cost: float, others: bytes, gain: float) -> tuple[Members, bool]:
        """The grown set, and whether no other starter has reached it."""
        grown = tuple(sorted((*members, pick)))
        self.following[members] = Step(
            self.objective, self.ranking, "add", grown, cost, gain=gain, line="add", added=pick, tied_bits=others
        )
        is_new = grown not in self.reached
        self.reached.add(grown)
        return grown, is_new


def _only(batch: Batch, sets: list[Members], rows: list[int]) -> list[Members]:
    if len(rows) < len(sets):
        batch.keep(np.array(rows, dtype=np.intp))
    return [sets[row] for row in rows]


def steps_afresh(greedy: Path) -> int:
    """How many of classic greedy's steps were too fine for updates. Other starters will need about as many."""
    objective = greedy.objective
    noise = objective.noise(greedy.steps[0].members)
    return sum(not objective.negligible(noise, step.cost, objective.pick_tolerance) for step in greedy.steps[1:])


def classic_greedy(objective: Objective, ranking: Ranking, size: int) -> Path:
    """Start from nothing and add the best node, `size` times."""
    tied = tied_for_least(objective.single_costs)
    first = int(tied[0])
    before = objective.opening_cost
    cost = float(objective.single_costs[first])
    others = as_bits(tied[1:])
    opening = Step(
        objective, ranking, "add", (first,), cost, gain=before - cost, line="start", added=first, tied_bits=others
    )
    (rest,) = extend(objective, ranking, [(first,)], size)
    return Path(objective, (), before, (opening, *rest.steps), "greedy")
