"""A graph's edges as a matrix of checked weights, with a notice for each change made."""

import math
from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np
from scipy import sparse

from sinkopt import markov
from sinkopt.errors import Fix, SinkoptError, count, name_some
from sinkopt.notices import Notice
from sinkopt.walk.classes import closed_classes
from sinkopt.walk.factor.dense import Floats
from sinkopt.walk.inputs.edges import MISSING, Edges

UNWEIGHTED = Fix("Ignore the weights", {"weighted": False})
_WIDEST_WEIGHTS = 1e12


class NotANumber(SinkoptError):
    """A weight that is no number at all. Only the file's reader knows how it was written, and where."""


def weigh(
    edges: Edges, index: Mapping[Hashable, int], weight: str | None, loops: bool | None
) -> tuple[sparse.csr_array, Floats, int, list[Notice]]:
    """W without its diagonal, and that diagonal. Both are divided by 2 to the power that comes third.

    That leaves the largest weight about 1, and changes no digit.
    """
    renumbered = np.array([index[node] for node in edges.nodes], dtype=np.int32)
    directed = edges.directed
    tails = renumbered[edges.tails]
    heads = renumbered[edges.heads]
    values = np.ones(len(tails)) if weight is None else _numbers(edges, missing=1)

    is_loop = tails == heads
    weight_out = np.bincount(tails, values, len(index)).astype(float)
    is_read_as_chain = directed and weight is not None and any(notice.kind == "chain" for notice in edges.notices)
    keeps_loops = (is_read_as_chain and loops is None) or markov.keeps_loops(loops, directed, weight_out)
    notices = []
    if is_loop.any() and not keeps_loops:
        notices.append(Notice("dropped-loops", f"Dropped {count(int(is_loop.sum()), 'self-loop')}."))
    elif is_loop.any() and not loops:
        why = markov.why_a_chain(list(index), values, weight_out)
        kept = count(int(is_loop.sum()), "self-loop")
        notices.append(Notice("kept-loops", f"Kept {kept}: t{why[1:]} a Markov chain."))
    if loops is None and directed and not keeps_loops:
        notices += _why_no_chain(list(index), edges, tails, weight, weight_out)
    if is_loop.any() and not keeps_loops:
        edges = edges.only(~is_loop)
        tails = tails[~is_loop]
        heads = heads[~is_loop]
        values = values[~is_loop]
        is_loop = is_loop[~is_loop]
    exponent = 0
    if weight is not None:
        notices += _check(edges, weight, values)
        exponent = _exponent(values, edges)
        values = np.ldexp(values, -exponent)

    matrix = sparse.csr_array((values[~is_loop], (tails[~is_loop], heads[~is_loop])), shape=(len(index),) * 2)
    if not directed:
        matrix = (matrix + matrix.T).tocsr()
    matrix.eliminate_zeros()
    diagonal = np.bincount(tails[is_loop], values[is_loop], len(index)).astype(float)
    if weight is None:
        matrix.data[:] = 1
        diagonal = np.minimum(diagonal, 1)
    distinct = np.count_nonzero(diagonal) + (matrix.nnz if directed else matrix.nnz // 2)
    if distinct < np.count_nonzero(values):
        how = "." if weight is None else "; their weights add."
        notices.append(Notice("graph", f"Merged parallel edges{how}"))
    return matrix, diagonal, exponent, notices


def _why_no_chain(
    labels: list[Hashable], edges: Edges, tails: np.ndarray, weight: str | None, weight_out: Floats
) -> list[Notice]:
    """For a directed graph that may have been meant as a Markov chain, and is not walked as one."""
    if weight is None:
        unused = np.bincount(tails, _numbers(edges, missing=math.nan), len(labels))
        text = "The weights out of each node sum to 1, as in a Markov chain, but they are not used."
        return [Notice("graph", text)] if markov.sums_to_one(unused) else []
    if (edges.tails != edges.heads).all():
        return []
    return [Notice("graph", f"{markov.why_no_chain(labels, weight_out)} loops=True keeps its loops all the same.")]


def _check(edges: Edges, weight: str, values: Floats) -> list[Notice]:
    notices = []
    missing = sum(given is MISSING for given in edges.weights)
    if missing == len(values) and (others := sorted({str(key) for data in edges.records for key in data})):
        raise SinkoptError(f"No edge has a {weight!r} to weigh it by. The edges have: {name_some(others)}.")
    if missing == len(values) and (doubts := [told for told in edges.notices if told.kind == "unchosen-weight"]):
        raise SinkoptError(doubts[0], UNWEIGHTED)
    if missing:
        notices.append(Notice("graph", f"{count(missing, 'edge')} without a weight counted as 1."))
    unusable = np.flatnonzero(~((values >= 0) & (values < math.inf)))
    if len(unusable):
        first = unusable[0]
        u = edges.nodes[edges.tails[first]]
        v = edges.nodes[edges.heads[first]]
        value = values[first]
        fault = "negative" if value < 0 else "not a finite number"
        refusal = NotANumber if math.isnan(value) else SinkoptError
        raise refusal(
            f"The weight of the edge from {u} to {v} is {edges.weights[first]!r}, which is {fault}. "
            "Give it a positive weight such as 1, or ignore the weights.",
            UNWEIGHTED,
        )
    if zeros := int((values == 0).sum()):
        notices.append(Notice("zero-weights", f"Left out {count(zeros, 'edge')} of weight 0, which no walker takes."))
    return notices


def _exponent(values: Floats, edges: Edges) -> int:
    """That of the largest weight, unless the weights span too wide a range.

    A loop cannot be too light, since it is never divided by. Nor can an arc, unless it is some walker's only way on.
    """
    tails = edges.tails
    heads = edges.heads
    most = float(values.max(initial=0))
    is_step = (values > 0) & (tails != heads)
    least = float(values[is_step].min(initial=math.inf))

    def traps(used: np.ndarray) -> int:
        arcs = sparse.csr_array((np.ones(used.sum()), (tails[used], heads[used])), shape=(len(edges.nodes),) * 2)
        return len(closed_classes(arcs))

    is_heavy = is_step & (values >= most / _WIDEST_WEIGHTS)
    has_light_steps = most / _WIDEST_WEIGHTS > least
    if has_light_steps and not (edges.directed and traps(is_heavy) == traps(is_step)):
        raise SinkoptError(
            f"The weights run from {least:g} to {most:g}, too wide a range to compute with. "
            f"Raise the small ones to {most / _WIDEST_WEIGHTS:g}, or ignore the weights.",
            UNWEIGHTED,
        )
    return math.frexp(most)[1]


def _numbers(edges: Edges, missing: float) -> Floats:
    return np.array([missing if given is MISSING else _number(given) for given in edges.weights], dtype=float)


def _number(weight: Any) -> float:
    try:
        return float(weight)
    except (TypeError, ValueError, OverflowError):
        return math.nan
