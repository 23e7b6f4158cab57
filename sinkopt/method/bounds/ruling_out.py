"""Proving that no set reaches a given F, without listing sets.

This is the search for the optimum with that F as its limit. The further the limit lies under the optimum, the sooner
a bound passes it: most often at the root of the tree.
"""

from collections.abc import Generator
from contextlib import closing

from sinkopt.method.bounds.proof import FIRST_TRY_WORK, Proof, gain_bound
from sinkopt.method.budget import Budget
from sinkopt.method.ranking import Ranking
from sinkopt.method.steps import Path

RULING_WORK = 2e8
_STAGE = "Checking whether any set reaches ν"


def rules_out(threshold: float, ranking: Ranking, greedy: Path) -> bool:
    """Whether it is proved that every set of at most as many nodes as greedy's has an F above `threshold`.

    Fewer sinks never do better, so only the largest size is searched. False means that a set was found, or no proof.
    """
    objective, size = greedy.objective, len(greedy.members)
    if greedy.cost <= threshold or objective.floor(size) == 0:
        return False
    if objective.floor(size) > threshold or gain_bound(greedy) > threshold:
        return True
    proof = Proof(objective, greedy.members, greedy.cost, limit=threshold)
    with closing(_attempts(proof, ranking, greedy)) as attempts:
        is_reached = any(proof.pool.cost <= threshold for _ in attempts)
    return proof.finished and not is_reached


def _attempts(proof: Proof, ranking: Ranking, greedy: Path) -> Generator[None, None, None]:
    """The cheapest first. Yields whenever a better set may have been found."""
    if not proof.can_tighten:  # only the plain search is left, and listing is that search
        return
    proof.polish(ranking, greedy, Budget(_STAGE, FIRST_TRY_WORK))
    yield
    if proof.sets <= 30 * FIRST_TRY_WORK:
        proof.try_every_set(Budget(_STAGE, FIRST_TRY_WORK))
        yield
    yield from proof.tightening(ranking, Budget(_STAGE, RULING_WORK))
    yield
