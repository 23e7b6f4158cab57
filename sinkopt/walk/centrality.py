"""The usual measures of a node's importance, against which the searches are compared."""

import numpy as np

from sinkopt.walk.chain import Chain
from sinkopt.walk.factor.dense import Floats

_DAMPING = 0.85
_PAGERANK_ROUNDS = 220  # the error shrinks by the damping in each, to under 1e-15


def in_degrees(chain: Chain) -> Floats:
    """The weight that enters each node from others, which is its degree on a plain graph."""
    return np.asarray(chain.weights.sum(axis=0))


def pagerank(chain: Chain) -> Floats:
    """Each node's PageRank, by the power method. A walker that stops, or has no way out, restarts at any node.

    Page, Brin, Motwani and Winograd, "The PageRank Citation Ranking: Bringing Order to the Web", 1999.
    """
    inflows = chain.transitions().T.tocsr()
    ranks = np.full(chain.size, 1 / chain.size)
    for _ in range(_PAGERANK_ROUNDS):
        ranks = _DAMPING * (inflows @ ranks)
        ranks += (1 - ranks.sum()) / chain.size
    return ranks
