"""Every search and shortcut on one problem, and the trade-off of section 4.2 as ν moves."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from sinkopt.errors import SinkoptError
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.findings import GLANCE_WORK, QUICK_WORK, Problem
from sinkopt.method.request import STARTERS, Request
from sinkopt.method.result import Result
from sinkopt.method.shortcuts import SHORTCUTS
from sinkopt.method.solver import run
from sinkopt.walk.chain import Members
from sinkopt.walk.hitting import cost_of


@dataclass(frozen=True)
class Entry:
    """One way of choosing sinks. `curve` is its F for each K. One that cannot run has only a `refusal`."""

    name: str
    members: Members = ()
    cost: float | None = None
    seconds: float | None = None
    curve: dict[int, float] = field(default_factory=dict)
    refusal: str = ""
    notices: tuple[str, ...] = ()


@dataclass(frozen=True)
class Trial:
    """The extension method at one ν. `evaluations` counts the candidate sets whose F the extensions need."""

    nu: float
    m: int
    starters: int
    evaluations: int
    seconds: float
    cost: float


def compare(problem: Problem, request: Request) -> tuple[list[Entry], Optimum]:
    """Times leave out the factorisation and the staircase, which all the searches share."""
    ranking, k = problem.ranking(request), request.k
    sizes = sorted({round(size) for size in np.linspace(1, k, min(k, 10 if problem.chain.size <= 1500 else 3))})

    def entry(name: str, choose: Callable[[], tuple[Members, float, dict[int, float]]]) -> Entry:
        start = time.perf_counter()
        try:
            members, cost, curve = choose()
        except SinkoptError as error:
            return Entry(name, refusal=str(error))
        return Entry(
            name,
            tuple(sorted(members)),
            cost,
            time.perf_counter() - start,
            {**curve, k: cost},
            notices=said.get(name, ()),
        )

    def searched(name: str, method: str, starters: str) -> tuple[Members, float, dict[int, float]]:
        result = run(problem, replace(request, method=method, starters=starters))
        said[name] = result.notices
        return result.members, result.cost, best_by_size(result) if method in ("greedy", "extension") else {}

    def ordered(name: str) -> tuple[Members, float, dict[int, float]]:
        orders[name] = SHORTCUTS[name](problem.chain)
        return orders[name][:k], cost_of(problem.chain, orders[name][:k]), {}

    orders: dict[str, Members] = {}
    said: dict[str, tuple[str, ...]] = {}
    searches = {f"Extension: {kind}": ("extension", kind) for kind in STARTERS}
    searches |= {method.capitalize(): (method, request.starters) for method in ("greedy", "backward", "exchange")}
    entries = [entry(name, partial(searched, name, *how)) for name, how in searches.items()]
    optimum = problem.optimum(ranking, k, QUICK_WORK / 4)
    entries.append(Entry("Exact", optimum.sets[0], optimum.cost, optimum.seconds, {k: optimum.cost}))
    entries += [entry(name, partial(ordered, name)) for name in SHORTCUTS]

    for found in (found for found in entries if not found.refusal):
        for size in sizes[:-1]:
            if found.name in orders:
                found.curve[size] = cost_of(problem.chain, orders[found.name][:size])
            elif found.name == "Exact":
                if (best := problem.optimum(ranking, size, GLANCE_WORK)).proved:
                    found.curve[size] = best.cost
            elif found.name in ("Backward", "Exchange"):
                found.curve[size] = run(problem, replace(request, k=size, method=found.name.lower(), nu=None)).cost
    return entries, optimum


def best_by_size(result: Result) -> dict[int, float]:
    """The least F that any of the result's paths has at each size."""
    best: dict[int, float] = {}
    for path in result.paths:
        for members, cost in path.stations():
            best[len(members)] = min(cost, best.get(len(members), cost))
    return best


def trade_off(problem: Problem, request: Request) -> list[Trial]:
    """Run the method at a few ν on each stair within quick reach, from the lowest ν up."""
    ranking, nodes = problem.ranking(request), problem.chain.size
    stairs, values, worse = problem.stairs(min(request.k, 5)), set(), ranking.f_max
    for stair in stairs:
        best = stair.costs[0]
        # Where sets of this size are legion, stay near the top of the stair, which admits few of them.
        shares = (0.15, 0.5, 0.85, 1) if math.comb(nodes, stair.size) <= 1500 else (0.8, 0.92, 1)
        values |= {ranking.short_nu(best + (1 - share) * (worse - best), worse, places=3) for share in shares}
        worse = best
    trials = []
    for nu in sorted(values - {0}):
        start = time.perf_counter()
        try:
            result = run(problem, replace(request, method="extension", nu=nu))
        except SinkoptError:
            continue
        grown = {members for path in result.paths for members, _ in path.stations()[:-1]}
        evaluations = sum(nodes - len(members) for members in grown)
        trials.append(
            Trial(nu, result.m or 0, len(result.paths), evaluations, time.perf_counter() - start, result.cost)
        )
    return trials
