"""Hitting times h (4) for one set of sinks, to full accuracy."""

from collections.abc import Sequence

import numpy as np

from sinkopt.walk.chain import Chain
from sinkopt.walk.factor.dense import Floats, Ints
from sinkopt.walk.factor.green import Green
from sinkopt.walk.factor.laplacian import factorise_grounded
from sinkopt.walk.updates.bordered import Bordered

_BORDER_LIMIT = 300


def direct_hitting_times(chain: Chain, sinks: Sequence[int] | Ints) -> Floats:
    """h from a factorisation of its own, grounded at the sinks."""
    if len(sinks) == chain.size:
        return np.zeros(chain.size)
    return factorise_grounded(chain, sinks).solve(chain.degrees)


def refined_hitting_times(green: Green, added: Sequence[int]) -> Floats | None:
    """h from g, refined against (4) itself until it stops changing. None where it does not settle."""
    if not 0 < len(added) <= _BORDER_LIMIT or np.isinf(green.noise[list(added)]).any():
        return None
    bordered = Bordered(green, added)
    times = bordered.apply(green.degrees)
    for _ in range(4):
        correction = bordered.apply(green.degrees - green.laplacian_of(times))
        times += correction
        if (np.abs(correction) <= 1e-11 * times).all():
            return times
    return None


def hitting_time_variances(chain: Chain, sinks: Sequence[int], times: Floats) -> Floats:
    """The variance of each node's number of steps, given their means h.

    The mean squares solve (4) with 2h − 1 in the place of 1. Kemeny and Snell, "Finite Markov Chains", chapter 3.
    """
    squares = factorise_grounded(chain, sinks, once=True).solve(chain.degrees * np.maximum(2 * times - 1, 0))
    variances = squares - times**2
    return np.where(variances > 1e-12 * squares, variances, 0)
