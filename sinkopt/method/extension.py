"""Greedy extension (section 2.2), and classic greedy as the extension of the best single node."""

from collections.abc import Sequence

import numpy as np

from sinkopt.method.ranking import Ranking
from sinkopt.method.steps import Path, Step
from sinkopt.method.ties import best_first, ceiling, tied_for_least
from sinkopt.progress import report
from sinkopt.walk.batch import batches
from sinkopt.walk.chain import Chain, Members


def extend(chain: Chain, ranking: Ranking, starters: Sequence[Members], k: int) -> tuple[Path, ...]:
    """Grow each starter to `k` nodes, always by the node of largest gain. O(N·k²) for each.

    Starters that reach the same set merge: from there on they share one computation and the same steps.
    """
    following: dict[Members, Step] = {}
    start_costs: list[float] = []
    reached: set[Members] = set()
    for offset, batch in batches(chain.green, starters, k):
        start_costs += batch.costs.tolist()
        sets = list(starters[offset : offset + len(batch.costs)])
        while sets and len(sets[0]) < k:
            report("Extending the starters", (offset + len(sets) * len(sets[0]) / k) / len(starters))
            gains = batch.gains()
            tied = gains >= (batch.costs - ceiling(batch.costs - gains.max(axis=1)))[:, None]
            picks, several = tied.argmax(axis=1), (np.count_nonzero(tied, axis=1) > 1).tolist()
            gained = gains[np.arange(len(sets)), picks].tolist()
            batch.add(picks)
            new = []
            for row, (pick, cost) in enumerate(zip(picks.tolist(), batch.costs.tolist(), strict=True)):
                grown = tuple(sorted((*sets[row], pick)))
                others = tuple(np.flatnonzero(tied[row])[1:].tolist()) if several[row] else ()
                following[sets[row]] = Step("add", grown, cost, chain, ranking, pick, None, others, gained[row])
                sets[row] = grown
                if grown not in reached:
                    reached.add(grown)
                    new.append(row)
            if len(new) < len(sets):
                sets = [sets[row] for row in new]
                batch.keep(np.array(new, dtype=np.intp))
    return tuple(follow(start, cost, following) for start, cost in zip(starters, start_costs, strict=True))


def classic_greedy(chain: Chain, ranking: Ranking, k: int) -> Path:
    """Start from nothing and add the best node, `k` times."""
    first, *others = tied_for_least(chain.green.single_costs).tolist()
    (rest,) = extend(chain, ranking, [(first,)], k)
    opening = Step(
        "add", (first,), rest.start_cost, chain, ranking, first, None, tuple(others), ranking.f_max - rest.start_cost
    )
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
