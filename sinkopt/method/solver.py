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
        notices = [*_trivial_cases(task), *_rounding(greedy)]
        outcome = search.run(task)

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


def _trivial_cases(task: Task) -> list[Notice]:
    objective = task.objective
    ranking = task.ranking
    if ranking.flat:
        return [Notice("trivial", "F_max equals F_min, so every set is optimal and every rank is taken as 1.")]
    if objective.floor(task.size) == 0 and not objective.starts_everywhere:
        return [Notice("trivial", "K is enough for a sink at every source, which gives F = 0 and is optimal.")]
    cover = ranking.cover.members
    if len(cover) > task.request.k:
        return []
    if not objective.is_the_papers:
        padded = cover_sinks(objective, ranking.cover, task.size)
        is_cover = len(padded) == task.size and set(objective.sinks(padded)).issuperset(cover)
        if not is_cover or beats(objective.floor(task.size), objective.cost(padded)):
            return []
    return [Notice("trivial", f"The cover T has only {count(len(cover), 'node')}, so T padded to K nodes is optimal.")]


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
