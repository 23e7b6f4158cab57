"""The small staircase beside ν: which ν gives which m."""

from sinkopt.figures.chart import Json
from sinkopt.method.extension import classic_greedy
from sinkopt.method.problem import Problem
from sinkopt.method.ranking import Ranking
from sinkopt.method.staircase import round_down

_MOST_STEPS = 6


def staircase_scene(problem: Problem, ranking: Ranking, k: int, nu: float) -> Json:
    """Each step's `top` is the largest ν with that m. Past the proved steps, greedy's rank is a floor on it."""
    sizes = min(k + 1, ranking.c, _MOST_STEPS)
    costs = [stair.costs[0] for stair in problem.stairs(sizes)]
    proved = len(costs)
    costs += [step.cost for step in classic_greedy(problem.chain, ranking, sizes).steps[proved:]]
    steps, low = [], 0.0
    for size, cost in enumerate(costs, 1):
        top = ranking.rank(cost)
        if top > low:
            middle = round_down(low + 0.7 * (top - low), low)
            steps.append(
                {"m": size, "low": low, "top": top, "pick": middle, "proved": size <= proved, "fits": size <= k}
            )
            low = top
    return {"steps": steps, "nu": nu}
