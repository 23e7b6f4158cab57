"""The small staircase beside ν: which ν gives which m."""

from sinkopt.figures.scenes.types import StaircaseScene, StairStep
from sinkopt.figures.style import rank_text
from sinkopt.method.findings.findings import Findings
from sinkopt.method.moves.growing import classic_greedy
from sinkopt.method.ranking import Ranking

_MOST_STEPS = 6


def staircase_scene(findings: Findings, ranking: Ranking, k: int, nu: float) -> StaircaseScene:
    """Each step's `top` is the largest ν with that m. Past the proved steps, greedy's rank is a floor on it."""
    objective = findings.objective
    kept = len(findings.objective.kept)
    sizes = min(k - kept + 1, ranking.c - kept, len(objective.candidates), _MOST_STEPS)
    if sizes < 1:
        return {"steps": [], "nu": nu}
    costs = [stair.costs[0] for stair in findings.stairs.up_to(sizes)]
    proved = len(costs)
    costs += [step.cost for step in classic_greedy(objective, ranking, sizes).steps[proved:]]
    here = next((size for size, cost in enumerate(costs, 1) if cost <= ranking.threshold(nu)), None)
    steps: list[StairStep] = []
    low = 0.0
    worse = ranking.f_max
    for size, cost in enumerate(costs, 1):
        top = ranking.rank(cost)
        if top > low or size == here:  # where all single nodes tie, only ν = 0 gives m = 1
            span = f"from {rank_text(low, nu)} to {rank_text(top, nu)}" if top > low else "= 0"
            says = f"ν {span} gives m {'=' if size <= proved else '≤'} {size}"
            fits = kept + size <= k
            steps.append(
                {
                    "m": size,
                    "top": top,
                    "pick": ranking.short_nu(cost + 0.3 * (worse - cost), worse),
                    "proved": size <= proved,
                    "fits": fits,
                    "here": size == here,
                    "says": says if fits else f"{says}, which is more than K",
                }
            )
            low = top
            worse = cost
    return {"steps": steps, "nu": nu}
