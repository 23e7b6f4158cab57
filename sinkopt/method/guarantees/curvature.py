"""The quantities behind section 4: F(∅), the curvature κ, the increments γ and the bound η̄.

All but F(∅) lean on covers, and so need the paper's own objective.
"""

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from sinkopt.method.cover import cover_sinks
from sinkopt.method.objective import Objective
from sinkopt.method.ranking import Ranking
from sinkopt.progress import report
from sinkopt.walk.chain import Members
from sinkopt.walk.updates.rounding import TOLERANCE

_PAIR_WORK = 1e8
_ENUMERATED_NODES = 12


def empty_cost(objective: Objective) -> float | None:
    """F(∅) (12), the largest F(X) + F(Y) − F(X ∪ Y), or None if there are too many pairs.

    By supermodularity X and Y are single nodes. The value is below twice the larger of their two F's, so
    the worst nodes are tried first and the rest skipped. With kept sinks F(∅) needs no convention: it is their F.
    """
    if objective.kept:
        return objective.opening_cost
    nodes = objective.candidates
    singles = objective.single_costs[nodes]
    order = nodes[np.argsort(-singles)]
    best = objective.worst_single
    for offset, evaluation in objective.evaluations(order[:, None]):
        report("Finding F(∅)")
        if 2 * evaluation.costs[0] <= best:
            break
        if offset * objective.work.gains > _PAIR_WORK:
            return None
        best = max(best, float((singles + evaluation.gains[:, nodes]).max()))
    return best


def curvature(objective: Objective, ranking: Ranking, nu: float) -> float | None:
    """κ (18) over L(ν, C), or None where it is not computed and the bound κ ≤ 1 must serve."""
    if ranking.c <= objective.nodes - 2:
        return 1.0  # at a cover of C nodes every other node gains exactly one step, before and after j
    if objective.nodes > _ENUMERATED_NODES:
        return None
    largest = None
    for size in range(objective.nodes - 2, 0, -1):
        sets = list(combinations(range(objective.nodes), size))
        for at in np.flatnonzero(objective.costs(sets) <= ranking.threshold(nu)):
            outside = [node for node in range(objective.nodes) if node not in sets[at]]
            before = objective.gains(sets[at])[outside]
            after = np.array([objective.gains((*sets[at], j))[outside] for j in outside])
            largest = max(largest or 0.0, float((after / before).max()))
            if largest >= 1 - TOLERANCE:
                return 1.0
    return largest


def increments(objective: Objective, ranking: Ranking, sets: Sequence[Members]) -> list[float]:
    """γ_S for each S: the most rank that one more node of the padded cover adds to it."""
    cover = list(cover_sinks(objective, ranking.cover, ranking.c))
    found: list[float] = []
    for offset, evaluation in objective.evaluations(sets):
        report("Measuring increments", offset / len(sets))
        found += (evaluation.gains[:, cover].max(axis=1, initial=0) / ranking.span).tolist()
    return found


def largest_increment(objective: Objective, ranking: Ranking) -> float | None:
    """γ over all non-empty S ⊂ T. Gains shrink as S grows, so single nodes suffice. None if too many.

    No gain at a node exceeds its own F, so the worst nodes are tried first and the rest skipped.
    """
    if ranking.c * objective.work.gains > _PAIR_WORK:
        return None
    cover = np.array(cover_sinks(objective, ranking.cover, ranking.c))
    best = 0.0
    for offset, evaluation in objective.evaluations(cover[np.argsort(-objective.single_costs[cover]), None]):
        report("Measuring increments", offset / len(cover))
        if evaluation.costs[0] <= best:
            break
        best = max(best, float(evaluation.gains[:, cover].max()))
    return best / ranking.span


def eta_bar(gamma: float, kappa: float, r: int) -> float:
    """η̄ (22): the least rank of a cover with `r` nodes taken out."""
    return 1 - gamma * (r if kappa == 1 else (1 - kappa**r) / (1 - kappa))


def removable(gamma: float, kappa: float, nu: float, c: int) -> int:
    """r(ν): the most nodes that can leave the cover with η̄ still at least ν. One node always stays."""
    return max(r for r in range(c) if eta_bar(gamma, kappa, r) >= nu - TOLERANCE)
