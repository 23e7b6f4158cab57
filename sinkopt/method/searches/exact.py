"""The optimum, proved by branch and bound within a time limit."""

from sinkopt.method.bounds.optimum import MOST_OPTIMA, find_optimum
from sinkopt.method.budget import Budget
from sinkopt.method.search import Outcome, Search, Task
from sinkopt.notices import Notice


def prove_optimum(task: Task) -> Outcome:
    seconds = task.request.time_limit
    budget = Budget("Proving the optimum", seconds=seconds)
    optimum, path = find_optimum(task.objective, task.ranking, task.greedy, budget)
    task.findings.learn(optimum)
    notices = []
    if not optimum.proved:
        text = (
            f"Unproved: the search could not finish within its limits ({seconds:g} s). These are "
            f"the best sinks found; the optimum has F of at least {optimum.lower_bound:,.6g}."
        )
        notices.append(Notice("unproved", text))
    elif not optimum.complete:
        notices.append(Notice("cap", f"More sets may tie for the optimum than are listed (at most {MOST_OPTIMA})."))
    return Outcome([path], optimum=optimum, notices=notices)


SEARCH = Search(
    name="exact",
    label="Exact optimum",
    run=prove_optimum,
    code={
        "start": "A ← classic greedy's set",
        "swap": "while a swap lowers F, take the best one",
        "jump": "search every set that bounds cannot rule out",
        "answer": "return A",
    },
    proves=True,
)
