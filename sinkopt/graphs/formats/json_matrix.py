"""A matrix in JSON beside the names of its nodes, as in ``{"states": [...], "transition_matrix": [[...], ...]}``."""

import re
from typing import Any

from sinkopt import markov
from sinkopt.graphs.formats.common.labels import clean, plain
from sinkopt.graphs.formats.common.numbers import is_number, number
from sinkopt.graphs.formats.common.vocabulary import end_columns
from sinkopt.graphs.formats.tables.table import Row, Table

_MATRIX = re.compile(r".*(matrix|transition|adjacenc|probabilit|generator).*")
_NAMES = re.compile(r".*(state|node|label|name|vertices|categor|class).*|index|ids")
_EDGES = ("edges", "links", "arcs")


def is_matrix_key(key: str) -> bool:
    return bool(_MATRIX.fullmatch(plain(key)))


def as_table(value: Any) -> Table | None:
    """None for any other JSON. pandas' ``orient="split"`` names the rows and the columns apart."""
    while (
        isinstance(value, dict)
        and len(inner := [item for item in value.values() if isinstance(item, list | dict)]) == 1
    ):
        if isinstance(inner[0], list):
            break
        value = inner[0]
    items = {plain(key): item for key, item in value.items()} if isinstance(value, dict) else {}
    matrices = {key: item for key, item in items.items() if _is_numbers(item)}
    if len(matrices) != 1 or any(key in items for key in _EDGES):
        return None
    ((matrix_key, rows),) = matrices.items()
    lists = {key: names for key, item in items.items() if (names := _names(item))}
    column_names = lists.pop("columns", [])
    named = [
        names
        for key, names in lists.items()
        if len(names) == len(rows) and (_NAMES.fullmatch(key) or not any(map(is_number, names)))
    ]
    if not (named or column_names or is_matrix_key(matrix_key) or not markov.are_whole(_first_two(rows))):
        return None
    row_names = named[0] if named else column_names or [str(place + 1) for place in range(len(rows))]
    column_names = column_names or row_names
    is_square = len(rows) == len(rows[0]) or not set(row_names).isdisjoint(column_names)
    are_edges = end_columns(column_names) and not (named and set(row_names) == set(column_names))
    if are_edges or not is_square or (len(row_names), len(column_names)) != (len(rows), len(rows[0])):
        return None
    cells = [[name, *(cell or "" for cell in row)] for name, row in zip(row_names, rows, strict=True)]
    return Table(lambda: (Row(line, row) for line, row in enumerate([["", *column_names], *cells], 1)), commas=False)


def _first_two(rows: list[list[str | None]]) -> list[float]:
    """What would be the ends, if the rows were edges."""
    return [number(cell or "") or 0 for row in rows for cell in row[:2]]


def _is_numbers(item: Any) -> bool:
    """Rows of one length, with few cells that are no numbers. The parser leaves numbers as text."""
    if not (isinstance(item, list) and len(item) > 1 and all(isinstance(row, list) for row in item)):
        return False
    cells = [cell for row in item for cell in row if cell is not None]
    are_plain = len(set(map(len, item))) == 1 and all(isinstance(cell, str) for cell in cells)
    return are_plain and 4 * sum(map(is_number, cells)) >= 3 * len(cells) > 0


def _names(item: Any) -> list[str]:
    """Those of a list of distinct names, or of records that have them."""
    listed = item if isinstance(item, list) else []
    given = [one.get("name", one.get("id")) if isinstance(one, dict) else one for one in listed]
    names = [clean(name) for name in given if isinstance(name, str)]
    return names if len(set(names) - {""}) == len(listed) else []
