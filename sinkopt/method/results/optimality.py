"""The optimality check: the one step that finds how good a solution is, and the plain data that it returns."""

from dataclasses import dataclass

from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.results.solution import Solution
from sinkopt.method.results.verdict import gap, standing, verdict, wording
from sinkopt.method.ties import beats
from sinkopt.method.work import BRIEF_WORK
from sinkopt.notices import Notice
from sinkopt.walk.chain import Labels

_MOST_STAIRS_DRAWN = 8


@dataclass(frozen=True)
class Optimality:
    """How good one solution is, as the `record` for its graph and K stood when it was checked.

    `notices` are the solution's, less any that the record has overtaken. `sinkopt.Result` defines the rest.
    """

    record: Optimum
    lower_bound: float
    proved: bool
    gap: float
    verdict: str
    best_sinks: Labels
    best_cost: float
    notices: tuple[Notice, ...]


def check_optimality(solution: Solution) -> Optimality:
    """Spend a fixed amount of work on a better set and a lower bound, and say how the solution stands.

    It adds to the record that all solutions on this graph share. It takes up to a second or two the first time for
    each K, and no time after that or after a search that proves.
    """
    objective = solution.objective
    record = _checked_record(solution)
    best_sinks = solution.sinks
    best_cost = solution.cost
    if beats(record.cost, solution.cost):
        best_sinks = objective.named_sinks(record.sets[0])
        best_cost = objective.cost(record.sets[0])
    lower_bound = best_cost if record.proved else record.lower_bound
    return Optimality(
        record=record,
        lower_bound=lower_bound,
        proved=not beats(lower_bound, solution.cost),
        gap=gap(solution.cost, lower_bound),
        verdict=verdict(solution.cost, record, wording(objective)),
        best_sinks=best_sinks,
        best_cost=best_cost,
        notices=tuple(standing(solution.notices, objective, record)),
    )


def find_optima(solution: Solution, briefly: bool = False) -> dict[int, Optimum]:
    """The record at each size up to the solution's own, for figures, after a check that is full unless `briefly`."""
    if solution.size:
        solution.findings.records.check(solution.ranking, solution.size, BRIEF_WORK, solution.greedy_path)
        solution.findings.stairs.up_to(min(solution.size, _MOST_STAIRS_DRAWN))
        if not briefly:
            _checked_record(solution)
    return known_optima(solution)


def known_optima(solution: Solution) -> dict[int, Optimum]:
    """The record at each size up to the solution's own, as it stands. It does no work."""
    return solution.findings.records.up_to(solution.size) if solution.size else {0: _checked_record(solution)}


def _checked_record(solution: Solution) -> Optimum:
    records = solution.findings.records
    if solution.optimum is None:
        return records.check(solution.ranking, solution.size, solution.objective.work.check, solution.greedy_path)
    return records.at(solution.size) if solution.size else solution.optimum
