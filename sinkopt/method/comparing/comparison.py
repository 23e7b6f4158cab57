"""Every search and shortcut on one objective."""

import threading
import time
from collections import deque
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

import numpy as np

from sinkopt.errors import SinkoptError
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.comparing.shortcuts import SHORTCUTS, Shortcut
from sinkopt.method.findings.findings import Findings
from sinkopt.method.guarantees.measures import Guarantees, measure_guarantees
from sinkopt.method.objective import Objective
from sinkopt.method.request import STARTERS, Request
from sinkopt.method.results.result import Result
from sinkopt.method.search import Search
from sinkopt.method.searches import SEARCHES, greedy
from sinkopt.method.solver import find_sinks
from sinkopt.method.ties import beats
from sinkopt.method.work import BRIEF_WORK
from sinkopt.notices import Notice
from sinkopt.progress import relaying, report
from sinkopt.walk.chain import Members

BEST_KNOWN = "Best known"
_SEARCHES_BEFORE_SHORTCUTS = 5
"""Saved work names an entry by its place, so a search that is added comes after the shortcuts."""
_MOST_UNBROKEN = 30
_CURVE_CHECK_SHARE = 0.5


@dataclass(frozen=True)
class Entry:
    """One way of choosing sinks: a `search`, or a shortcut. `curve` is its F for each number of added nodes.

    One that cannot run has only a `refusal`, and one that has yet to run is `pending`. `seconds` leave out the
    factorisation and the staircase, which all the searches share. The search that was asked for also has its members
    in the order `picked`, which numbers them on every page. A random set is the median of so many `draws`.
    """

    name: str
    search: Search | None = None
    members: Members = ()
    cost: float | None = None
    seconds: float | None = None
    curve: dict[int, float] = field(default_factory=dict)
    refusal: str = ""
    notices: tuple[Notice, ...] = ()
    pending: bool = False
    picked: Members = ()
    draws: int = 1


class _TimeIsUp(BaseException):
    """The signal that ends `Comparison.begin`. It is no Exception, so that no handler on the way swallows it."""


def curve_sizes(objective: Objective, size: int) -> list[int]:
    """The smaller sizes at which a search that does not only add nodes is run again."""
    points = min(size, 10 if objective.nodes <= 1500 else 3)
    return sorted({round(point) for point in np.linspace(1, size, points)} - {size})


class Comparison:
    """Every search and shortcut run on one request, a step at a time, the quickest first.

    It fills in the `entries` and the method's `guarantees`.

    A step can be cut off by any exception, and is then taken again. Every set goes into the record. The entry of a
    search that proves stays empty, for `from_the_record` to fill.
    """

    def __init__(self, findings: Findings, request: Request) -> None:
        self.findings = findings
        self.request = request
        self.size = request.k - len(findings.objective.kept)
        self.entries: list[Entry] = []
        self.guarantees: Guarantees | str | None = None
        """A refusal if the method has no answer, and None until its step is taken."""
        self._smaller = curve_sizes(findings.objective, self.size)
        self._lock = threading.RLock()  # abandoned work may still be running in another thread

        first: list[Callable[[], None]] = []
        quick: list[Callable[[], None]] = []
        self._slow: list[Callable[[], None]] = []
        shortcuts: list[Callable[[], None]] = []
        for number, search in enumerate(SEARCHES.values(), 1):
            own = replace(request, method=search.name)
            if search.proves:
                self.entries.append(Entry(search.title, search))
            elif search.by_starters:
                for kind in STARTERS:
                    step = self._planned(f"{search.title}: {kind}", replace(own, starters=kind))
                    if kind == request.starters:
                        first.append(step)
                    else:
                        quick.append(step)
            elif search is greedy.SEARCH:
                first.insert(0, self._planned(search.title, own))
            else:
                self._slow.append(self._planned(search.title, own))
            if number == _SEARCHES_BEFORE_SHORTCUTS:
                shortcuts = [self._planned(name) for name in SHORTCUTS]
        self._steps = deque([*first, *shortcuts, *quick, self._check_briefly, self._measure_guarantees, *self._slow])

    @property
    def steps_left(self) -> int:
        return len(self._steps)

    def finish(self) -> None:
        while self._steps:
            self.go_on()

    def begin(self, seconds: float) -> None:
        """Classic greedy, which is the yardstick, and as much more as fits in so much processor time."""
        deadline = time.thread_time() + seconds
        earliest = time.monotonic() + seconds

        def watch_the_clock(phase: str, fraction: float | None) -> tuple[str, float | None]:
            if time.monotonic() >= earliest and time.thread_time() >= deadline:  # the second is slow to read
                raise _TimeIsUp
            return phase, fraction

        self._step()
        with suppress(_TimeIsUp), relaying(watch_the_clock):
            self.finish()

    def go_on(self) -> None:
        """Until there is a slow search's entry to show, or such a search comes next."""
        with self._lock:
            self._step()
            while self._steps and self._steps[0] not in self._slow:
                self._step()

    def _step(self) -> None:
        if self._steps:
            report("Comparing the methods")
            self._steps[0]()
            self._steps.popleft()

    def _planned(self, name: str, request: Request | None = None) -> Callable[[], None]:
        """Holds a place for a search, or without a `request` for a shortcut. Returns the step that fills it."""
        place = len(self.entries)
        self.entries.append(Entry(name, pending=True))

        def step() -> None:
            if request is None:
                self.entries[place] = _shortcut(name, self.findings, self.size, self._smaller)
            else:
                self.entries[place] = _searched(name, self.findings, request, self._smaller, request == self.request)

        return step

    def _check_briefly(self) -> None:
        ranking = self.findings.covers.ranking(self.request)
        for size in (*self._smaller, self.size):
            self.findings.records.check(ranking, size, BRIEF_WORK)

    def _measure_guarantees(self) -> None:
        try:
            result = find_sinks(self.findings, replace(self.request, method="extension"))
        except SinkoptError as error:
            self.guarantees = str(error)
        else:
            found = measure_guarantees(result, self.findings.records.at(self.size))
            self.guarantees = replace(found, result=replace(result, paths=result.paths[:1]))  # the rest take megabytes


