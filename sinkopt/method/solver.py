"""Run one search, and settle its result."""

import time
from dataclasses import replace

from sinkopt.errors import count
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.cover import cover_sinks
from sinkopt.method.findings.findings import Findings
from sinkopt.method.moves.growing import classic_greedy, steps_afresh
from sinkopt.method.request import Request
from sinkopt.method.results.result import Result
from sinkopt.method.results.steps import Path
from sinkopt.method.results.verdict import wording
from sinkopt.method.search import Outcome, Task
from sinkopt.method.searches import search_named
from sinkopt.method.ties import beats
from sinkopt.notices import Notice


def find_sinks(findings: Findings, request: Request) -> Result:
    search = search_named(request.method)
    objective = findings.objective
    started = time.monotonic()
    ranking = findings.covers.ranking(request)
    size = request.k - len(objective.kept)
    if size == 0:
        greedy = Path(objective, (), objective.cost(()), (), "greedy")
        optimum = Optimum(((),), greedy.cost, greedy.cost, complete=True)
        notices = [Notice("trivial", "All K sinks are kept, so there is nothing to choose.")]
        outcome = Outcome([greedy], optimum=optimum)
    else:
        greedy = _settled(classic_greedy(objective, ranking, size))
        task = Task(findings, request, ranking, greedy, started)
        outcome = search.run(task)
        notices = [*_trivial_cases(task, outcome.paths[0]), *_rounding(greedy)]

    best, *others = outcome.paths
    if best is not greedy:
        best = _settled(best)
    if size:
        for path in greedy, best:
            findings.records.add(path.members, path.cost)
    return Result(
        findings=findings,
        search=search,
        request=request,
        ranking=ranking,
        paths=(best, *others),
        greedy_path=greedy,
        origins=outcome.starters,
        optimum=outcome.optimum and outcome.optimum.refined(best.cost),
        notices=tuple(dict.fromkeys([*objective.chain.notices, *notices, *outcome.notices])),
    )


def _trivial_cases(task: Task, answer: Path) -> list[Notice]:
    """Where the least F is known without a search, which may still have missed it."""
    objective = task.objective
    if task.ranking.flat:
        return [Notice("trivial", "F_max equals F_min, so every set is as good, and every rank is taken as 1.")]
    floor = objective.floor(task.size)
    if floor == 0 and not objective.starts_everywhere:
        text = "K is enough for a sink at every source, which gives F = 0."
    elif _is_solved_by_the_cover(task):
        nodes = count(len(task.ranking.cover.members), "node")
        text = f"The cover T has only {nodes}, so T padded to K nodes is {wording(objective).optimal}."
    else:
        return []
    if beats(floor, objective.cost(answer.members)):
        text += " This search has missed that set, and the exact search finds it."
    return [Notice("trivial", text)]


def _is_solved_by_the_cover(task: Task) -> bool:
    objective = task.objective
    cover = task.ranking.cover
    if len(cover.members) > task.request.k:
        return False
    if objective.is_the_papers:
        return True
    padded = cover_sinks(objective, cover, task.size)
    is_cover = len(padded) == task.size and set(objective.sinks(padded)).issuperset(cover.members)
    return is_cover and not beats(objective.floor(task.size), objective.cost(padded))


def _rounding(greedy: Path) -> list[Notice]:
    objective = greedy.objective
    wide = "Hitting times here span so wide a range that quick updates"
    if greedy.cost == 0:
        return []
    if steps_afresh(greedy):
        text = f"{wide} would have lost digits. Sets were solved afresh instead, which is accurate but slower."
        return [Notice("rounding", text)]
    if greedy.steps[1:] and not objective.negligible(objective.noise(greedy.steps[0].members), greedy.cost):
        text = f"{wide} lost digits. A pick may miss the best by one part in ten million; the final F is accurate."
        return [Notice("rounding", text)]
    return []


def _settled(path: Path) -> Path:
    """The path with its last F refined to the last digit."""
    cost = path.objective.cost(path.members)
    if not path.steps:
        return replace(path, start_cost=cost)
    return replace(path, steps=(*path.steps[:-1], replace(path.steps[-1], cost=cost)))
