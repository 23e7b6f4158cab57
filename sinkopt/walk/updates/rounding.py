"""How far rounding can move a value of F that comes from updates, and when that is too far.

Every entry of an inverse is known to a few units in its last place. F(A) and the gains are sums of those
entries, weighted by walkers (S in all) and by weight (vol in all), so updating from one sink a leaves an
absolute error of at most ROUNDING · (F(ground) + S · vol · g_aa). Updating from a set's own inverse, such as
the kept sinks', leaves ROUNDING · F of that set. Both hold only while the pivots keep some digits; otherwise
the noise is infinite.
"""

import numpy as np

TOLERANCE = 1e-9
"""Values of F within this fraction of each other are equal."""

ROUNDING = 16 * float(np.finfo(float).eps)
"""`test_the_noise_bounds_the_true_error` holds this against exact fractions."""

WORST_PIVOT_ERROR = 1e-3

MARGIN = 1e-9
"""What is taken off a lower bound, as a share of its largest terms. They are known to 1e-11 of themselves or better."""


def pick_tolerance(nodes: int) -> float:
    """The noise under which a pick or a swap is left to updates. Proofs always keep to `TOLERANCE`.

    On a large graph a factorisation at every step would cost far more starters than so close a call justifies.
    """
    return TOLERANCE if nodes <= 200 else 1e-7
