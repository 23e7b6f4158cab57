"""The optimum, by an anytime search: the best set known and a lower bound close in until they meet or time is up."""

import math
import time
from collections.abc import Generator, Iterator
from contextlib import closing
from dataclasses import replace

from sinkopt.method.bounds.optimum import MOST_OPTIMA
from sinkopt.method.bounds.proof import Proof
from sinkopt.method.budget import Budget
from sinkopt.method.results.steps import Path, Step
from sinkopt.method.results.verdict import PROVING, Closing, rounded, standing, wording
from sinkopt.method.search import Outcome, Search, Task
from sinkopt.method.searches.exchange import exchange_from_results
from sinkopt.method.ties import beats
from sinkopt.notices import Notice
from sinkopt.progress import Stop, WatcherInterrupt, relaying

# Up to so many sets, the plain search first gets so many seconds. It prunes all but a tenth to a thousandth.
_FIRST_TRIES = ((3e7, 3.0), (3e10, 0.45), (math.inf, 0.08))
_FIRST_TRIES_IF_DIRECTED = ((3e7, 3.0), (1e13, 1.0), (math.inf, 0.25))  # there is no quick bound to turn to
_FIRST_BOUND_YIELDS = 4  # after which the bound is within a few percent of where it ends


class _TimeIsUp(BaseException):
    """The signal that ends work which keeps no budget. It is no Exception, so that no handler swallows it."""


def prove_optimum(task: Task) -> Outcome:
    proof = task.findings.records.add(task.greedy.members, task.greedy.cost)
    seconds = task.request.time_limit
    deadline = task.started + seconds
    path = task.greedy
    stopped = False

    def watch_the_clock(_phase: str, _fraction: float | None) -> tuple[str, float]:
        elapsed = time.monotonic() - task.started
        if elapsed > seconds:
            raise _TimeIsUp
        proof.note_moment(before + elapsed)
        return Closing(proof.history, can_rise, wording(task.objective)), elapsed / seconds

    proof.begin(task.ranking, task.greedy)
    proof.checked = True
    can_rise = proof.can_tighten
    before = proof.history[-1].seconds if proof.history else 0.0
    try:
        with relaying(watch_the_clock), closing(_closing_in(task, proof, deadline)) as paths:
            for path in paths:
                proof.offer(path.members, path.cost)
    except _TimeIsUp:
        pass
    except WatcherInterrupt:
        raise
    except (Stop, KeyboardInterrupt):
        stopped = True
    proof.note_moment(before + time.monotonic() - task.started)
    task.findings.records.keep_one_tree(proof)
    notices = _notices(task, proof, stopped, in_time=time.monotonic() < deadline)
    return Outcome([_to_the_best(task, path, proof)], optimum=proof.known, notices=notices)


def _closing_in(task: Task, proof: Proof, deadline: float) -> Generator[Path, None, None]:
    """Yields each path that the answer may start from: greedy's swaps, then the exchanges' best.

    The plain search goes first, since it is quickest where it is quick. Exchanges wait for the first bound, and for
    any proof that would take no longer than they do. A short time limit shortens every wait.
    """
    budget = Budget(PROVING, deadline=deadline)
    second = min(1, task.request.time_limit / 4)

    def for_seconds(seconds: float) -> Budget:
        return Budget(PROVING, deadline=min(deadline, time.monotonic() + seconds))

    def exchanges() -> Iterator[Path]:
        if not (proof.exchanged or proof.finished):
            yield exchange_from_results(task).paths[0]
            proof.exchanged = True

    yield proof.polish(task.ranking, task.greedy, for_seconds(0.3 * second))
    if not proof.can_tighten:
        if not proof.exchanged:
            proof.try_every_set(for_seconds(second * (3 if proof.has_few_sets else 0.5)))
        yield from exchanges()
        proof.try_every_set(budget)
        return

    if not proof.exchanged:
        tries = _FIRST_TRIES if task.objective.chain.symmetric else _FIRST_TRIES_IF_DIRECTED
        first_try = next(seconds for most, seconds in tries if proof.sets <= most)
        proof.try_every_set(for_seconds(second * first_try))
    began = time.monotonic()
    may_try_again = proof.has_few_sets
    with closing(proof.tightening(task.ranking, budget)) as tightening:
        for done, _ in enumerate(tightening, 1):
            waited = (time.monotonic() - began) / second
            has_first_bound = done >= _FIRST_BOUND_YIELDS
            if may_try_again and has_first_bound and waited > 0.5:
                may_try_again = False
                if proof.is_weak:
                    proof.try_every_set(for_seconds(min(5, 0.4 * (deadline - time.monotonic()))))
            if proof.finished:
                return
            if waited > 1 and (has_first_bound or 2 * waited * second > task.request.time_limit):
                yield from exchanges()


def _to_the_best(task: Task, path: Path, proof: Proof) -> Path:
    """The path, with a jump to each better set that was met. Of tied optima, the earliest is the answer."""
    jumps = [(members, cost) for members, cost in proof.pool.improvements if beats(cost, path.cost)]
    best = min(proof.pool.sets.items())
    last = jumps[-1][0] if jumps else path.members
    if last != best[0]:
        jumps = [*jumps[:-1], best]
    for members, cost in jumps:
        jump = Step(task.objective, task.ranking, "jump", members, cost, gain=path.cost - cost, line="jump")
        path = replace(path, steps=(*path.steps, jump))
    return path


def _notices(task: Task, proof: Proof, stopped: bool, in_time: bool) -> list[Notice]:
    known = proof.known
    words = wording(task.objective)
    if known.complete:
        return []
    if known.proved:
        return [Notice("cap", f"More sets may tie for {words.optimum} than are listed (at most {MOST_OPTIMA}).")]
    ending = f"ran out of time ({task.request.time_limit:g} s)"
    if stopped:
        ending = "was stopped"
    elif in_time:
        ending = "cannot hold so many candidates"
    early = "" if proof.exchanged else ", before it had tried exchanges"
    text = (
        f"Unproved: the search {ending}{early}. These are the best sinks found; "
        f"{words.optimum} has F of at least {rounded(known.lower_bound, 6, up=False)}."
    )
    return standing([Notice("stopped" if stopped else "unproved", text)], task.objective, known)


SEARCH = Search(
    name="exact",
    label="Exact optimum",
    run=prove_optimum,
    code={
        "start": "A ← a good set, as exchanges start from",
        "swap": "while a swap lowers F, take the best one",
        "jump": "search every set that bounds cannot rule out",
        "answer": "return A",
    },
    proves=True,
)
