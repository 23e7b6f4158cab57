"""Proving that no set reaches a given F, without listing sets.

This is the search for the optimum with that F as its limit. The further the limit lies under the optimum, the sooner
a bound passes it: most often at the root of the tree.
"""

from contextlib import closing

from sinkopt.method.bounds.proof import Proof, gain_bound
from sinkopt.method.budget import Budget
from sinkopt.method.moves.swapping import swap_until_stuck
from sinkopt.method.ranking import Ranking
from sinkopt.method.steps import Path

RULING_WORK = 2e8
_SWAPPING_WORK = 2e6
# Very uneven weights or sources can leave the bound this weak after so much work. The plain search then gets a turn.
_WEAK, _PATIENCE_WORK, _PLAIN_WORK, _MOST_PLAIN_SETS = 0.7, 5e6, 5e7, 1e13
_STAGE = "Checking whether any set reaches ν"


def swapped_cost(ranking: Ranking, greedy: Path) -> float:
    """F after a few swaps from greedy's set."""
    (path,) = swap_until_stuck(greedy.objective, ranking, [greedy], Budget(_STAGE, _SWAPPING_WORK))
    return path.cost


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
    budget, plain_waits = Budget(_STAGE, RULING_WORK), proof.sets <= _MOST_PLAIN_SETS
    with closing(proof.tightening(ranking, budget)) as tightening:
        for _ in tightening:
            if plain_waits and budget.spent > _PATIENCE_WORK and proof.lower_bound < _WEAK * threshold:
                plain_waits = False
                proof.try_every_set(Budget(_STAGE, _PLAIN_WORK))
            if proof.finished or proof.pool.cost <= threshold:
                break
    return proof.finished and proof.pool.cost > threshold
