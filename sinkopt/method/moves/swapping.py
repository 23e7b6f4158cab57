"""The paper's closing proposal: move between sets by exchanging single nodes."""

from collections.abc import Sequence

import numpy as np

from sinkopt.method.budget import CALL, Budget, OutOfBudget
from sinkopt.method.moves.growing import follow
from sinkopt.method.ranking import Ranking
from sinkopt.method.steps import Path, Step, as_bits
from sinkopt.method.ties import beats, tied_for_least
from sinkopt.progress import report
from sinkopt.walk.chain import Chain, Members
from sinkopt.walk.hitting import cost_of
from sinkopt.walk.rounding import negligible, pick_tolerance
from sinkopt.walk.swaps import swap_costs


def exchange(chain: Chain, ranking: Ranking, sources: Sequence[Path], budget: Budget | None = None) -> tuple[Path, ...]:
    """From the end of each source, take the best single swap until none lowers F, or the budget is spent.

    A set keeps the first F that was found for it, and every swap lowers that, so no rounding can close a cycle.
    """
    costs = {source.members: _checked(chain, source.members, source.cost) for source in sources}
    following: dict[Members, Step] = {}
    seen: set[Members] = set()
    try:
        for done, source in enumerate(sources):
            members = source.members
            while members not in seen:
                seen.add(members)
                if budget is None:
                    report("Trying exchanges", done / len(sources))
                else:
                    budget.spend(2 * CALL + 3 * len(members) * chain.size)
                step = _best_swap(chain, ranking, members, costs[members])
                if not beats(costs.get(step.members, step.cost), costs[members]):
                    break
                following[members] = step
                members = step.members
                costs.setdefault(members, step.cost)
    except OutOfBudget:
        pass
    return tuple(follow(source.members, costs[source.members], following, source.origin) for source in sources)


def _best_swap(chain: Chain, ranking: Ranking, members: Members, cost: float) -> Step:
    """The swap that leaves the least F: of equals, the earliest node in, then the earliest node out."""
    costs = swap_costs(chain.green, members, pick_tolerance(chain.size))[1].T
    ins, outs = np.divmod(tied_for_least(costs), len(members))
    added, dropped = int(ins[0]), members[outs[0]]
    swapped = tuple(sorted({*members, added} - {dropped}))
    others = as_bits(np.unique(ins)[1:])
    after = float(costs[added, outs[0]])
    if after < cost:
        after = _checked(chain, swapped, after, chain.green.noise[list(members)].max())
    return Step("swap", swapped, after, chain, ranking, added, dropped, others, cost - after)


def _checked(chain: Chain, members: Members, cost: float, more_noise: float = 0.0) -> float:
    """F, solved again if the updates that gave `cost` can have moved it by more than a tie."""
    noise = max(more_noise, chain.green.noise[list(members)].max())
    return cost if negligible(noise, cost) else cost_of(chain, members)
