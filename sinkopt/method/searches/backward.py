"""Worst-out greedy from the cover (the remark after Proposition 3)."""

from sinkopt.errors import Fix, SinkoptError
from sinkopt.method.bits import as_bits
from sinkopt.method.cover import cover_sinks
from sinkopt.method.search import Outcome, Search, Task
from sinkopt.method.steps import Path, Step
from sinkopt.method.ties import tied_for_least
from sinkopt.progress import report
from sinkopt.walk.memory import require_memory

MOST_COVER_NODES = 8000
RECORDED_STEPS = 300


def drop_from_cover(task: Task) -> Outcome:
    """Drop the sink that is missed least until K remain. The path holds the last 300 removals at most."""
    objective = task.objective
    members = cover_sinks(objective, task.ranking.cover, task.size)
    if len(members) == task.size:
        return Outcome([Path(objective, members, objective.cost(members), (), "cover")])
    _require_room(len(objective.sinks(members)))

    sinks, alive, drops = objective.shrinking(members), set(members), len(members) - task.size
    steps: list[Step] = []
    for done in range(drops):
        report("Dropping nodes from the cover", done / drops)
        recording = drops - done <= RECORDED_STEPS
        if recording and not steps:
            start, start_cost = tuple(sorted(alive)), sinks.cost
        tied = tied_for_least(sinks.costs_after())
        dropped, others, before = int(sinks.nodes[tied[0]]), sinks.nodes[tied[1:]], sinks.cost
        sinks.drop(tied[0])
        alive.remove(dropped)
        if recording:
            steps.append(
                Step(
                    objective,
                    task.ranking,
                    "drop",
                    tuple(sorted(alive)),
                    sinks.cost,
                    gain=before - sinks.cost,
                    line="drop",
                    dropped=dropped,
                    tied_bits=as_bits(others),
                )
            )
    return Outcome([Path(objective, start, start_cost, tuple(steps), "cover")])


def _require_room(nodes: int) -> None:
    if nodes > MOST_COVER_NODES:
        raise SinkoptError(
            f"Backward greedy keeps a table of all pairs of cover nodes, and this cover has {nodes:,} "
            f"(the limit is {MOST_COVER_NODES:,}). Use the extension method.",
            Fix("Use the extension method", {"method": "extension"}),
        )
    require_memory(16.0 * nodes**2, "Backward greedy", "Use the extension method.")


SEARCH = Search(
    name="backward",
    label="Backward from the cover",
    run=drop_from_cover,
    code={"start": "A ← a vertex cover", "drop": "until size K, drop the node missed least", "answer": "return A"},
)
