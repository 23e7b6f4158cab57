"""The quantities behind section 4: F(∅), the curvature κ, the increments γ and the bound η̄."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from sinkopt.method.bounds.branching import row_work
from sinkopt.method.ranking import Ranking
from sinkopt.progress import report
from sinkopt.walk.batch import costs_of, gains_at, surveys
from sinkopt.walk.chain import Members
from sinkopt.walk.green import Green
from sinkopt.walk.rounding import TOLERANCE

_PAIR_WORK = 1e8
_ENUMERATED_NODES = 12


def empty_cost(green: Green) -> float | None:
    """F(∅) (12), the largest F(X) + F(Y) − F(X ∪ Y), or None if there are too many pairs.

    By supermodularity X and Y are single nodes. The value is below twice the larger of their two F's, so
    the worst nodes are tried first and the rest skipped.
    """
    singles = green.single_costs
    order, best = np.argsort(-singles), 0.0
    for offset, survey in surveys(green, order[:, None]):
        report("Finding F(∅)")
        if 2 * survey.costs[0] <= best:
            break
        if offset * row_work(green) > _PAIR_WORK:
            return None
        best = max(best, float((singles + survey.gains).max()))
    return best


def curvature(green: Green, ranking: Ranking, nu: float) -> float | None:
    """κ (18) over L(ν, C), or None where it is not computed and the bound κ ≤ 1 must serve."""
    if ranking.c <= green.size - 2:
        return 1.0  # at a cover of C nodes every other node gains exactly one step, before and after j
    if green.size > _ENUMERATED_NODES:
        return None
    largest = None
    for size in range(green.size - 2, 0, -1):
        sets = list(combinations(range(green.size), size))
        for at in np.flatnonzero(costs_of(green, sets) <= ranking.threshold(nu)):
            outside = [node for node in range(green.size) if node not in sets[at]]
            before = gains_at(green, sets[at])[outside]
            after = np.array([gains_at(green, (*sets[at], j))[outside] for j in outside])
            largest = max(largest or 0.0, float((after / before).max()))
            if largest >= 1 - TOLERANCE:
                return 1.0
    return largest


def increments(green: Green, ranking: Ranking, sets: Sequence[Members]) -> list[float]:
    """γ_S for each S: the most rank that one more node of the padded cover adds to it."""
    cover = list(ranking.cover.padded(ranking.c))
    found: list[float] = []
    for offset, survey in surveys(green, sets):
        report("Measuring increments", offset / len(sets))
        found += (survey.gains[:, cover].max(axis=1, initial=0) / ranking.span).tolist()
    return found


def largest_increment(green: Green, ranking: Ranking) -> float | None:
    """γ over all non-empty S ⊂ T. Gains shrink as S grows, so single nodes suffice. None if too many."""
    if ranking.c * row_work(green) > _PAIR_WORK:
        return None
    return max(increments(green, ranking, [(node,) for node in ranking.cover.padded(ranking.c)]))


def eta_bar(gamma: float, kappa: float, r: int) -> float:
    """η̄ (22): the least rank of a cover with `r` nodes taken out."""
    return 1 - gamma * (r if kappa == 1 else (1 - kappa**r) / (1 - kappa))


def removable(gamma: float, kappa: float, nu: float, c: int) -> int:
    """r(ν): the most nodes that can leave the cover with η̄ still at least ν. One node always stays."""
    return max(r for r in range(c) if eta_bar(gamma, kappa, r) >= nu - TOLERANCE)
