"""The walk's dual (section 1): sinks as leaders whose value spreads by repeated averaging."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csgraph
from scipy.sparse.linalg import LinearOperator, eigs

from sinkopt.progress import report
from sinkopt.walk.chain import Chain
from sinkopt.walk.factor.dense import Floats
from sinkopt.walk.factor.laplacian import factorise_grounded


def spread(chain: Chain, leaders: Sequence[int], frames: int, stride: int) -> Floats:
    """Every node's value at rounds 0, stride, 2·stride, ...: leaders hold 1, the rest start at 0.

    Node i's value after t rounds is also the chance that a walker from i has met a leader by step t.
    """
    average = chain.transitions()
    held = list(leaders)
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
    block = chain.transitions()[followers][:, followers]
    if len(followers) <= 150:
        return float(np.abs(np.linalg.eigvals(block.toarray())).max(initial=0))
    # Outside the strong components P is triangular. Its eigenvalues there are its diagonal, which no iteration finds.
    parts = csgraph.connected_components(block, connection="strong")[1]
    cyclic = np.bincount(parts)[parts] > 1
    staying = float(block.diagonal().max())
    if not cyclic.any():
        return staying
    # λ is close to 1, but 1 / (1 − λ) stands well apart in the spectrum of (I − P)⁻¹.
    factor = factorise_grounded(chain, np.setdiff1d(np.arange(chain.size), followers[cyclic]))
    inverse = LinearOperator((chain.size,) * 2, matvec=lambda vector: factor.solve(chain.degrees * vector), dtype=float)
    largest = eigs(inverse, k=1, v0=np.ones(chain.size), tol=1e-10, return_eigenvectors=False)
    return max(staying, float(1 - 1 / abs(largest[0])))
