"""The inverse of a dense grounded Laplacian.

It is given by the `weights` among its nodes and by each node's `slack`, which is its weight to the ground.
"""

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import lapack

from sinkopt.progress import report

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]

LAPACK_NODES = 6000
"""LAPACK holds the interpreter until it is done, so nothing could stop it. Larger matrices are swept instead."""

_STRIP = 128
_SWEPT = 512


def invert_by_cholesky(weights: Floats, slack: Floats) -> Floats:
    """Invert diag(row sums + slack) − weights, for symmetric weights, in the memory that `weights` holds."""
    pivots = weights.sum(axis=1) + slack
    matrix = np.negative(weights, out=weights)
    np.fill_diagonal(matrix, pivots)
    inverse = _upper_by_lapack(matrix) if len(matrix) <= LAPACK_NODES else _upper_by_sweeps(matrix)
    for start in range(0, len(inverse), _STRIP):
        strip = slice(start, start + _STRIP)
        corner = inverse[strip, strip]
        corner[:] = np.triu(corner) + np.triu(corner, 1).T
        inverse[strip.stop :, strip] = inverse[strip, strip.stop :].T
    return inverse


def _upper_by_lapack(matrix: Floats) -> Floats:
    """The inverse's upper triangle, in place."""
    # The transpose is the same matrix in Fortran order, which LAPACK overwrites without a copy.
    factor, failed = lapack.dpotrf(matrix.T, lower=True, overwrite_a=True, clean=False)
    if failed:
        raise np.linalg.LinAlgError("The grounded Laplacian is not positive definite")
    inverse: Floats = lapack.dpotri(factor, lower=True, overwrite_c=True)[0].T
    return inverse


def _upper_by_sweeps(matrix: Floats) -> Floats:
    """The same, with as much arithmetic, by Gauss-Jordan elimination that keeps the matrix symmetric.

    Sweeping a block k, whose inverse is N, takes A_ik N A_kj off every other A_ij, then puts N A_kj for A_kj and −N
    for A_kk. Once every block is swept, the matrix is minus its inverse. This is the sweep operator; see Goodnight,
    "A Tutorial on the SWEEP Operator", 1979.
    """
    size = len(matrix)
    blocks = [slice(start, start + _SWEPT) for start in range(0, size, _SWEPT)]
    for k in blocks:
        rows = np.concatenate([matrix[: k.start, k].T, matrix[k, k.start :]], axis=1)
        corner = np.linalg.inv(rows[:, k])
        swept = corner @ rows
        for i in blocks:
            report(f"Inverting a dense core of {size:,} nodes", k.start / size)
            matrix[i, i.start :] -= rows[:, i].T @ swept[:, i.start :]
        swept[:, k] = -corner
        matrix[: k.start, k] = swept[:, : k.start].T
        matrix[k, k.start :] = swept[:, k.start :]
    return np.negative(matrix, out=matrix)


def invert_by_halves(weights: Floats, slack: Floats) -> Floats:
    """The same inverse for any weights, in place, by block elimination that never subtracts.

    Each pivot is summed from what leaves its node, so every entry is accurate however far apart the weights are. The
    diagonal of `weights` is ignored. Twice Cholesky's work. Leading axes hold several matrices of one size.

    The pivots are those of the GTH algorithm: Grassmann, Taksar and Heyman, "Regenerative Analysis and Steady State
    Distributions for Markov Chains", 1985.
    """
    size = slack.shape[-1]
    if size == 1:
        weights[..., 0] = 1 / slack
        return weights
    if size > 500:
        report("Inverting the dense core")
    half = size // 2
    aa = weights[..., :half, :half]
    ab = weights[..., :half, half:]
    ba = weights[..., half:, :half]
    bb = weights[..., half:, half:]
    invert_by_halves(aa, slack[..., :half] + ab.sum(axis=-1))
    leaving = aa @ ab
    entering = ba @ aa
    bb += ba @ leaving
    invert_by_halves(bb, slack[..., half:] + (entering @ slack[..., :half, None])[..., 0])
    ab[:] = leaving @ bb
    ba[:] = bb @ entering
    aa += ab @ entering
    return weights
