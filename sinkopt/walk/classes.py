"""The closed classes of a chain: the sets of states that lead to each other and nowhere else."""

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph


def closed_classes(weights: sparse.csr_array) -> list[list[int]]:
    """Each in node order, and ordered by its first node. An absorbing state is a class of one."""
    parts = csgraph.connected_components(weights, connection="strong")[1]
    tails, heads = weights.nonzero()
    leaky = parts[tails[parts[tails] != parts[heads]]]
    classes: dict[int, list[int]] = {}
    for node in np.flatnonzero(~np.isin(parts, leaky)).tolist():
        classes.setdefault(parts[node], []).append(node)
    return list(classes.values())
