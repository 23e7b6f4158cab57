"""Proving that no set reaches a given F, without listing sets.

This is the search for the optimum with that F as its limit. The further the limit lies under the optimum, the sooner
a bound passes it: most often at the root of the tree.
"""

from contextlib import closing
from dataclasses import replace

from sinkopt.method.bounds.proof import Proof, gain_bound
from sinkopt.method.budget import Budget
from sinkopt.method.moves.swapping import swap_until_stuck
from sinkopt.method.ranking import Ranking
from sinkopt.method.results.steps import Path

RULING_WORK = 2e8
_SWAPPING_WORK = 2e6
# If the bound is still weak after the first, the plain search gets the second.
_PATIENCE_WORK = 5e6
_PLAIN_WORK = 5e7
_PHASE = "Checking whether any set reaches ν"


def swapped_cost(ranking: Ranking, greedy: Path) -> float:
    """F after a few swaps from greedy's set."""
    (path,) = swap_until_stuck(greedy.objective, ranking, [greedy], Budget(_PHASE, _SWAPPING_WORK))
    return path.cost


def least_size(threshold: float, ranking: Ranking, greedy: Path, too_few: int) -> tuple[int, float] | None:
    """m and the F of a good set of that size, if swaps find one and a bound rules out any smaller.

    No set of `too_few` nodes is within the threshold, as is already proved.
    """

    def first(size: int) -> Path:
        return replace(greedy, steps=greedy.steps[:size])

    m = next((size for size, step in enumerate(greedy.steps, 1) if step.cost <= threshold), len(greedy.steps))
    cost = swapped_cost(ranking, first(m))
    while cost <= threshold and m - 1 > too_few:
        smaller_cost = swapped_cost(ranking, first(m - 1))
        if smaller_cost > threshold:
            return (m, cost) if rules_out(threshold, ranking, first(m - 1)) else None
        m -= 1
        cost = smaller_cost
    return (m, cost) if cost <= threshold else None


def rules_out(threshold: float, ranking: Ranking, greedy: Path) -> bool:
    """Whether it is proved that every set of at most as many nodes as greedy's has an F above `threshold`.

    Fewer sinks never do better, so only the largest size is searched. False means that a set was found, or no proof.
    """
    objective = greedy.objective
    floor = objective.floor(len(greedy.members))
    if floor == 0:
        return False
    if floor > threshold or gain_bound(greedy) > threshold:
        return True
    proof = Proof(objective, greedy.members, greedy.cost, limit=threshold)
    if not proof.can_tighten:
        return False
    budget = Budget(_PHASE, RULING_WORK)
    plain_waits = proof.has_few_sets
    with closing(proof.tightening(ranking, budget)) as tightening:
        for _ in tightening:
            if plain_waits and budget.spent > _PATIENCE_WORK and proof.is_weak:
                plain_waits = False
                proof.try_every_set(Budget(_PHASE, _PLAIN_WORK))
            if proof.finished or proof.pool.cost <= threshold:
                break
    return proof.finished and proof.pool.cost > threshold
