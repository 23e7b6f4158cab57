"""NumPy's .npy and .npz, and SciPy's sparse .npz. Nothing is unpickled, and sizes are checked before any is built."""

import io
import math
import warnings
import zipfile
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import sparse

from sinkopt.errors import SinkoptError
from sinkopt.graphs.formats.common import limits
from sinkopt.graphs.formats.common.builder import Builder
from sinkopt.graphs.formats.common.labels import show, show_some
from sinkopt.graphs.formats.tables.table import Row, Table

MAGIC = b"\x93NUMPY"

_DAMAGED = "The NumPy file is damaged or cut short. Save it again."
_COMPRESSED = {"csr": sparse.csr_array, "csc": sparse.csc_array, "bsr": sparse.bsr_array}


def open_array(data: bytes, notice: Callable[[str], None]) -> Table | sparse.coo_array:
    """A square array is a matrix. Any other, such as one with a row for each edge, is a table."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            array = _array(data) if data.startswith(MAGIC) else _from_archive(data, notice)
    except SinkoptError:
        raise
    except Exception as error:  # A damaged header or index surfaces as whatever error its parser happens to meet.
        raise SinkoptError(_DAMAGED) from error
    is_square = array.ndim == 2 and array.shape[0] == array.shape[1]
    if array.ndim != 2 or array.dtype.kind not in "biufU" or not (is_square or isinstance(array, np.ndarray)):
        raise SinkoptError(
            f"The array has the shape {array.shape} and the type {show(array.dtype)}. "
            "Save a square matrix of real numbers, or a row for each edge."
        )
    if is_square and array.dtype.kind != "U":
        limits.check_nodes(array.shape[0])
        entries = np.count_nonzero(array) if isinstance(array, np.ndarray) else array.nnz
        limits.check_edges(int(entries), limits.current().records)
        return sparse.coo_array(array.astype(float))
    limits.check_edges(max(array.size, *array.shape), 3 * limits.current().records)
    rows = enumerate(array if array.size else (), 1)
    kept = [Row(line, cells) for line, row in rows if all(cells := [str(cell).removesuffix(".0") for cell in row])]
    if array.size and len(kept) < len(array):
        raise SinkoptError("The array has empty cells. Fill them in, or remove their rows.")
    return Table(lambda: iter(kept), commas=False)


def read(matrix: sparse.coo_array, builder: Builder) -> None:
    """Nodes are numbered from 0, as NumPy numbers the rows."""
    builder.numbered_nodes(matrix.shape[0], 0)
    builder.is_matrix = True
    for row, column, value in zip(matrix.row.tolist(), matrix.col.tolist(), matrix.data.tolist(), strict=True):
        if math.isnan(value):
            builder.tally("Missing values were read as no edge", f"row {row}, column {column}")
        elif value:
            builder.link(row, column, value)


def _array(data: bytes) -> np.ndarray:
    stream = io.BytesIO(data)
    is_first = np.lib.format.read_magic(stream) == (1, 0)
    read_header = np.lib.format.read_array_header_1_0 if is_first else np.lib.format.read_array_header_2_0
    shape, _, dtype = read_header(stream)
    if dtype.hasobject:
        raise SinkoptError("The array holds pickled Python objects, which are never run. Save it as plain numbers.")
    if math.prod(shape) * max(1, dtype.itemsize) > len(data):
        raise SinkoptError(_DAMAGED)
    array: np.ndarray = np.load(io.BytesIO(data), allow_pickle=False)
    return array


def _from_archive(data: bytes, notice: Callable[[str], None]) -> Any:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = {name.removesuffix(".npy"): archive.read(name) for name in archive.namelist()}
    if {"format", "shape", "data"} <= parts.keys():
        return _sparse({name: _array(part) for name, part in parts.items()})
    tables = {name: array for name, part in parts.items() if (array := _array(part)).ndim == 2}
    likely = [name for name, array in tables.items() if array.shape[0] == array.shape[1]] or list(tables)
    if len(likely) != 1:
        raise SinkoptError(f"The file holds the arrays {show_some(parts)}. Save just the matrix, with numpy.save.")
    if len(parts) > 1:
        notice(f"Only the array {show(likely[0])} was read, of the {len(parts):,} in the file.")
    return tables[likely[0]]


def _sparse(parts: dict[str, np.ndarray]) -> Any:
    """As ``scipy.sparse.load_npz`` does, which would trust the file's sizes and indices."""
    kind = str(parts["format"].astype(str))
    shape = tuple(parts["shape"].tolist())
    limits.check_nodes(max(shape), declared=True)
    if kind in _COMPRESSED:
        matrix = _COMPRESSED[kind]((parts["data"], parts["indices"], parts["indptr"]), shape=shape)
        matrix.check_format(full_check=True)
        if (np.diff(matrix.indptr) < 0).any():
            raise SinkoptError(_DAMAGED)
        return matrix.tocoo()
    if kind == "dia":
        return sparse.dia_array((parts["data"], parts["offsets"]), shape=shape).tocoo()
    places = tuple(parts["coords"]) if "coords" in parts else (parts["row"], parts["col"])
    return sparse.coo_array((parts["data"], places), shape=shape)
