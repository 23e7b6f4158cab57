"""The two matrices that are ever factorised. Nothing else builds a `Factor`.

A walk's Laplacian is L = diag(W·1) − W. *Grounding* some nodes strikes out their rows and columns, which makes them
sinks. What is left has an inverse if every other node can reach one of them.
"""

from collections.abc import Sequence
from typing import Protocol

import numpy as np
from scipy import sparse

from sinkopt.walk.factor.dense import Floats, Ints
from sinkopt.walk.factor.elimination import Factor


class Walk(Protocol):
    """Whatever holds the weights W of a walk, without its loops: a `Chain`, or a `Green` with its rescaled rows."""

    weights: sparse.csr_array
    symmetric: bool


def factorise_grounded(walk: Walk, ground: Sequence[int] | Ints, *, once: bool = False) -> Factor:
    """The walk's Laplacian, grounded at some nodes. Pass `once` if only a few solves will follow."""
    return Factor(walk.weights, np.asarray(ground, dtype=np.intp), walk.symmetric, once)


def factorise_leaking(walk: Walk, ground: Ints, leaks: Floats) -> Factor:
    """L + diag(`leaks`), grounded at some nodes or none.

    That is the Laplacian of a graph with one more grounded node, to which every node leaks. It comes last, so the
    factor's vectors have one more entry than the walk has nodes.
    """
    column = sparse.csr_array(leaks[:, None])
    weights = sparse.block_array([[walk.weights, column], [column.T, None]], format="csr")
    return Factor(weights, np.append(ground, len(leaks)), walk.symmetric, once=True)
