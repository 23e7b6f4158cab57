"""Run one search on a problem, and settle its result."""

from dataclasses import replace

from sinkopt.errors import SinkoptError, count
from sinkopt.method.bounds.optimum import MOST_OPTIMA, exact
from sinkopt.method.budget import Budget
from sinkopt.method.findings import Problem
from sinkopt.method.moves.growing import by_outcome, classic_greedy, extend, steps_afresh
from sinkopt.method.moves.swapping import exchange
from sinkopt.method.ranking import Ranking
from sinkopt.method.request import Request
from sinkopt.method.result import Result
from sinkopt.method.searches.backward import backward
from sinkopt.method.shortcuts import by_single_cost
from sinkopt.method.starters.choice import Starters, affordable_starters, choose_starters
from sinkopt.method.steps import Path
from sinkopt.walk.chain import Chain
from sinkopt.walk.hitting import cost_of
from sinkopt.walk.rounding import negligible

_MOST_EXCHANGE_STARTS = 200
_EXCHANGE_WORK = 2e6


def run(problem: Problem, request: Request) -> Result:
    chain, ranking, k = problem.chain, problem.ranking(request), request.k
    notices = [*chain.notices, *_trivial_cases(ranking, k)]
    greedy = _settled(chain, classic_greedy(chain, ranking, k))
    notices += _rounding(chain, greedy)
    starters = optimum = None
    if request.method == "greedy":
        paths = [greedy]
    elif request.method == "extension":
        starters = choose_starters(problem, ranking, request, greedy)
        paths = by_outcome(extend(chain, ranking, starters.sets, k))
    elif request.method == "backward":
        paths = [backward(chain, ranking, k)]
    elif request.method == "exchange":
        starters, sources = _exchange_sources(problem, ranking, request, greedy, notices)
        paths = by_outcome(exchange(chain, ranking, sources))
    else:
        budget = Budget("Proving the optimum", seconds=request.time_limit)
        optimum, path = exact(chain, ranking, greedy, budget)
        problem.learn(optimum)
        paths = [path]

    best = paths[0] = paths[0] if paths[0] is greedy else _settled(chain, paths[0])
    members = best.members
    if request.method in ("greedy", "extension"):
        members = (*best.start, *(step.added for step in best.steps if step.added is not None))
    if optimum is not None:
        optimum = replace(optimum, cost=best.cost, lower_bound=best.cost if optimum.proved else optimum.lower_bound)
        if not optimum.proved:
            notices.append(
                f"Unproved: the search could not finish within its limits ({request.time_limit:g} s). These are "
                f"the best sinks found; the optimum has F of at least {optimum.lower_bound:,.6g}."
            )
        elif not optimum.complete:
            notices.append(f"More sets may tie for the optimum than are listed (at most {MOST_OPTIMA}).")
    notices += starters.notices if starters else ()
    said = tuple(dict.fromkeys(notices))
    return Result(chain, request, ranking, members, best.cost, tuple(paths), greedy, starters, optimum, said)


def _trivial_cases(ranking: Ranking, k: int) -> list[str]:
    if ranking.flat:
        return ["F_max equals F_min, so every set is optimal and every rank is taken as 1."]
    if k >= len(ranking.cover.members):
        return [f"The cover T has only {count(len(ranking.cover.members), 'node')}, so T padded to K nodes is optimal."]
    return []


def _rounding(chain: Chain, greedy: Path) -> list[str]:
    wide = "Hitting times here span so wide a range that quick updates"
    if steps_afresh(chain, greedy):
        return [f"{wide} would have lost digits. Sets were solved afresh instead, which is accurate but slower."]
    if greedy.steps[1:] and not negligible(chain.green.noise[greedy.steps[0].members[0]], greedy.cost):
        return [f"{wide} lost digits. A pick may miss the best by one part in ten million; the final F is accurate."]
    return []


def _exchange_sources(
    problem: Problem, ranking: Ranking, request: Request, greedy: Path, notices: list[str]
) -> tuple[Starters | None, list[Path]]:
    """The distinct results of the extensions, of classic greedy and of backward greedy, as far as each runs.

    A high ν can leave two or three starters that all end in one local optimum (karate at K = 8 does), so the
    best single nodes are extended as well.
    """
    chain, k, starters = problem.chain, request.k, None
    most = max(5, min(_MOST_EXCHANGE_STARTS, int(_EXCHANGE_WORK / (chain.size * k))))
    if steps_afresh(chain, greedy):
        most = min(most, max(5, affordable_starters(chain, greedy) // 2))
    extended = extend(chain, ranking, [(node,) for node in by_single_cost(chain)[:most]], k)
    try:
        starters = choose_starters(problem, ranking, request, greedy)
        extended = extend(chain, ranking, starters.sets, k) + extended
    except SinkoptError as error:
        notices.append(f"Exchanges start without the starters' extensions. {error}")
    sources = _distinct(by_outcome(extended))
    if len(sources) > most:
        notices.append(f"Exchanges start from the best {most} of the extensions' {len(sources):,} results.")
    del sources[most:]
    sources.append(greedy)
    try:
        sources.append(replace(backward(chain, ranking, k), origin="backward"))
    except SinkoptError:
        notices.append("Exchanges start without backward greedy's result: the cover is too large for it.")
    return starters, _distinct(sources)


def _distinct(paths: list[Path]) -> list[Path]:
    first = {path.members: path for path in reversed(paths)}
    return [path for path in paths if first[path.members] is path]


def _settled(chain: Chain, path: Path) -> Path:
    """The path with its last F refined to the last digit."""
    cost = cost_of(chain, path.members)
    if not path.steps:
        return replace(path, start_cost=cost)
    return replace(path, steps=(*path.steps[:-1], replace(path.steps[-1], cost=cost)))
