"""A networkx graph's edges as a matrix of checked weights, with a notice for each change made."""

import math
from collections.abc import Hashable, Mapping
from typing import Any

import networkx as nx
import numpy as np
from scipy import sparse

from sinkopt import markov
from sinkopt.errors import Fix, SinkoptError, count, name_some
from sinkopt.notices import Notice
from sinkopt.walk.classes import closed_classes
from sinkopt.walk.dense import Floats

Edge = tuple[Hashable, Hashable, Mapping[Any, Any]]

UNWEIGHTED = Fix("Ignore the weights", {"weighted": False})
_WIDEST_WEIGHTS = 1e12


class NotANumber(SinkoptError):
    """A weight that is no number at all. Only the file's reader knows how it was written, and where."""


def weigh(
    graph: nx.Graph, index: Mapping[Hashable, int], weight: str | None, loops: bool | None
) -> tuple[sparse.csr_array, Floats, list[Notice]]:
    """W without its diagonal, and that diagonal. Both are scaled so that the largest weight is about 1."""
    edges: list[Edge] = list(iter(graph.edges(data=True)))  # the view itself would be walked twice, to count it first
    if loops:  # read_graph leaves the loops that it drops on their nodes
        dropped = nx.get_node_attributes(graph, "dropped_loop")
        edges += [(node, node, data) for node, data in dropped.items() if not graph.has_edge(node, node)]
    tails = np.array([index[edge[0]] for edge in edges], dtype=np.int32)
    heads = np.array([index[edge[1]] for edge in edges], dtype=np.int32)
    values = np.ones(len(edges))
    if weight is not None:
        values = np.array([_number(data.get(weight, 1)) for _, _, data in edges])

    is_loop = tails == heads
    weight_out = np.bincount(tails, values, len(index)).astype(float)
    keeps_loops = markov.keeps_loops(loops, graph.is_directed(), weight_out)
    notices = _loop_notices(int(is_loop.sum()), keeps_loops, loops, weight_out)
    if loops is None and graph.is_directed() and not keeps_loops:
        notices += _why_no_chain(list(index), edges, tails, weight, weight_out)
    if not keeps_loops:
        edges = [edge for edge, looped in zip(edges, is_loop.tolist(), strict=True) if not looped]
        tails, heads, values, is_loop = tails[~is_loop], heads[~is_loop], values[~is_loop], is_loop[~is_loop]
    if weight is not None:
        notices += _check(edges, weight, values)
        values = _scaled(values, tails, heads, graph)

    matrix = sparse.csr_array((values[~is_loop], (tails[~is_loop], heads[~is_loop])), shape=(len(index),) * 2)
    if not graph.is_directed():
        matrix = (matrix + matrix.T).tocsr()
    matrix.eliminate_zeros()
    diagonal = np.bincount(tails[is_loop], values[is_loop], len(index)).astype(float)
    if weight is None:
        matrix.data[:] = 1
        diagonal = np.minimum(diagonal, 1)
    distinct = np.count_nonzero(diagonal) + (matrix.nnz if graph.is_directed() else matrix.nnz // 2)
    if distinct < np.count_nonzero(values):
        how = "." if weight is None else "; their weights add."
        notices.append(Notice("graph", f"Merged parallel edges{how}"))
    return matrix, diagonal, notices


def _loop_notices(number: int, kept: bool, asked: bool | None, weight_out: Floats) -> list[Notice]:
    loops = count(number, "self-loop")
    if number and not kept:
        return [Notice("dropped-loops", f"Dropped {loops}.")]
    if number == 0 or asked:
        return []
    nearly = "" if np.allclose(weight_out[weight_out > 0], 1, rtol=0, atol=1e-9) else ", to within 1%"
    text = f"Kept {loops}: the weights out of each node sum to 1{nearly}, so this is a Markov chain."
    return [Notice("kept-loops", text)]


def _why_no_chain(
    labels: list[Hashable], edges: list[Edge], tails: np.ndarray, weight: str | None, weight_out: Floats
) -> list[Notice]:
    """For a directed graph that may have been meant as a Markov chain, and is not walked as one."""
    if weight is None:
        unused = np.bincount(tails, [_number(data.get("weight", math.nan)) for _, _, data in edges], len(labels))
        text = "The weights out of each node sum to 1, as in a Markov chain, but they are not used."
        return [Notice("graph", text)] if markov.sums_to_one(unused) else []
    if all(u != v for u, v, _ in edges):
        return []
    return [Notice("graph", f"{markov.why_no_chain(labels, weight_out)} loops=True keeps its loops all the same.")]


def _check(edges: list[Edge], weight: str, values: Floats) -> list[Notice]:
    notices = []
    missing = sum(weight not in data for _, _, data in edges)
    if missing == len(edges) and (others := sorted({str(key) for _, _, data in edges for key in data})):
        raise SinkoptError(f"No edge has a {weight!r} to weigh it by. The edges have: {name_some(others)}.")
    if missing:
        notices.append(Notice("graph", f"{count(missing, 'edge')} without a weight counted as 1."))
    unusable = np.flatnonzero(~((values >= 0) & (values < math.inf)))
    if len(unusable):
        (u, v, data), value = edges[unusable[0]], values[unusable[0]]
        fault = "negative" if value < 0 else "not a finite number"
        refusal = NotANumber if math.isnan(value) else SinkoptError
        raise refusal(
            f"The weight of the edge from {u} to {v} is {data[weight]!r}, which is {fault}. "
            "Give it a positive weight such as 1, or ignore the weights.",
            UNWEIGHTED,
        )
    if zeros := int((values == 0).sum()):
        notices.append(Notice("zero-weights", f"Left out {count(zeros, 'edge')} of weight 0, which no walker takes."))
    return notices


def _scaled(values: Floats, tails: np.ndarray, heads: np.ndarray, graph: nx.Graph) -> Floats:
    """By a power of two, which changes no digit.

    A loop cannot be too light, since it is never divided by. Nor can an arc, unless it is some walker's only way on.
    """
    most, is_step = float(values.max(initial=0)), (values > 0) & (tails != heads)
    least = float(values[is_step].min(initial=math.inf))

    def traps(used: np.ndarray) -> int:
        arcs = sparse.csr_array((np.ones(used.sum()), (tails[used], heads[used])), shape=(len(graph),) * 2)
        return len(closed_classes(arcs))

    is_heavy = is_step & (values >= most / _WIDEST_WEIGHTS)
    if most / _WIDEST_WEIGHTS > least and not (graph.is_directed() and traps(is_heavy) == traps(is_step)):
        raise SinkoptError(
            f"The weights run from {least:g} to {most:g}, too wide a range to compute with. "
            f"Raise the small ones to {most / _WIDEST_WEIGHTS:g}, or ignore the weights.",
            UNWEIGHTED,
        )
    return np.ldexp(values, -math.frexp(most)[1])


def _number(weight: Any) -> float:
    try:
        return float(weight)
    except (TypeError, ValueError, OverflowError):
        return math.nan
