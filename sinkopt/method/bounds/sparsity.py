"""The projection on the tight bound's second set: no negative entry, a corner of 1, and Σ μ_i² / Y_ii ≤ K.

Only the border μ and the diagonal need more than clipping. Let them stand at p and q, and give the last constraint
a multiplier 2t. Then each node moves to μ_i = p − tr and Y_ii = q + tr², where its ratio r = μ_i / Y_ii solves

    t r³ + (q + t) r = p.
"""

import numpy as np
from numpy.typing import NDArray

from sinkopt.walk.factor.dense import Floats

Singles = NDArray[np.float32]

_MOST_TRIES = 20


class Sparsity:
    """The projection for K = `picks`. It finds t by Newton's method, from where the last projection left it."""

    def __init__(self, picks: int) -> None:
        self._picks = picks
        self._t = 0.1

    def nearest(self, matrix: Singles) -> Singles:
        nearest = np.maximum(matrix, 0)
        nearest[0, 0] = 1
        live = 1 + np.flatnonzero(matrix[0, 1:] > 0)
        shares = matrix[0, live].astype(float)
        squares = matrix[live, live].astype(float)
        if (squares > 0).all() and (shares**2 / squares).sum() <= self._picks:
            return nearest
        for _ in range(_MOST_TRIES):
            t = self._t
            ratios = _positive_root(squares / t + 1, shares / t)
            moved = np.maximum(shares - t * ratios, 0)
            excess = float(moved @ ratios) - self._picks
            if abs(excess) < 1e-4 * self._picks:
                break
            turning = ratios * (ratios**2 + 1) / (3 * t * ratios**2 + squares + t)
            slope = float((turning * (moved - t * ratios) + ratios**2) @ (moved > 0))
            step = excess / slope if slope > 0 else -t
            self._t = min(max(t + step, t / 4, 1e-12), 4 * t)
        nearest[0, live] = nearest[live, 0] = moved
        nearest[live, live] = np.maximum(squares + t * ratios**2, 0)
        return nearest


def _positive_root(linear: Floats, right: Floats) -> Floats:
    """Of r³ + linear · r = right, for a positive right side: by Cardano's formula, or its trigonometric form."""
    third = linear / 3
    half = right / 2
    discriminant = half * half + third * third * third
    cube = np.cbrt(half + np.sqrt(np.abs(discriminant)))
    roots: Floats = right / (cube * cube + third + (third / cube) ** 2)
    three_real = discriminant < 0
    if three_real.any():
        radius = np.sqrt(-third[three_real])
        roots[three_real] = 2 * radius * np.cos(np.arccos(np.minimum(half[three_real] / radius**3, 1)) / 3)
    return roots