def compare(findings: Findings, request: Request) -> Comparison:
    comparison = Comparison(findings, request)
    comparison.finish()
    return comparison


def from_the_record(entries: Sequence[Entry], optima: Mapping[int, Optimum]) -> list[Entry]:
    """With the best known at each size in place of a search that proves. Of tied sets it takes another entry's."""
    best = optima[max(optima)]
    tied = (entry.members for entry in entries if entry.cost is not None and not beats(best.cost, entry.cost))
    members = next(tied, best.sets[0])
    curve = {size: found.cost for size, found in optima.items()}
    return [
        Entry(entry.name if best.proved else BEST_KNOWN, entry.search, members, best.cost, curve=curve)
        if entry.search and entry.search.proves
        else entry
        for entry in entries
    ]


def check_smaller_sizes(findings: Findings, request: Request) -> None:
    """A shorter check at each smaller size, for the band under the curves."""
    ranking = findings.covers.ranking(request)
    for size in unchecked_sizes(findings, request):
        findings.records.check(ranking, size, _CURVE_CHECK_SHARE * findings.objective.work.check)


def unchecked_sizes(findings: Findings, request: Request) -> list[int]:
    sizes = curve_sizes(findings.objective, request.k - len(findings.objective.kept))
    work = _CURVE_CHECK_SHARE * findings.objective.work.check
    return [size for size in sizes if findings.records.needs_check(size, work)]


def _searched(name: str, findings: Findings, request: Request, smaller: Sequence[int], is_asked_for: bool) -> Entry:
    """A search that only adds nodes has its whole curve in its paths. Any other is run again at each size."""
    start = time.perf_counter() + findings.memo.spared
    try:
        result = find_sinks(findings, request)
    except SinkoptError as error:
        return Entry(name, SEARCHES[request.method], refusal=str(error))
    seconds = time.perf_counter() + findings.memo.spared - start
    if result.paths[0].grows:
        curve = best_by_size(result)
        stations = (station for path in result.paths for station in path.stations())
        leaders = {len(members): members for members, cost in stations if cost == curve[len(members)]}
        for size in leaders.keys() & smaller:
            findings.records.enter(leaders[size])
    else:
        kept = len(result.kept)
        curve = {size: find_sinks(findings, replace(request, k=kept + size, nu=None)).cost for size in smaller}
    curve[result.size] = result.cost
    entry = Entry(name, result.search, result.paths[0].members, result.cost, seconds, curve, notices=result.notices)
    return replace(entry, picked=result.members) if is_asked_for else entry


def _shortcut(name: str, findings: Findings, size: int, smaller: Sequence[int]) -> Entry:
    objective = findings.objective
    start = time.perf_counter()
    shortcut = Shortcut(name, objective, size)
    members = shortcut.members(size)
    cost = findings.records.enter(members)
    seconds = time.perf_counter() - start
    between = set(range(1, min(size, _MOST_UNBROKEN))).difference(smaller)
    curve = {point: objective.cost(shortcut.members(point)) for point in between}
    curve |= {point: findings.records.enter(shortcut.members(point)) for point in smaller} | {size: cost}
    return Entry(name, None, members, cost, seconds, curve, draws=shortcut.draws)


def best_by_size(result: Result) -> dict[int, float]:
    """The least F that any of the result's paths has at each size."""
    best: dict[int, float] = {}
    for path in result.paths:
        for members, cost in path.stations():
            best[len(members)] = min(cost, best.get(len(members), cost))
    return best
