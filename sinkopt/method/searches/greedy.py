"""Classic greedy. Every result carries it for comparison, so the task has it already."""

from sinkopt.method.search import Outcome, Search, Task


def take_greedy(task: Task) -> Outcome:
    return Outcome([task.greedy])


SEARCH = Search(
    name="greedy",
    label="Classic greedy",
    run=take_greedy,
    code={
        "start": "A ← the best single node",
        "add": "until size K, add the node of largest gain",
        "answer": "return A",
    },
    settings=(),
)
