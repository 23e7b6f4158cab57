"""The paper's method (section 2.2): extend each starter greedily, and keep the best."""

from sinkopt.method.moves.growing import extend
from sinkopt.method.results.steps import by_outcome
from sinkopt.method.search import Outcome, Search, Task
from sinkopt.method.starters.choice import choose_starters


def extend_starters(task: Task) -> Outcome:
    starters = choose_starters(task.findings, task.ranking, task.request, task.greedy)
    paths = extend(task.objective, task.ranking, starters.sets, task.size)
    return Outcome(by_outcome(paths), starters, notices=starters.notices)


SEARCH = Search(
    name="extension",
    label="Extension (the paper's method)",
    run=extend_starters,
    code={
        "cover": "find a cover, and pad it to C nodes",
        "rank": "rank sets from 0 (worst node) to 1 (that cover)",
        "start": "starters ← smallest sets of rank ≥ ν",
        "add": "until size K, each adds its node of largest gain",
        "answer": "return the set with the least F",
    },
    by_starters=True,
)
