"""Ties: values of F within a relative 1e-9 are equal, and the earliest node or set wins."""

from collections.abc import Sequence
from typing import TypeVar

import numpy as np

from sinkopt.walk.factor.dense import Floats, Ints
from sinkopt.walk.updates.rounding import TOLERANCE

Value = TypeVar("Value", float, Floats)


def ceiling(cost: Value) -> Value:
    """The largest value that ties with `cost`."""
    return cost + TOLERANCE * cost


def beats(cost: float, other: float) -> bool:
    return bool(ceiling(cost) < other)


def tied_for_least(costs: Floats) -> Ints:
    """Flat positions of the least cost and of all that tie with it, earliest first."""
    return np.flatnonzero(costs <= ceiling(costs.min()))


def best_first(costs: Floats | Sequence[float], sets: Ints | Sequence[Sequence[int]]) -> Ints:
    """The order of sorted, equally large `sets` by cost, with tied sets in node order."""
    values = np.asarray(costs, dtype=float)
    if len(values) == 0:
        return np.empty(0, dtype=np.intp)
    order = np.argsort(values, kind="stable")
    ranked = values[order]
    past_its_ties = np.searchsorted(ranked, ceiling(ranked), side="right").tolist()
    # A group is its least value and what ties with that, so that a run of near ties cannot drift upwards.
    opens_group = np.zeros(len(values), dtype=bool)
    at = 0
    while at < len(values):
        opens_group[at] = True
        at = past_its_ties[at]
    group = np.empty(len(values), dtype=np.intp)
    group[order] = np.cumsum(opens_group)
    return np.lexsort((*np.asarray(sets).T[::-1], group))


def settled(costs: Floats | Sequence[float]) -> Floats:
    """To about eleven digits, for sorting, so that rounding seldom decides the order of equal values."""
    fractions, exponents = np.frexp(costs)
    return np.asarray(np.ldexp(np.round(fractions * 2**36), exponents - 36))
