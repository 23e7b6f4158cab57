"""Finding and checking vertex covers: sets of nodes that touch every edge, whatever its direction."""

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from sinkopt.walk.chain import Chain, Members
from sinkopt.walk.factor.dense import Ints


def maximal_matching(chain: Chain) -> list[tuple[int, int]]:
    """Edges with no end in common, taken greedily in node order until no other can be added."""
    starts = chain.adjacency.indptr.tolist()
    heads = chain.adjacency.indices.tolist()
    taken = [False] * chain.size
    matching = []
    for u in range(chain.size):
        if not taken[u]:
            for v in heads[starts[u] : starts[u + 1]]:
                if not taken[v]:
                    taken[u] = taken[v] = True
                    matching.append((u, v))
                    break
    return matching


def without_redundant_nodes(chain: Chain, cover: Members) -> Members:
    """The cover after dropping, in node order, each node whose neighbours are all still in it."""
    starts = chain.adjacency.indptr.tolist()
    heads = chain.adjacency.indices.tolist()
    inside = set(cover)
    for u in cover:
        if inside.issuperset(heads[starts[u] : starts[u + 1]]):
            inside.remove(u)
    return tuple(sorted(inside))


def cover_by_integer_program(chain: Chain, seconds: float) -> tuple[Members, bool] | None:
    """The smallest cover that is found in so many seconds, if any is, and whether it is proved a minimum."""
    from scipy.optimize import Bounds, LinearConstraint, milp  # slow to import, and seldom needed

    edges = sparse.triu(chain.adjacency).tocoo()
    rows = np.tile(np.arange(edges.nnz, dtype=np.int32), 2)
    incidence = sparse.csr_array((np.ones(len(rows)), (rows, np.r_[edges.row, edges.col])), (edges.nnz, chain.size))
    found = milp(
        np.ones(chain.size),
        constraints=LinearConstraint(incidence, lb=1),
        integrality=np.ones(chain.size),
        bounds=Bounds(0, 1),
        options={"time_limit": seconds, "mip_rel_gap": 0},
    )
    if found.x is None:
        return None
    return tuple(np.flatnonzero(found.x > 0.5).tolist()), found.status == 0


def uncovered_edges(chain: Chain, nodes: Sequence[int]) -> Ints:
    """The edges that touch none of the nodes, in node order, with the two ends of each in a row."""
    outside = np.ones(chain.size, dtype=bool)
    outside[list(nodes)] = False
    edges = sparse.triu(chain.adjacency).tocoo()
    missed = outside[edges.row] & outside[edges.col]
    return np.column_stack([edges.row[missed], edges.col[missed]])
