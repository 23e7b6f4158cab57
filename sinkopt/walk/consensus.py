"""The walk's dual (section 1): sinks as leaders whose value spreads by repeated averaging."""

from collections.abc import Sequence

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, eigs

from sinkopt.progress import report
from sinkopt.walk.chain import Chain
from sinkopt.walk.dense import Floats
from sinkopt.walk.hitting import GroundedAt


def spread(chain: Chain, leaders: Sequence[int], frames: int, stride: int) -> Floats:
    """Every node's value at rounds 0, stride, 2·stride, ...: leaders hold 1, the rest start at 0.

    Node i's value after t rounds is also the chance that a walker from i has met a leader by step t.
    """
    average, held = _transitions(chain), list(leaders)
    values = np.zeros((frames, chain.size))
    values[0, held] = 1
    for frame in range(1, frames):
        report("Averaging", frame / frames)
        now = values[frame - 1]
        for _ in range(stride):
            now = average @ now
            now[held] = 1
        values[frame] = now
    return values


def perron_eigenvalue(chain: Chain, leaders: Sequence[int]) -> float:
    """λ, the spectral radius of P without the leaders: the factor by which disagreement shrinks each round."""
    followers = np.setdiff1d(np.arange(chain.size), leaders)
    if len(followers) <= 150:
        block = _transitions(chain)[followers][:, followers].toarray()
        return float(np.abs(np.linalg.eigvals(block)).max(initial=0))
    if _transitions(chain)[followers][:, followers].nnz == 0:
        return 0.0
    # λ is close to 1, but 1 / (1 − λ) stands well apart in the spectrum of (I − P)⁻¹.
    solve, degrees = GroundedAt(chain.green, leaders), chain.green.degrees
    inverse = LinearOperator((chain.size,) * 2, matvec=lambda vector: solve(degrees * vector), dtype=float)
    largest = eigs(inverse, k=1, v0=np.ones(chain.size), tol=1e-10, return_eigenvectors=False)
    return max(0.0, float(1 - 1 / abs(largest[0])))


def _transitions(chain: Chain) -> sparse.csr_array:
    return (sparse.diags_array(1 / chain.weights.sum(axis=1)) @ chain.weights).tocsr()
