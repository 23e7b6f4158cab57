"""Local search: exchange one node for another while that helps."""

from collections.abc import Callable, Sequence

import numpy as np

from sinkopt.method.bits import as_bits
from sinkopt.method.budget import Budget, OutOfBudget
from sinkopt.method.objective import Objective
from sinkopt.method.ranking import Ranking
from sinkopt.method.results.steps import Path, Step, follow
from sinkopt.method.ties import beats, tied_for_least
from sinkopt.method.work import CALL
from sinkopt.progress import report
from sinkopt.walk.chain import Members


def swap_until_stuck(
    objective: Objective,
    ranking: Ranking,
    starts: Sequence[Path],
    budget: Budget | None = None,
    before_each_start: Callable[[int, int], None] = lambda _starts_done, _sets_tried: None,
) -> tuple[Path, ...]:
    """From the end of each path, take the best single swap until none lowers F, or the budget is spent.

    A set keeps the first F that was found for it, and every swap lowers that, so no rounding can close a cycle.
    """
    costs = {start.members: _checked(objective, start.members, start.cost) for start in starts}
    following: dict[Members, Step] = {}
    seen: set[Members] = set()
    try:
        for done, start in enumerate(starts):
            before_each_start(done, len(seen))
            members = start.members
            while members not in seen and len(members) < len(objective.candidates):
                seen.add(members)
                if budget is None:
                    report("Trying exchanges", done / len(starts))
                else:
                    budget.spend(2 * CALL + objective.work.swaps(len(members)))
                step = _best_swap(objective, ranking, members, costs[members])
                if not beats(costs.get(step.members, step.cost), costs[members]):
                    break
                following[members] = step
                members = step.members
                costs.setdefault(members, step.cost)
    except OutOfBudget:
        pass
    return tuple(follow(objective, start.members, costs[start.members], following, start.origin) for start in starts)


def _best_swap(objective: Objective, ranking: Ranking, members: Members, cost: float) -> Step:
    """The swap that leaves the least F: of equals, the earliest node in, then the earliest node out."""
    costs = objective.swaps(members, objective.pick_tolerance)[1].T
    ins, outs = np.divmod(tied_for_least(costs), len(members))
    added = int(ins[0])
    dropped = members[outs[0]]
    swapped = tuple(sorted({*members, added} - {dropped}))
    after = float(costs[added, outs[0]])
    if after < cost:
        after = _checked(objective, swapped, after, objective.noise(members))
    return Step(
        objective,
        ranking,
        "swap",
        swapped,
        after,
        gain=cost - after,
        line="swap",
        added=added,
        dropped=dropped,
        tied_bits=as_bits(np.unique(ins)[1:]),
    )


def _checked(objective: Objective, members: Members, cost: float, more_noise: float = 0.0) -> float:
    """F, solved again if the updates that gave `cost` can have moved it by more than a tie."""
    noise = max(more_noise, objective.noise(members))
    return cost if objective.negligible(noise, cost) else objective.cost(members)
