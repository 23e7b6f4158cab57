"""When a graph's loops are part of its walk. The readers and the walk share this one rule."""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import ArrayLike

ROUNDED = 0.010001
"""How far from 1 a row of probabilities may sum. Three thirds are often written 0.33."""


def sums_to_one(weight_out: ArrayLike) -> bool:
    """Whether the weights out of each node, loops included, are a Markov chain's. An absorbing state may have none."""
    sums = np.asarray(weight_out, dtype=float)
    return bool(sums.any() and ((sums == 0) | (np.abs(sums - 1) <= ROUNDED)).all())


def is_chain(states: int, steps: Iterable[tuple[int, float | None]]) -> bool:
    """Whether a file is plainly meant as a Markov chain, given each step's state and weight.

    Weights that are all 1, or the arcs out of a single node, sum to 1 by chance.
    """
    sums = [0.0] * states
    has_fractions = False
    for state, weight in steps:
        if weight is None or not 0 <= weight <= 1 + ROUNDED:
            return False
        sums[state] += weight
        has_fractions = has_fractions or 0 < weight < 1
    return has_fractions and sums_to_one(sums) and states - sums.count(0) > 1


def why_no_chain(labels: Sequence[object], weight_out: ArrayLike) -> str:
    return f"{worst_sum(labels, weight_out)}, so this is no Markov chain."


def worst_sum(labels: Sequence[object], weight_out: ArrayLike) -> str:
    """A clause on the node whose weights are furthest from summing to 1."""
    sums = np.asarray(weight_out, dtype=float)
    node = int(np.argmax(np.where(sums == 0, 0, np.abs(sums - 1))))
    return f"The weights out of {labels[node]} sum to {sums[node]:g}"


def keeps_loops(asked: bool | None, directed: bool, weight_out: ArrayLike) -> bool:
    """As asked or, by default, only in a Markov chain."""
    if asked is not None:
        return asked
    return directed and sums_to_one(weight_out)
