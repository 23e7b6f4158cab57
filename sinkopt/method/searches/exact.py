"""The optimum, by an anytime search: the best set known and a lower bound close in until they meet or time is up."""

import time
from collections.abc import Generator, Iterator
from contextlib import closing
from dataclasses import replace

from sinkopt.method.bounds.optimum import MOST_OPTIMA
from sinkopt.method.bounds.proof import Proof
from sinkopt.method.budget import Budget
from sinkopt.method.search import Outcome, Search, Task
from sinkopt.method.searches.exchange import exchange_from_results
from sinkopt.method.steps import Path, Step
from sinkopt.method.ties import beats
from sinkopt.method.verdict import PROVING, Closing, rounded, standing
from sinkopt.notices import Notice
from sinkopt.progress import Stop, WatcherInterrupt, relaying

# The plain search finishes so few sets in a second or two. It prunes a factor of 10 to 1,000 of the others.
_FEW_SETS, _SETS_WITHIN_REACH = 3e7, 3e10


class _TimeIsUp(BaseException):
    """Ends work that keeps no budget of ours. Not an Exception, so that no handler on the way swallows it."""


def prove_optimum(task: Task) -> Outcome:
    proof, seconds = task.findings.proof(task.greedy.members, task.greedy.cost), task.request.time_limit
    deadline, path, stopped = task.started + seconds, task.greedy, False

    def watch_the_clock(_stage: str, _fraction: float | None) -> tuple[str, float]:
        elapsed = time.monotonic() - task.started
        if elapsed > seconds:
            raise _TimeIsUp
        proof.mark(before + elapsed)
        return Closing(proof.history), elapsed / seconds

    proof.begin(task.ranking, task.greedy)
    proof.sought = True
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
    proof.mark(before + time.monotonic() - task.started)
    task.findings.keep_one_tree()
    notices = _notices(task, proof, stopped, in_time=time.monotonic() < deadline)
    return Outcome([_to_the_best(task, path, proof)], optimum=proof.known, notices=notices)


def _closing_in(task: Task, proof: Proof, deadline: float) -> Generator[Path, None, None]:
    """Yields each path that the answer may start from: greedy's swaps, then the exchanges' best.

    Exchanges wait for the quick bound, and for any proof that would take no longer than they do.
    """
    budget, second = Budget(PROVING, deadline=deadline), min(1, task.request.time_limit / 4)
    yield proof.polish(task.ranking, task.greedy, budget)
    if not proof.exchanged:
        proof.try_every_set(Budget(PROVING, deadline=min(deadline, time.monotonic() + second * _first_try(proof))))
    exchanges_due = time.monotonic() + second

    def exchanges() -> Iterator[Path]:
        if not (proof.exchanged or proof.finished):
            yield exchange_from_results(task).paths[0]
            proof.exchanged = True

    if proof.can_tighten:
        with closing(proof.tightening(task.ranking, budget)) as tightening:
            for _ in tightening:
                if time.monotonic() > exchanges_due:
                    yield from exchanges()
    else:
        yield from exchanges()
        proof.try_every_set(budget)


def _first_try(proof: Proof) -> float:
    """The seconds that the plain search gets before anything else is tried."""
    if proof.sets <= _FEW_SETS or not proof.can_tighten:
        return 3
    return 0.45 if proof.sets <= _SETS_WITHIN_REACH else 0.08


def _to_the_best(task: Task, path: Path, proof: Proof) -> Path:
    """The path, with a jump to each better set that was met. Of tied optima, the earliest is the answer."""
    jumps = [(members, cost) for members, cost in proof.pool.improvements if beats(cost, path.cost)]
    best = min(proof.pool.sets.items())
    if (jumps[-1][0] if jumps else path.members) != best[0]:
        jumps = [*jumps[:-1], best]
    for members, cost in jumps:
        jump = Step(task.objective, task.ranking, "jump", members, cost, gain=path.cost - cost, line="jump")
        path = replace(path, steps=(*path.steps, jump))
    return path


def _notices(task: Task, proof: Proof, stopped: bool, in_time: bool) -> list[Notice]:
    known = proof.known
    if known.complete:
        return []
    if known.proved:
        return [Notice("cap", f"More sets may tie for the optimum than are listed (at most {MOST_OPTIMA}).")]
    ending = f"ran out of time ({task.request.time_limit:g} s)"
    if stopped:
        ending = "was stopped"
    elif in_time:
        ending = "cannot hold so many candidates"
    early = "" if proof.exchanged else ", before it had tried exchanges"
    text = (
        f"Unproved: the search {ending}{early}. These are the best sinks found; "
        f"the optimum has F of at least {rounded(known.lower_bound, 6, up=False)}."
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
