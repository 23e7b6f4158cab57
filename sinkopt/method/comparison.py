"""Every search and shortcut on one objective."""

import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from sinkopt.errors import SinkoptError
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.findings import GLANCE_WORK, Findings
from sinkopt.method.objective import Objective
from sinkopt.method.request import STARTERS, Request
from sinkopt.method.result import Result
from sinkopt.method.search import Search
from sinkopt.method.searches import SEARCHES
from sinkopt.method.shortcuts import SHORTCUTS
from sinkopt.method.solver import find_sinks
from sinkopt.method.ties import beats
from sinkopt.notices import Notice
from sinkopt.walk.chain import Members

BEST_KNOWN = "Best known"
_MOST_UNBROKEN = 30
_CURVE_LOOK = 0.5


@dataclass(frozen=True)
class Entry:
    """One way of choosing sinks: a `search`, or a shortcut. `curve` is its F for each number of added nodes.

    One that cannot run has only a `refusal`.
    """

    name: str
    search: Search | None = None
    members: Members = ()
    cost: float | None = None
    seconds: float | None = None
    curve: dict[int, float] = field(default_factory=dict)
    refusal: str = ""
    notices: tuple[Notice, ...] = ()


def curve_sizes(objective: Objective, size: int) -> list[int]:
    """The smaller sizes at which a search that does not only add nodes is run again."""
    points = min(size, 10 if objective.nodes <= 1500 else 3)
    return sorted({round(point) for point in np.linspace(1, size, points)} - {size})


def compare(findings: Findings, request: Request) -> list[Entry]:
    """Every set goes into the record. The entry of a search that proves is empty, for `from_the_record` to fill.

    Times leave out the factorisation and the staircase, which all the searches share.
    """
    objective, ranking = findings.objective, findings.ranking(request)
    size = request.k - len(objective.kept)
    smaller = curve_sizes(objective, size)
    for point in (*smaller, size):
        findings.optimum(ranking, point, GLANCE_WORK)

    entries = []
    for search in SEARCHES.values():
        own = replace(request, method=search.name)
        if search.proves:
            entries.append(Entry(search.title, search))
        elif search.by_starters:
            entries += [
                _searched(f"{search.title}: {kind}", findings, replace(own, starters=kind), smaller)
                for kind in STARTERS
            ]
        else:
            entries.append(_searched(search.title, findings, own, smaller))
    return entries + [_shortcut(name, findings, size, smaller) for name in SHORTCUTS]


def from_the_record(entries: Sequence[Entry], optima: Mapping[int, Optimum]) -> list[Entry]:
    """With the best known at each size in place of a search that proves. Of tied sets it takes another entry's."""
    best = optima[max(optima)]
    tied = (entry.members for entry in entries if entry.cost is not None and not beats(best.cost, entry.cost))
    members, curve = next(tied, best.sets[0]), {size: found.cost for size, found in optima.items()}
    return [
        Entry(entry.name if best.proved else BEST_KNOWN, entry.search, members, best.cost, curve=curve)
        if entry.search and entry.search.proves
        else entry
        for entry in entries
    ]


def seek_curve_bounds(findings: Findings, request: Request) -> None:
    """A shorter look at each smaller size, for the band under the curves."""
    ranking = findings.ranking(request)
    for size in unsought_sizes(findings, request):
        findings.optimum(ranking, size, _CURVE_LOOK * findings.look_work)


def unsought_sizes(findings: Findings, request: Request) -> list[int]:
    sizes = curve_sizes(findings.objective, request.k - len(findings.objective.kept))
    return [size for size in sizes if findings.worth_trying(size, _CURVE_LOOK * findings.look_work)]


def _searched(name: str, findings: Findings, request: Request, smaller: Sequence[int]) -> Entry:
    """A search that only adds nodes has its whole curve in its paths. Any other is run again at each size."""
    start = time.perf_counter()
    try:
        result = find_sinks(findings, request)
    except SinkoptError as error:
        return Entry(name, SEARCHES[request.method], refusal=str(error))
    seconds = time.perf_counter() - start
    if result.paths[0].grows:
        curve = best_by_size(result)
        stations = (station for path in result.paths for station in path.stations())
        leaders = {len(members): members for members, cost in stations if cost == curve[len(members)]}
        for size in leaders.keys() & smaller:
            _recorded(findings, leaders[size])
    else:
        kept = len(result.kept)
        curve = {size: find_sinks(findings, replace(request, k=kept + size, nu=None)).cost for size in smaller}
    curve[result.size] = result.cost
    return Entry(name, result.search, result.paths[0].members, result.cost, seconds, curve, notices=result.notices)


def _shortcut(name: str, findings: Findings, size: int, smaller: Sequence[int]) -> Entry:
    objective, start = findings.objective, time.perf_counter()
    order = SHORTCUTS[name](objective)
    cost = _recorded(findings, order[:size])
    seconds = time.perf_counter() - start
    between = set(range(1, min(size, _MOST_UNBROKEN))).difference(smaller)
    curve = {point: objective.cost(order[:point]) for point in between}
    curve |= {point: _recorded(findings, order[:point]) for point in smaller} | {size: cost}
    return Entry(name, None, tuple(sorted(order[:size])), cost, seconds, curve)


def _recorded(findings: Findings, members: Members) -> float:
    cost = findings.objective.cost(members)
    findings.proof(members, cost)
    return cost


def best_by_size(result: Result) -> dict[int, float]:
    """The least F that any of the result's paths has at each size."""
    best: dict[int, float] = {}
    for path in result.paths:
        for members, cost in path.stations():
            best[len(members)] = min(cost, best.get(len(members), cost))
    return best
