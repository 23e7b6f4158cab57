"""Greedy extension (section 2.2), and classic greedy as the extension of the best single node."""

from collections.abc import Sequence

import numpy as np

from sinkopt.method.ranking import Ranking
from sinkopt.method.steps import Path, Step, as_bits
from sinkopt.method.ties import best_first, ceiling, tied_for_least
from sinkopt.progress import report
from sinkopt.walk.afresh import Afresh
from sinkopt.walk.batch import Batch, batches, costs_of
from sinkopt.walk.chain import Chain, Members
from sinkopt.walk.rounding import negligible, pick_tolerance


def extend(chain: Chain, ranking: Ranking, starters: Sequence[Members], k: int) -> tuple[Path, ...]:
    """Grow each starter to `k` nodes, always by the node of largest gain. O(N·k²) for each.

    Starters that reach the same set merge: from there on they share one computation and the same steps.
    """
    growth = _Growth(chain, ranking, k)
    start_costs: list[float] = []
    for offset, batch in batches(chain.green, starters, k):
        sets = list(starters[offset : offset + len(batch.costs)])
        trusted = negligible(batch.noise, batch.costs, pick_tolerance(chain.size)).all()
        start_costs += (batch.costs if trusted else costs_of(chain.green, sets)).tolist()
        while sets and len(sets[0]) < k:
            growth.done = (offset + len(sets) * len(sets[0]) / k) / len(starters)
            sets = growth.one_round(batch, sets)
    return tuple(follow(start, cost, growth.following) for start, cost in zip(starters, start_costs, strict=True))


class _Growth:
    """The move that greedy makes from each set met so far."""

    def __init__(self, chain: Chain, ranking: Ranking, k: int) -> None:
        self.chain, self.ranking, self.k = chain, ranking, k
        self.following: dict[Members, Step] = {}
        self.reached: set[Members] = set()
        self.done = 0.0

    def one_round(self, batch: Batch, sets: list[Members]) -> list[Members]:
        """Add a node to each set of the batch, and return those that are still its to grow."""
        report("Extending the starters", self.done)
        gains = batch.gains()
        with np.errstate(invalid="ignore"):
            least = batch.costs - gains.max(axis=1)
        trusted = negligible(batch.noise, least, pick_tolerance(self.chain.size))
        if not trusted.all():
            for row in np.flatnonzero(~trusted).tolist():
                self._finish_afresh(sets[row])
            return _kept(batch, sets, np.flatnonzero(trusted).tolist())

        tied = gains >= (batch.costs - ceiling(least))[:, None]
        picks, several = tied.argmax(axis=1), (np.count_nonzero(tied, axis=1) > 1).tolist()
        gained = gains[np.arange(len(sets)), picks].tolist()
        batch.add(picks)
        new = []
        for row, (pick, cost) in enumerate(zip(picks.tolist(), batch.costs.tolist(), strict=True)):
            others = as_bits(np.flatnonzero(tied[row])[1:]) if several[row] else b""
            sets[row], is_new = self._record(sets[row], pick, cost, others, gained[row])
            if is_new:
                new.append(row)
        return _kept(batch, sets, new)

    def _finish_afresh(self, members: Members) -> None:
        """Where updates would lose the digits that tell candidates apart, factorise at every step."""
        is_new = True
        while is_new and len(members) < self.k:
            report("Extending the starters", self.done)
            here = Afresh(self.chain.green, members)
            costs = here.costs_after()
            tied = tied_for_least(costs)
            pick = int(tied[0])
            gain = float(here.gains()[pick])
            members, is_new = self._record(members, pick, float(costs[pick]), as_bits(tied[1:]), gain)

    def _record(self, members: Members, pick: int, cost: float, others: bytes, gain: float) -> tuple[Members, bool]:
        """The grown set, and whether no other starter has reached it."""
        grown = tuple(sorted((*members, pick)))
        self.following[members] = Step("add", grown, cost, self.chain, self.ranking, pick, None, others, gain)
        is_new = grown not in self.reached
        self.reached.add(grown)
        return grown, is_new


def _kept(batch: Batch, sets: list[Members], rows: list[int]) -> list[Members]:
    if len(rows) < len(sets):
        batch.keep(np.array(rows, dtype=np.intp))
    return [sets[row] for row in rows]


def steps_afresh(chain: Chain, greedy: Path) -> int:
    """How many of classic greedy's steps were too fine for updates. Other starters will need about as many."""
    noise = chain.green.noise[greedy.steps[0].members[0]]
    return sum(not negligible(noise, step.cost, pick_tolerance(chain.size)) for step in greedy.steps[1:])


def classic_greedy(chain: Chain, ranking: Ranking, k: int) -> Path:
    """Start from nothing and add the best node, `k` times."""
    tied = tied_for_least(chain.green.single_costs)
    first, cost = int(tied[0]), float(chain.green.single_costs[tied[0]])
    opening = Step("add", (first,), cost, chain, ranking, first, None, as_bits(tied[1:]), ranking.f_max - cost)
    (rest,) = extend(chain, ranking, [(first,)], k)
    return Path((), ranking.f_max, (opening, *rest.steps), "greedy")


def follow(start: Members, cost: float, following: dict[Members, Step], origin: str = "starter") -> Path:
    """The path that the recorded moves give from `start`."""
    steps, members = [], start
    while (step := following.get(members)) is not None:
        steps.append(step)
        members = step.members
    return Path(start, cost, tuple(steps), origin)


def by_outcome(paths: Sequence[Path]) -> list[Path]:
    """Paths by the F they end on. Among equals the earliest set comes first, then the earliest path."""
    return [paths[i] for i in best_first([path.cost for path in paths], [path.members for path in paths])]
