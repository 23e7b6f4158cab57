"""Worst-out greedy from the cover (the remark after Proposition 3)."""

from typing import NamedTuple

from sinkopt.errors import Fix, SinkoptError
from sinkopt.method.bits import as_bits
from sinkopt.method.cover import cover_sinks
from sinkopt.method.objective import Objective
from sinkopt.method.results.steps import Path, Step
from sinkopt.method.search import Outcome, Search, Task
from sinkopt.method.ties import tied_for_least
from sinkopt.progress import report
from sinkopt.walk.chain import Members
from sinkopt.walk.factor.memory import require_memory

MOST_COVER_NODES = 8000
RECORDED_STEPS = 300


class _Drop(NamedTuple):
    """One node taken out of the set, with F before and after."""

    node: int
    before: float
    after: float
    tied_bits: bytes


def drop_from_cover(task: Task) -> Outcome:
    """Drop the sink that is missed least until K remain. The path holds the last 300 removals at most."""
    objective = task.objective
    members = cover_sinks(objective, task.ranking.cover, task.size)
    if len(members) == task.size:
        return Outcome([Path(objective, members, objective.cost(members), (), "cover")])
    _require_table_fits(len(objective.sinks(members)))

    drops = task.findings.memo.recall("descent", members, lambda: _descent(objective, members))
    drops = drops[: len(members) - task.size]
    alive = set(members).difference(drop.node for drop in drops[:-RECORDED_STEPS])
    start = tuple(sorted(alive))
    recorded = drops[-RECORDED_STEPS:]
    steps = []
    for node, before, after, tied_bits in recorded:
        alive.remove(node)
        left = tuple(sorted(alive))
        gain = before - after
        steps.append(
            Step(
                objective, task.ranking, "drop", left, after, gain=gain, line="drop", dropped=node, tied_bits=tied_bits
            )
        )
    return Outcome([Path(objective, start, recorded[0].before, tuple(steps), "cover")])


def _descent(objective: Objective, members: Members) -> list[_Drop]:
    """All the way down to one node. The last drops cost least, and one descent then serves every K."""
    sinks = objective.shrinking(members)
    drops = []
    for done in range(len(members) - 1):
        report("Dropping nodes from the cover", done / len(members))
        tied = tied_for_least(sinks.costs_after())
        node = int(sinks.nodes[tied[0]])
        others = sinks.nodes[tied[1:]]
        before = sinks.cost
        sinks.drop(tied[0])
        drops.append(_Drop(node, before, sinks.cost, as_bits(others)))
    return drops


def _require_table_fits(nodes: int) -> None:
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
    settings=("c",),
    code={"start": "A ← a vertex cover", "drop": "until size K, drop the node missed least", "answer": "return A"},
)
