"""An array, nested lists, a sparse matrix or a DataFrame as a graph. Entries are weights, from row to column."""

import sys
from collections import Counter
from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias, Union

import networkx as nx
import numpy as np
from scipy import sparse

from sinkopt import crosstab, markov
from sinkopt.errors import Fix, SinkoptError, name_some
from sinkopt.notices import Notice

if TYPE_CHECKING:
    from pandas import DataFrame

GraphLike: TypeAlias = Union[
    nx.Graph, np.ndarray, Sequence[Sequence[float]], sparse.sparray, sparse.spmatrix, "DataFrame"
]

_FROM_EDGES = "For a list of edges, use read_graph on a DataFrame, or networkx.from_pandas_edgelist."


def as_graph(matrix: Any, loops: bool | None) -> tuple[nx.Graph, list[Notice]]:
    """The weights are the attribute ``weight``. A symmetric matrix is undirected, unless it is a Markov chain's.

    A matrix is always walked with its directions and weights, so one that may be a chain's is taken to be.
    """
    pandas = sys.modules.get("pandas")  # slow to import, and whoever has a DataFrame has done so
    if pandas is not None and isinstance(matrix, pandas.DataFrame):
        labels, weights, told = _from_frame(matrix)
    else:
        weights = _numbers(_square(matrix))
        labels = list(range(weights.shape[0]))
        told = []
    meaning = markov.meaning(weights, is_matrix=True)
    if meaning.by_column:
        weights = weights.T.tocsr()
        total = "0" if meaning.kind == "rates" else "100" if meaning.are_percentages else "1"
        told.append(
            f"The columns sum to {total} and the rows do not, so it was transposed: walks go from column to row."
        )
    if meaning.are_percentages:
        weights = weights / 100
    if meaning.kind == "rates":
        weights = _jumps(weights, loops)
        told.append("This is the jump chain of a matrix of rates, so F counts jumps and not time.")
    _check_entries(weights, labels)

    is_chain = meaning.kind != "strengths"
    directed = is_chain or markov.sums_to_one(weights.sum(axis=1)) or (weights != weights.T).nnz > 0
    graph = nx.DiGraph() if directed else nx.Graph()
    graph.graph["notices"] = [Notice("chain", "This is a Markov chain.")] if is_chain else []
    graph.add_nodes_from(labels)
    entries = (weights if directed else sparse.triu(weights)).tocoo()
    graph.add_weighted_edges_from(
        (labels[row], labels[column], value)
        for row, column, value in zip(entries.row.tolist(), entries.col.tolist(), entries.data.tolist(), strict=True)
    )
    return graph, [Notice("graph", text) for text in told]


def _square(matrix: Any) -> Any:
    if isinstance(matrix, list | tuple):
        matrix = _from_rows(matrix)
    if not (isinstance(matrix, np.ndarray) or sparse.issparse(matrix)):
        can_convert = hasattr(matrix, "to_networkx")  # as igraph's graphs can
        way_on = "Convert it with graph.to_networkx()." if can_convert else "Use read_graph for a file."
        kind = f"{type(matrix).__module__}.{type(matrix).__name__}".removeprefix("builtins.")
        raise SinkoptError(
            f"Expected a networkx graph, an array, nested lists, a sparse matrix or a DataFrame, not {kind}. {way_on}"
        )
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise SinkoptError(f"A matrix of weights must be square, and this one has shape {matrix.shape}. {_FROM_EDGES}")
    return matrix


def _from_rows(rows: Sequence[Any]) -> np.ndarray:
    """Two pairs or three triples are as likely to be edges, which people write as tuples in a list."""
    lengths = {len(row) if isinstance(row, list | tuple | np.ndarray) else -1 for row in rows}
    are_tuples = isinstance(rows, list) and all(isinstance(row, tuple) for row in rows)
    if lengths in ({2}, {3}) and (are_tuples or lengths != {len(rows)}):
        raise SinkoptError(
            "These look like edges, and not like the rows of a square matrix. Pass networkx.Graph(edges), "
            "or write a matrix as a list of lists."
        )
    if lengths - {len(rows)}:
        raise SinkoptError(
            f"A matrix of weights must be square, so each of its {len(rows):,} rows must list {len(rows):,} numbers."
        )
    matrix = np.empty((len(rows), len(rows)), dtype=object)
    for place, row in enumerate(rows):
        matrix[place] = np.fromiter(row, dtype=object)
    return matrix


