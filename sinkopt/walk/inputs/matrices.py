"""A NumPy array, a SciPy sparse matrix or a pandas DataFrame as a graph. Entries are weights, from row to column."""

import sys
from collections import Counter
from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias, Union

import networkx as nx
import numpy as np
from scipy import sparse

from sinkopt import markov
from sinkopt.errors import SinkoptError, name_some
from sinkopt.notices import Notice

if TYPE_CHECKING:
    from pandas import DataFrame

GraphLike: TypeAlias = Union[nx.Graph, np.ndarray, sparse.sparray, sparse.spmatrix, "DataFrame"]

_FROM_EDGES = "For a list of edges, build a networkx graph, as networkx.from_pandas_edgelist does."


def as_graph(matrix: Any) -> tuple[nx.Graph, list[Notice]]:
    """The weights are the attribute ``weight``. A symmetric matrix is undirected, unless it is a Markov chain's."""
    pandas = sys.modules.get("pandas")  # slow to import, and whoever has a DataFrame has done so
    is_frame = pandas is not None and isinstance(matrix, pandas.DataFrame)
    if not (is_frame or isinstance(matrix, np.ndarray) or sparse.issparse(matrix)):
        raise SinkoptError(
            f"Expected a networkx graph, a NumPy array, a sparse matrix or a DataFrame, not {type(matrix).__name__}. "
            "Use read_graph for a file."
        )
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        hint = " If its first column names the rows, make that its index." if is_frame else ""
        raise SinkoptError(
            f"A matrix of weights must be square, and this one has shape {matrix.shape}.{hint} {_FROM_EDGES}"
        )
    labels: Sequence[Hashable] = range(matrix.shape[0])
    if is_frame:
        labels = matrix.index.tolist()
        matrix = matrix.to_numpy()[:, _column_order(labels, matrix.columns.tolist())]
    weights = _numbers(matrix)
    entries = weights.tocoo()
    bad = np.flatnonzero(~np.isfinite(entries.data) | (entries.data < 0))
    if len(bad):
        row = entries.row[bad[0]]
        column = entries.col[bad[0]]
        value = entries.data[bad[0]]
        raise SinkoptError(
            f"The matrix's entry from {labels[row]} to {labels[column]} is {value:g}. "
            "Each must be a positive weight, or 0 for no edge."
        )

    by_row = markov.sums_to_one(weights.sum(axis=1))
    by_column = markov.sums_to_one(weights.sum(axis=0))
    directed = by_row or (weights != weights.T).nnz > 0
    graph = nx.DiGraph() if directed else nx.Graph()
    graph.add_nodes_from(labels)
    entries = (weights if directed else sparse.triu(weights)).tocoo()
    graph.add_weighted_edges_from(
        (labels[row], labels[column], value)
        for row, column, value in zip(entries.row.tolist(), entries.col.tolist(), entries.data.tolist(), strict=True)
    )
    if by_column and not by_row:
        text = "The columns sum to 1 and the rows do not. The walk goes from row to column: transpose it if need be."
        return graph, [Notice("graph", text)]
    return graph, []


def _column_order(rows: Sequence[Hashable], columns: Sequence[Hashable]) -> list[int]:
    """Names are matched as text, since pandas reads the row "7" as a number and the column "7" as text."""
    row_names = [str(row) for row in rows]
    column_names = [str(column) for column in columns]
    if repeated := [name for name, times in Counter(row_names).items() if times > 1]:
        raise SinkoptError(f"The DataFrame has several rows named {name_some(repeated)}. Give each node one row.")
    place = {name: i for i, name in enumerate(column_names)}
    if unmatched := [name for name in row_names if name not in place]:
        raise SinkoptError(
            f"The DataFrame has no column for the row {name_some(unmatched)}; its columns are "
            f"{name_some(column_names)}. Its index and its columns must name the same nodes. {_FROM_EDGES}"
        )
    return [place[name] for name in row_names]


def _numbers(matrix: Any) -> sparse.csr_array:
    if np.ma.is_masked(matrix):
        raise SinkoptError("The matrix has masked entries. If they mean no edge, pass matrix.filled(0).")
    if matrix.dtype.kind not in "biufO":
        raise SinkoptError(f"The weights must be real numbers, and this matrix holds {matrix.dtype}.")
    try:
        weights = sparse.csr_array(matrix.astype(float))
    except (TypeError, ValueError, OverflowError) as error:
        raise SinkoptError(f"The matrix has an entry that is no number ({error}). Write 0 for no edge.") from None
    weights.sum_duplicates()
    weights.eliminate_zeros()
    return weights
