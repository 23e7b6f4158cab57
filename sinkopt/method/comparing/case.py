"""One graph of an experiment: every search's F and its work, against the best set.

The searches share what `solve` would work out again for each: the factorisation, classic greedy, the sets that reach ν,
and each starter's extension.
"""

import math
import time
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from sinkopt.errors import SinkoptError
from sinkopt.method.comparing.trade_off import trial_of
from sinkopt.method.findings.findings import Findings
from sinkopt.method.moves.growing import classic_greedy, extend
from sinkopt.method.objective import Objective
from sinkopt.method.request import STARTERS, Request
from sinkopt.method.results.steps import Path, by_outcome
from sinkopt.method.search import Task
from sinkopt.method.searches.exchange import starts_for_exchanges
from sinkopt.method.starters.choice import Starters, starters_among
from sinkopt.method.starters.threshold import choose_nu, sets_reaching
from sinkopt.method.ties import beats, tied_for_least
from sinkopt.progress import report
from sinkopt.walk.chain import Members

GREEDY = "greedy"
THE_METHOD = "greedoid"
ALL_STARTERS = "all"
EXCHANGE = "exchange"
COLUMNS = (GREEDY, *STARTERS, EXCHANGE)
"""The searches of an experiment. The method has one for each kind of starters."""

_MOST_VALUES_AT_ONCE = 2_000_000


@dataclass(frozen=True)
class Case:
    """What each of the `COLUMNS` did on one graph. One that has no answer is left out.

    `tried` counts the sets whose F a search needs, as the paper does. `one_starter` is the F that the best starter
    would have reached alone.
    """

    costs: Mapping[str, float]
    tried: Mapping[str, int]
    best: float
    proved: bool
    nu: float | None
    m: int | None
    one_starter: float | None

    def gap(self, column: str) -> float:
        """How far above the best F, as a share of that."""
        return self.costs[column] / self.best - 1 if beats(self.best, self.costs[column]) else 0.0

    def row(self) -> dict[str, object]:
        costs = {column: self.costs.get(column) for column in COLUMNS}
        return {**costs, "best": self.best, "proved": self.proved, "nu": self.nu, "m": self.m}


def run_case(findings: Findings, request: Request) -> Case:
    """The best set is the optimality check's, so it depends on no clock."""
    objective = findings.objective
    ranking = findings.covers.ranking(request)
    size = request.k - len(objective.kept)
    task = Task(findings, request, ranking, classic_greedy(objective, ranking, size), time.monotonic())
    starters = _starters(task)
    every = list(dict.fromkeys(members for kind in starters.values() for members in kind.sets))
    grown = {path.start: path for path in extend(objective, ranking, every, size)} if every else {}
    paths = {kind: by_outcome([grown[members] for members in found.sets]) for kind, found in starters.items()}

    answers = {GREEDY: task.greedy.members} | {kind: found[0].members for kind, found in paths.items()}
    tried = {GREEDY: _tried_along(objective, [task.greedy])}
    tried |= {kind: trial_of(found, 0, 0, 0).work for kind, found in paths.items()}
    starts = starts_for_exchanges(task, paths.get(THE_METHOD, []))
    answers[EXCHANGE], swaps = _exchanged(objective, starts.paths)
    searched = trial_of(paths[THE_METHOD], 0, 0, 0).searched if THE_METHOD in paths else 0
    tried[EXCHANGE] = searched + _tried_along(objective, starts.followed) + swaps

    exact = {members: findings.records.enter(members) for members in dict.fromkeys(answers.values())}
    known = findings.records.check(ranking, size, objective.work.check, task.greedy)
    costs = {column: exact[members] for column, members in answers.items()}
    best = objective.cost(known.sets[0]) if beats(known.cost, min(costs.values())) else min(costs.values())
    if not starters:
        return Case(costs, tried, best, known.proved, request.nu, None, None)
    first = next(iter(starters.values()))
    return Case(costs, tried, best, known.proved, first.nu, first.listing.m, grown[first.listing.sets[0]].cost)


def _starters(task: Task) -> dict[str, Starters]:
    """Of each kind that has any."""
    found = {}
    with suppress(SinkoptError):
        nu, _ = choose_nu(task.findings, task.request, task.ranking)
        listing = sets_reaching(task.findings, task.ranking, nu, task.size, task.greedy)
        for kind in STARTERS:
            with suppress(SinkoptError):
                found[kind] = starters_among(
                    listing, nu, task.ranking, replace(task.request, starters=kind), task.greedy
                )
    return found


def _tried_along(objective: Objective, paths: Iterable[Path]) -> int:
    """A step tries each node that it could add or, going backward, each that it could drop."""
    steps = {(step.members, step.added, step.dropped): step for path in paths for step in path.steps}
    candidates = len(objective.candidates)
    return sum(len(members) + 1 if added is None else candidates - len(members) + 1 for members, added, _ in steps)


def _exchanged(objective: Objective, starts: Sequence[Path]) -> tuple[Members, int]:
    """Where `swap_until_stuck` would end best, and how many swaps it would try. All the starts move at once."""
    size = len(starts[0].members)
    costs = {path.members: path.cost for path in starts}
    moving = list(costs) if 1 < size < len(objective.candidates) else []  # greedy has the best single node already
    at_once = max(1, _MOST_VALUES_AT_ONCE // (size * objective.nodes))
    while moving:
        report("Trying exchanges")
        batch = moving[:at_once]
        moving = moving[at_once:]
        smaller = [members[:out] + members[out + 1 :] for members in batch for out in range(size)]
        for members, after in zip(batch, objective.costs_after(smaller).reshape(len(batch), size, -1), strict=True):
            after[:, list(members)] = math.inf
            added, out = divmod(int(tied_for_least(after.T)[0]), size)
            swapped = tuple(sorted({*members, added} - {members[out]}))
            if swapped not in costs and beats(after[out, added], costs[members]):
                costs[swapped] = after[out, added]
                moving.append(swapped)
    return min(costs, key=costs.__getitem__), len(costs) * size * (len(objective.candidates) - size)
