"""The paper's closing proposal: improve the other searches' results by exchanging single nodes."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from sinkopt.errors import SinkoptError
from sinkopt.method.comparing.shortcuts import by_single_cost
from sinkopt.method.moves.growing import extend, steps_afresh
from sinkopt.method.moves.swapping import swap_until_stuck
from sinkopt.method.results.steps import Path, by_outcome
from sinkopt.method.search import Outcome, Search, Task
from sinkopt.method.searches.backward import drop_from_cover
from sinkopt.method.searches.extension import extend_starters
from sinkopt.method.starters.choice import affordable_starters
from sinkopt.method.ties import beats
from sinkopt.method.work import CALL
from sinkopt.notices import Notice
from sinkopt.walk.factor.forecast import GAIN_SECONDS, Forecaster, is_long

_MOST_STARTS = 200
_WORK = 2e6
_SECONDS_FOR_WORK = GAIN_SECONDS / 2  # a swap's work is one large product, which is quicker than as many gains
_WAY_ON = "The extension method or a smaller K would be quicker."


def run_exchanges(task: Task) -> Outcome:
    """No clock ends them here, as one does in a proof, so long work is foretold."""
    return exchange_from_results(task, foretelling=True)


def exchange_from_results(task: Task, foretelling: bool = False) -> Outcome:
    """Start from the results of the extensions, of classic greedy and of backward greedy, as far as each runs."""
    extended = Outcome([])
    try:
        extended = extend_starters(task)
    except SinkoptError as error:
        refusal = [Notice("cap", f"Exchanges start without the starters' extensions. {error}")]
    else:
        refusal = []
    starts, _, notices = starts_for_exchanges(task, extended.paths)
    if foretelling:
        paths = swap_until_stuck(task.objective, task.ranking, starts, before_each_start=_SwapCounter(task, starts))
    else:
        paths = swap_until_stuck(task.objective, task.ranking, starts)
    return Outcome(by_outcome(paths), extended.starters, notices=[*refusal, *notices, *extended.notices])


class Starts(NamedTuple):
    """The `paths` at whose ends exchanges start, and all that were `followed` to find them."""

    paths: list[Path]
    followed: list[Path]
    notices: list[Notice]


def starts_for_exchanges(task: Task, extended: Sequence[Path]) -> Starts:
    """Given the starters' extensions.

    A high ν can leave two or three starters that all end in one local optimum (karate at K = 8 does), so the
    best single nodes are extended as well.
    """
    objective = task.objective
    most = _most_starts(task)
    notices = []
    singles = [(node,) for node in by_single_cost(objective)[:most]]
    followed = [*extended, *extend(objective, task.ranking, singles, task.size)]
    grown = _distinct(by_outcome(followed))
    if len(grown) > most:
        notices.append(
            Notice("cap", f"Exchanges start from the best {most} of the extensions' {len(grown):,} results.")
        )
    others = [task.greedy]
    try:
        others += [replace(path, origin="backward") for path in drop_from_cover(task).paths]
    except SinkoptError:
        text = "Exchanges start without backward greedy's result: the cover is too large for it."
        notices.append(Notice("cap", text))
    starts = _distinct([*(replace(path, origin="extension") for path in grown[:most]), *others])
    return Starts(starts, [*followed, *others], notices)


class _SwapCounter:
    """Tells how long the swaps will take, from how many the starts so far have needed.

    Nothing else foretells that: among hubs few sinks move at all, and on a path each creeps a hundred times. So before
    the first start it can only count the sinks that some swap would improve on, which mostly do move.
    """

    def __init__(self, task: Task, starts: Sequence[Path]) -> None:
        self._task = task
        self._starts = starts
        self._seconds_for_a_set = _SECONDS_FOR_WORK * (2 * CALL + task.objective.work.swaps(task.size))
        self._forecaster = Forecaster(f"Exchanging among {task.size:,} sinks", _WAY_ON)

    def __call__(self, starts_done: int, sets_tried: int) -> None:
        seconds_for_a_swap_each = self._seconds_for_a_set * (len(self._starts) - starts_done)
        if starts_done:
            self._forecaster.still_needs(seconds_for_a_swap_each * sets_tried / starts_done)
        elif is_long(seconds_for_a_swap_each * self._task.size):
            first = self._starts[0]
            _, swapped = self._task.objective.swaps(first.members)
            newcomers = {int(costs.argmin()) for costs in swapped if beats(costs.min(), first.cost)}
            self._forecaster.at_least(seconds_for_a_swap_each * len(newcomers))


def _most_starts(task: Task) -> int:
    most = min(_MOST_STARTS, int(_WORK / (task.objective.nodes * task.size)))
    if steps_afresh(task.greedy):
        most = min(most, affordable_starters(task.greedy) // 2)
    return max(5, most)


def _distinct(paths: list[Path]) -> list[Path]:
    first = {path.members: path for path in reversed(paths)}
    return [path for path in paths if first[path.members] is path]


SEARCH = Search(
    name="exchange",
    label="Exchanges",
    run=run_exchanges,
    code={
        "start": "starts ← results of extension, greedy, backward",
        "swap": "while a swap lowers F, each takes its best one",
        "answer": "return the set with the least F",
    },
)
