"""A matrix in JSON beside the names of its nodes, as in ``{"states": [...], "transition_matrix": [[...], ...]}``."""

import re
from typing import Any

from sinkopt.graphs.formats.common.labels import clean, plain
from sinkopt.graphs.formats.common.numbers import is_number
from sinkopt.graphs.formats.common.vocabulary import end_columns
from sinkopt.graphs.formats.tables.table import Row, Table

_MATRIX = re.compile(r".*(matrix|transition|adjacenc|probabilit|count|rate|generator).*|[pqta]|data|values|weights")
_NAMES = re.compile(r".*(state|node|label|name|vertices|categor|class).*|index|ids")
_EDGES = ("edges", "links", "arcs")


def as_table(value: Any) -> Table | None:
    """None for any other JSON. pandas' ``orient="split"`` names the rows and the columns apart."""
    if not isinstance(value, dict):
        return None
    items = {plain(key): item for key, item in value.items()}
    matrices = [item for key, item in items.items() if _MATRIX.fullmatch(key) and _is_numbers(item)]
    if len(matrices) != 1 or any(key in items for key in _EDGES):
        return None
    rows = matrices[0]
    lists = {key: [clean(name) for name in item] for key, item in items.items() if _is_names(item)}
    named = [names for key, names in lists.items() if _NAMES.fullmatch(key) and len(names) == len(rows)]
    if len(rows) != len(rows[0]) and not (named and "columns" in lists):
        return None
    if not named and (lists.keys() - {"columns"} or (len(rows) < 4 and not any("matrix" in key for key in items))):
        return None
    row_names = named[0] if named else lists.get("columns") or [str(place + 1) for place in range(len(rows))]
    column_names = lists.get("columns", row_names)
    if end_columns(column_names):
        return None
    cells = [
        ["", *column_names],
        *([name, *(cell or "" for cell in row)] for name, row in zip(row_names, rows, strict=False)),
    ]
    return Table(lambda: (Row(line, row) for line, row in enumerate(cells, 1) if any(row)), commas=False)


def _is_numbers(item: Any) -> bool:
    """Rows of one length. The parser leaves numbers as text."""
    if not (isinstance(item, list) and len(item) > 1 and all(isinstance(row, list) for row in item)):
        return False
    cells = (cell for row in item for cell in row if cell is not None)
    return len(set(map(len, item))) == 1 and all(isinstance(cell, str) and is_number(cell) for cell in cells)


def _is_names(item: Any) -> bool:
    return isinstance(item, list) and bool(item) and all(isinstance(name, str) for name in item)
