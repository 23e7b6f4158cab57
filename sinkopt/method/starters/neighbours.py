"""The sets one node away from a drawn set, worked out ahead so that a page can open them without a server."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np

from sinkopt.method.starters.lattice import Lattice
from sinkopt.walk.chain import Members

_BEST_ADDITIONS = 3


@dataclass(frozen=True)
class Neighbour:
    """The set that adding or dropping `node` gives. The empty set has no `cost`."""

    node: int
    members: Members
    cost: float | None
    feasible: bool


def neighbours(lattice: Lattice, named: Collection[int]) -> dict[Members, list[Neighbour]]:
    """Each drawn set less each of its nodes, with each `named` node, and with the best few of all other nodes."""
    objective = lattice.result.objective
    found = {}
    for size in range(len(lattice.rows)):
        sets = [members for members in lattice.cells if len(members) == size]
        if not sets:
            continue
        after = objective.costs_after(sets) if size else objective.single_costs[None]
        for members, costs in zip(sets, after, strict=True):
            best = np.argsort(costs, kind="stable")[:_BEST_ADDITIONS].tolist()
            nodes = [node for node in dict.fromkeys([*best, *named]) if np.isfinite(costs[node])]
            grown = [tuple(sorted((*members, node))) for node in nodes]
            shrunk = [members[:i] + members[i + 1 :] for i in range(size)]
            without = objective.costs(shrunk).tolist() if size > 1 else [None] * size
            found[members] = [
                *_described(lattice, members, shrunk, without),
                *_described(lattice, nodes, grown, costs[nodes].tolist()),
            ]
    return found


def _described(
    lattice: Lattice, nodes: Sequence[int], sets: Sequence[Members], costs: Sequence[float | None]
) -> list[Neighbour]:
    return [Neighbour(*facts) for facts in zip(nodes, sets, costs, lattice.family.holds(sets), strict=True)]
