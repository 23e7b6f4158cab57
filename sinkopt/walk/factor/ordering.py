"""The order of elimination: least degree first, many nodes in each round, and twins together.

Eliminating a node joins all its neighbours. On a mesh that soon makes *twins*, nodes that are joined to each other
and to the same others. Twins stay twins, so one of them stands for the group, and the graph of groups shrinks with
every round however much the factor fills in. A group that is eliminated is a *front*, and its neighbours at that
moment are its *rim*. Only the pattern is looked at, so the whole cost is known before any of it is paid.

This is multiple minimum degree, where twins are called indistinguishable nodes: Liu, "Modification of the
Minimum-Degree Algorithm by Multiple Elimination", 1985. The independent sets are chosen as in Luby, "A Simple Parallel
Algorithm for the Maximal Independent Set Problem", 1986.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from sinkopt.progress import report
from sinkopt.walk.factor.dense import Floats


class Round(NamedTuple):
    """Fronts that do not touch, a row each. The columns of `own` are a front's nodes, and those of `rim` its rim's."""

    own: sparse.csr_array
    rim: sparse.csr_array


def undirected_pattern(weights: sparse.csr_array, symmetric: bool) -> sparse.csr_array:
    """Who is joined to whom, whatever the direction. Each node is joined to itself."""
    arcs = sparse.csr_array((np.ones(weights.nnz, dtype=bool), weights.indices, weights.indptr), weights.shape)
    return ((arcs if symmetric else arcs + arcs.T) + sparse.eye_array(arcs.shape[0], dtype=bool)).tocsr()


def independent(pattern: sparse.csr_array, open_: NDArray[np.bool_], priority: Floats) -> NDArray[np.bool_]:
    """Some `open_` nodes of which no two are joined, the least `priority` first. No two priorities may be equal."""
    chosen = np.zeros(len(open_), dtype=bool)
    for _ in range(3):
        bids = np.where(open_, priority, np.inf)
        chosen |= open_ & (bids == np.minimum.reduceat(bids[pattern.indices], pattern.indptr[:-1]))
        open_ = open_ & ~(pattern @ chosen)
    return chosen


def rounds_of_fronts(pattern: sparse.csr_array, most_entries: float) -> list[Round]:
    """Until LAPACK would deal with the rest sooner. That rest, the core, is never empty.

    It also ends once the graph of groups has `most_entries`. A graph that gets there has no small separators, and
    further rounds would take long to trim a few per cent off its core.
    """
    random = np.random.default_rng(0)
    nodes = pattern.shape[0]
    members = sparse.eye_array(nodes, dtype=bool, format="csr")
    rounds: list[Round] = []
    while pattern.nnz <= most_entries:
        pattern, members = _twins_merged(pattern, members, random)
        report("Ordering the nodes", 1 - members.nnz / nodes)
        sizes = np.diff(members.indptr)
        degrees = pattern @ sizes - sizes
        low = np.flatnonzero(degrees <= np.quantile(degrees, 0.3))
        priority = degrees[low] + random.permutation(len(low)) / len(low)
        gone = low[independent(pattern[low][:, low], np.ones(len(low), dtype=bool), priority)]
        if len(gone) == len(sizes):
            gone = gone[:-1]
        if not _pays_off(sizes[gone].astype(float), degrees[gone].astype(float), members.nnz, pattern.nnz):
            break
        staying = np.delete(np.arange(len(sizes)), gone)
        rims = pattern[gone][:, staying]
        own = members[gone]
        members = members[staying]
        rounds.append(Round(own, rims @ members))
        pattern = pattern[staying][:, staying] + rims.T.tocsr() @ rims
    return rounds


def _twins_merged(
    pattern: sparse.csr_array, members: sparse.csr_array, random: np.random.Generator
) -> tuple[sparse.csr_array, sparse.csr_array]:
    """Twins have equal rows, and so equal sums of random tags. Two other rows do with a chance of 2⁻⁶⁴."""
    groups = pattern.shape[0]
    sums = pattern @ random.integers(2**64, size=groups, dtype=np.uint64)
    _, firsts, kinds = np.unique(sums, return_index=True, return_inverse=True)
    if len(firsts) == groups:
        return pattern, members
    leaders = np.sort(firsts)
    merging = sparse.csr_array(
        (np.ones(groups, dtype=bool), (np.searchsorted(leaders, firsts[kinds]), np.arange(groups)))
    )
    return pattern[leaders][:, leaders], merging @ members


def _pays_off(own: Floats, rim: Floats, nodes: int, entries: int) -> bool:
    """Rough costs in nanoseconds: one more round, against those nodes' share of the dense inverse."""
    cost = 1e6 + 30 * entries + ((20 + 0.15 * own) * rim**2).sum()
    return bool(cost < 0.04 * (float(nodes) ** 3 - (nodes - own.sum()) ** 3))
