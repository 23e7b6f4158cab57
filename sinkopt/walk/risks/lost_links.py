"""F after the loss of each link, all from one factorisation. Its walkers choose among the links that remain.

For a link of weight w, with q = 1 − w (M_ii + M_jj − 2 M_ij) for an edge and q = 1 − w (M_ii − M_ji) for an arc:

    edge i–j    F − w (v_i + v_j) + w (v_i − v_j) (h_i − h_j − w (M_ii − M_jj)) / q
    arc i→j     F + w v_i (h_i − h_j − 1) / q

q is 0 just when the loss strands some nodes, and `stranding` decides that.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import sparse

from sinkopt.progress import report
from sinkopt.walk.factor.dense import Floats, Ints
from sinkopt.walk.factor.laplacian import factorise_grounded
from sinkopt.walk.risks.fixed_sinks import FixedSinks
from sinkopt.walk.updates.rounding import ROUNDING, WORST_PIVOT_ERROR


class LostLinks(NamedTuple):
    """What the loss of each link does, as columns. A loop is no link.

    `costs` are ∞ where a walker may never arrive. `stranded` counts the nodes that the loss cuts off from every sink,
    and those are the ones that the link's tail dominates.
    """

    tails: Ints
    heads: Ints
    costs: Floats
    stranded: Ints


@dataclass
class _Remainder:
    """A walk without one of its links."""

    weights: sparse.csr_array
    symmetric: bool


def lost_links(fixed: FixedSinks) -> LostLinks:
    tails, heads, weights = fixed.chain.edge_arrays()
    if not fixed.chain.directed:
        is_reversed = fixed.stranding.strands(heads, tails)
        tails, heads = np.where(is_reversed, heads, tails), np.where(is_reversed, tails, heads)
    strands = fixed.stranding.strands(tails, heads)
    with np.errstate(all="ignore"):
        if fixed.chain.directed:
            costs, noise = _without_arcs(fixed, tails, heads, weights)
            is_fatal = strands & fixed.visited[tails]
        else:
            costs, noise = _without_edges(fixed, tails, heads, weights)
            # With no source beyond a bridge, its loss only saves the walkers their excursions there.
            excursions = fixed.visits[heads] * (fixed.stranding.sums(fixed.chain.degrees)[tails] + weights)
            costs[strands] = fixed.cost - excursions[strands]
            noise[strands] = ROUNDING * fixed.cost
            is_fatal = strands & (fixed.stranding.sums(fixed.sources)[tails] > 0)
    is_walked = fixed.visited & ~np.isin(np.arange(fixed.chain.size), fixed.sinks)
    is_used = is_walked[tails] if fixed.chain.directed else is_walked[tails] | is_walked[heads]
    doubtful = np.flatnonzero(is_used & ~is_fatal & fixed.in_doubt(costs, noise))
    for done, link in enumerate(doubtful):
        report("Solving again without each link", done / len(doubtful))
        costs[link] = _solved_without(fixed, tails[link], heads[link], strands[link])
    costs[~is_used] = fixed.cost
    costs[is_fatal] = np.inf
    return LostLinks(tails, heads, costs, np.where(strands, fixed.stranding.sizes[tails], 0))


def _without_arcs(fixed: FixedSinks, i: Ints, j: Ints, w: Floats) -> tuple[Floats, Floats]:
    """Each F, and the most that rounding can have moved it."""
    h = fixed.times
    m_ii = fixed.entries.diagonal[i]
    m_ji = fixed.entries.against_arcs(i, j)
    q = 1 - w * (m_ii - m_ji)
    factor = w * fixed.visits[i] / q
    change = factor * (h[i] - h[j] - 1)
    of_q = _lost_digits(1 + w * (m_ii + m_ji), q)
    noise = ROUNDING * (fixed.cost + np.abs(factor) * (h[i] + h[j] + 1) + np.abs(change) * of_q)
    return fixed.cost + change, noise


def _without_edges(fixed: FixedSinks, i: Ints, j: Ints, w: Floats) -> tuple[Floats, Floats]:
    """Each F, and the most that rounding can have moved it."""
    h = fixed.times
    v = fixed.visits
    m_ii = fixed.entries.diagonal[i]
    m_jj = fixed.entries.diagonal[j]
    q = 1 - w * (m_ii + m_jj - 2 * fixed.entries.against_arcs(i, j))
    flow = w * (v[i] - v[j])
    drop = h[i] - h[j] - w * (m_ii - m_jj)
    of_flow = w * (v[i] + v[j])
    of_drop = h[i] + h[j] + w * (m_ii + m_jj)
    of_q = _lost_digits(1 + 2 * w * (m_ii + m_jj), q)
    # The last term counts where a difference has been lost altogether.
    of_product = of_flow * np.abs(drop) + np.abs(flow) * (of_drop + np.abs(drop) * of_q) + ROUNDING * of_flow * of_drop
    return fixed.cost - of_flow + flow * drop / q, ROUNDING * (fixed.cost + of_product / np.abs(q))


def _lost_digits(terms: Floats, q: Floats) -> Floats:
    """How many times larger its terms are than q. It is ∞ where q keeps too few digits to divide by."""
    ratio = terms / np.abs(q)
    return np.where(ROUNDING * ratio < WORST_PIVOT_ERROR, ratio, np.inf)


def _solved_without(fixed: FixedSinks, tail: int, head: int, strands: bool) -> float:
    chain = fixed.chain
    weights = chain.weights.copy()
    weights[tail, head] = 0
    if not chain.directed:
        weights[head, tail] = 0
    weights.eliminate_zeros()
    ground = np.union1d(fixed.sinks, np.flatnonzero(~fixed.visited))
    if strands:
        ground = np.union1d(ground, fixed.stranding.dominated_by(tail))
    factor = factorise_grounded(_Remainder(weights, not chain.directed), ground, once=True)
    return float(fixed.sources @ factor.solve(weights.sum(axis=1) + chain.loops))
