"""What it costs to replace each sink of an answer: F without it, and F with its best substitute."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sinkopt.method.objective import Objective
from sinkopt.method.ties import tied_for_least

_MOST_WORK = 1e8


@dataclass(frozen=True)
class Replacement:
    """What becomes of F when one sink is given up: `without` it, and with its best `substitute` in its place.

    `without` is ∞ for an only sink. There is no `substitute` if every other node is a sink or forbidden.
    """

    without: float
    substitute: int | None
    with_substitute: float


def replacements(objective: Objective, members: Sequence[int], forbidden: Sequence[int] = ()) -> dict[int, Replacement]:
    """For each of the added nodes, unless they are too many for that to be quick.

    An objective that keeps and forbids nothing can weigh kept sinks too, as `members`, given what is `forbidden`.
    """
    if not members or objective.work.swaps(len(members)) > _MOST_WORK:
        return {}
    dropped, swapped = objective.swaps(members)
    if len(members) == 1 and objective.kept:
        dropped = np.array([objective.opening_cost])
    swapped[:, list(forbidden)] = np.inf
    found = {}
    for node, without, costs in zip(members, dropped.tolist(), swapped, strict=True):
        substitute = int(tied_for_least(costs)[0]) if np.isfinite(costs).any() else None
        found[node] = Replacement(without, substitute, float(costs.min()))
    return found
