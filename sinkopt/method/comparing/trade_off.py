"""The trade-off of section 4.2: what the extension method does at every ν.

G_m changes only where ν passes the rank of a set, so the outcome is a step function of ν. One listing of a size's best
sets holds G_m for all the steps that it spans, and each starter is extended once.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

from sinkopt.errors import SinkoptError
from sinkopt.method.bounds.plain_search import offer_sets
from sinkopt.method.bounds.pool import Pool
from sinkopt.method.budget import Budget, OutOfBudget
from sinkopt.method.findings.findings import Findings
from sinkopt.method.moves.growing import classic_greedy, extend
from sinkopt.method.objective import Objective
from sinkopt.method.ranking import Ranking
from sinkopt.method.request import Request
from sinkopt.method.results.steps import Path
from sinkopt.method.starters.choice import affordable_starters, starters_among
from sinkopt.method.starters.greedoid import build_greedoid
from sinkopt.method.starters.near_optimal import Listing
from sinkopt.method.starters.staircase import Stair
from sinkopt.method.starters.threshold import choose_nu, sets_reaching
from sinkopt.method.ties import beats
from sinkopt.method.work import QUICK_WORK
from sinkopt.progress import report

_MOST_M = 5
_MOST_SINGLES = 400
_MOST_SETS = 120  # larger sets need a greedoid built at every step
_PHASE = "Running the method at each ν"


@dataclass(frozen=True)
class Trial:
    """One step of the trade-off: what the method does at every ν above `low`, up to `top`, such as the short `nu`.

    Its work is in sets, as the paper counts it: all of up to m nodes are `searched`, and more are `tried` in extending.
    """

    low: float
    top: float
    nu: float
    m: int
    starters: int
    searched: int
    tried: int
    cost: float

    @property
    def work(self) -> int:
        return self.searched + self.tried


@dataclass(frozen=True)
class Band:
    """The range of ν that gives one m: above `low`, up to `top`.

    Up to `known_from` too many sets qualify to run each step. Above it, a ν in none of the `trials` has no starters.
    """

    m: int
    low: float
    top: float
    known_from: float
    trials: tuple[Trial, ...]


def sweep(findings: Findings, request: Request, most_m: int = _MOST_M) -> list[Band]:
    """A band for each m within quick reach, from the lowest ν up. The request's own ν is unused."""
    objective = findings.objective
    ranking = findings.covers.ranking(request)
    size = request.k - len(objective.kept)
    greedy = classic_greedy(objective, ranking, size)
    bands = []
    worse = ranking.f_max
    for stair in findings.stairs.up_to(min(size, most_m)):
        if beats(stair.costs[0], worse) and not ranking.flat:
            bands.append(_band(stair, worse, ranking, request, greedy))
        worse = stair.costs[0]
    return bands


def first_culling_nu(findings: Findings, request: Request) -> float | None:
    """The first ν above the request's at which the greedoid leaves out a set, among those within quick reach.

    At each m it tries a short ν just past the size below, and then the steps of the trade-off, from the lowest up.
    """
    objective = findings.objective
    ranking = findings.covers.ranking(request)
    size = request.k - len(objective.kept)
    now, _ = choose_nu(findings, request, ranking)
    for below, stair in pairwise(findings.stairs.up_to(min(size, _MOST_M))):
        past = ranking.rank(below.costs[0])
        top = ranking.rank(stair.costs[0])
        shortest = ((math.floor(past * 10**places) + 1) / 10**places for places in range(3, 9))
        best, is_all = _best_sets(objective, stair, below.costs[0], _MOST_SETS)
        steps = [ranking.short_nu(it.costs[-1], excluded) for it, excluded in _steps(best, below.costs[0], is_all)]
        first = [nu for nu in shortest if nu <= top][:1]
        for nu in sorted(nu for nu in {*first, *steps} if nu > now):
            report(_PHASE)
            with suppress(SinkoptError):
                if build_greedoid(objective, sets_reaching(findings, ranking, nu, size), nu, ranking.c).witnesses:
                    return nu
    return None


def trial_of(paths: Sequence[Path], low: float, top: float, nu: float) -> Trial:
    """`paths` are the starters' extensions."""
    candidates = len(paths[0].objective.candidates)
    m = len(paths[0].start)
    grown = {members for path in paths for members, _ in path.stations()[:-1]}
    searched = sum(math.comb(candidates, size) for size in range(1, m + 1))
    tried = sum(candidates - len(members) for members in grown)
    return Trial(low, top, nu, m, len(paths), searched, tried, min(path.cost for path in paths))


def _band(stair: Stair, worse: float, ranking: Ranking, request: Request, greedy: Path) -> Band:
    """`worse` is the best F of the size below."""
    objective = greedy.objective
    top = ranking.rank(stair.costs[0])
    most = min(_MOST_SINGLES if stair.size == 1 else _MOST_SETS, affordable_starters(greedy))
    best, is_all = _best_sets(objective, stair, worse, most)
    steps = list(_steps(best, worse, is_all))
    paths = {path.start: path for path in extend(objective, ranking, best.sets, len(greedy.members))}
    edges = [top, *(ranking.rank(excluded) for _, excluded in steps)]  # shared, so that rounding parts no two steps
    trials = []
    for (listing, excluded), (nu, low) in zip(steps, pairwise(edges), strict=True):
        report(_PHASE, listing.total / len(best.sets))
        try:
            starters = starters_among(listing, nu, ranking, request, greedy)
        except SinkoptError:
            continue
        short = ranking.short_nu(listing.costs[-1], excluded)
        trials.append(trial_of([paths[members] for members in starters.sets], low, nu, short))
    return Band(stair.size, ranking.rank(worse), top, edges[-1], tuple(reversed(trials)))


def _best_sets(objective: Objective, stair: Stair, worse: float, most: int) -> tuple[Stair, bool]:
    """The best sets of the stair's size, and whether they are all that have F up to `worse`."""
    pool = Pool(worse, most)
    try:
        offer_sets(objective, stair.size, pool, Budget(_PHASE, 2 * QUICK_WORK))
    except OutOfBudget:
        return Stair(stair.sets[:most], stair.costs[:most]), False
    found = Stair(*pool.best())
    return found, len(found.sets) < most


def _steps(best: Stair, worse: float, is_all: bool) -> Iterator[tuple[Listing, float]]:
    """Each G_m, smallest first, with the F of the best set that it leaves out."""
    following = [*best.costs[1:], *([worse] if is_all else [])]
    for total, (cost, excluded) in enumerate(zip(best.costs, following, strict=False), 1):
        if beats(cost, min(excluded, worse)):
            bound = excluded if beats(excluded, worse) else worse
            yield Listing(best.sets[:total], best.costs[:total], total, True), bound
