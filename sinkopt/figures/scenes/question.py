"""The question, before any search: walkers on their way to a plausible set of sinks that is not the answer."""

import contextlib

from sinkopt.errors import SinkoptError, count
from sinkopt.figures.scenes.frames import walks
from sinkopt.figures.scenes.types import Question
from sinkopt.method.comparing.shortcuts import at_random, by_degree
from sinkopt.method.results.digits import number
from sinkopt.method.results.result import Result
from sinkopt.method.ties import beats

_MOST_NODES = 40
_TRIES = {"The squares are on well-connected nodes": by_degree, "The squares were placed at random": at_random}


def question(result: Result) -> Question | None:
    """None where walkers would be too many or too slow to follow, or where no first try is worse than the answer."""
    objective = result.objective
    if objective.nodes > _MOST_NODES or not objective.is_the_papers:
        return None
    nodes = "node" if result.k == 1 else count(result.k, "node")
    for how, order in _TRIES.items():
        members = tuple(sorted(order(objective)[: result.size]))
        cost = objective.cost(members)
        if not beats(result.cost, cost):
            continue
        with contextlib.suppress(SinkoptError):
            return {
                "heading": f"Which {nodes} do random walkers reach soonest?",
                "lead": f"{how}, and give F = {number(cost, 4)}. Can you do better?",
                "text": "A walker leaves each node and steps at random until it meets a square. "
                "F is the total of their steps, on average.",
                "highlights": {"sinks": members, "numbered": False, "walks": walks(objective, members)},
            }
    return None