def _from_frame(frame: "DataFrame") -> tuple[list[Hashable], sparse.csr_array, list[str]]:
    """Names are matched as text, since pandas reads the row "7" as a number and the column "7" as text."""
    rows = [crosstab.as_name(row) for row in frame.index]
    for kind, names in ("rows", rows), ("columns", map(crosstab.as_name, frame.columns)):
        if repeated := [name for name, times in Counter(names).items() if times > 1]:
            raise SinkoptError(f"The DataFrame has several {kind} named {name_some(repeated)}. Give each node one.")
    if frame.empty:
        return [], sparse.csr_array((0, 0)), []
    shared = set(rows) & set(map(crosstab.as_name, frame.columns))
    is_unnamed = all(type(axis).__name__ == "RangeIndex" for axis in frame.axes)
    if 2 * len(shared) < min(frame.shape) or (is_unnamed and len(shared) < max(frame.shape)):
        unmatched = [row for row in rows if row not in shared]
        fault = f"no column for the row {name_some(unmatched)}" if unmatched else "more columns than rows"
        raise SinkoptError(
            f"The DataFrame has {fault}; its columns are {name_some(frame.columns)}. "
            "Its index and its columns must name the same nodes. "
            f"If its first column names the rows, make that its index. {_FROM_EDGES}"
        )
    remarks = [
        name
        for name, column in frame.items()
        if crosstab.as_name(name) not in shared
        and (column.isna().all() or any(isinstance(cell, str) for cell in column))
    ]
    frame = frame.drop(columns=remarks)
    columns = [crosstab.as_name(column) for column in frame.columns]
    told = [f"Columns with no row and no numbers were skipped: {name_some(remarks)}."] if remarks else []
    is_missing = frame.isna().to_numpy()
    if is_missing.any():
        told.append("Missing values were read as no edge.")
    values = _numbers(np.where(is_missing, 0, frame.to_numpy()) if is_missing.any() else frame.to_numpy())
    states = crosstab.states(rows, columns, values)
    if states.doubt:
        raise SinkoptError(f"{states.doubt} To fill it in with zeros, reindex its rows and columns alike.")
    named = [*frame.columns[states.columns].tolist(), *frame.index[states.rows].tolist()]
    labels = {crosstab.as_name(label): label for label in named}
    place = {name: at for at, name in enumerate(labels)}
    entries = values[states.rows][:, states.columns].tocoo()
    tails = np.array([place[rows[row]] for row in states.rows])[entries.row]
    heads = np.array([place[columns[column]] for column in states.columns])[entries.col]
    weights = sparse.csr_array((entries.data, (tails, heads)), shape=(len(labels), len(labels)))
    return list(labels.values()), weights, [*told, *states.notices]


def _jumps(rates: sparse.csr_array, loops: bool | None) -> sparse.csr_array:
    if loops is not False:
        raise SinkoptError(
            "This is a matrix of rates, the generator of a Markov chain in continuous time. "
            "loops=False walks its jump chain, which counts jumps and not time.",
            Fix("Walk its jump chain", {"loops": False}),
        )
    jumps = (rates - sparse.diags_array(rates.diagonal())).tocsr()
    jumps.eliminate_zeros()
    return jumps


def _check_entries(weights: sparse.csr_array, labels: Sequence[Hashable]) -> None:
    entries = weights.tocoo()
    for bad in np.flatnonzero(~np.isfinite(entries.data) | (entries.data < 0))[:1]:
        raise SinkoptError(
            f"The matrix's entry from {labels[entries.row[bad]]} to {labels[entries.col[bad]]} is "
            f"{entries.data[bad]:g}. Each must be a positive weight, or 0 for no edge."
        )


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
