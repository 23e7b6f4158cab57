"""The ways in which a table could be a matrix, each with the points that speak for it."""

import re
from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

import numpy as np
from scipy import sparse

from sinkopt import markov
from sinkopt.crosstab import TOTALS, as_name, rows_are_probabilities
from sinkopt.graphs.choice import AmbiguousTable, TableChoice
from sinkopt.graphs.formats.common.labels import plain
from sinkopt.graphs.formats.common.numbers import TRUTH_VALUES, is_number, number
from sinkopt.graphs.formats.common.vocabulary import end_columns
from sinkopt.graphs.formats.tables.columns import Column
from sinkopt.graphs.formats.tables.header import MOST_TITLES
from sinkopt.graphs.formats.tables.table import SAMPLE, Row, Table

NO_EDGE = frozenset({"", "0", "-", "–", "—", "."})
MISSING = frozenset({"na", "n/a", "nan", "null", "none", "#n/a"})
SURE = 30

_WHOLE = slice(None)
_PIECE = re.compile(r"[A-Z]?[^\W\dA-Z_]+|[A-Z]+(?![a-z])|\d+|.")
_DEFAULT_NAME = re.compile(r"(?:v|x|var|col|column|row)?([0-9]{1,9})")


class Shape(NamedTuple):
    """One way in which a table could be a matrix, with the `points` that speak for it.

    ``start`` is the first row of values, and ``left`` their first column.

    ``names`` are the columns'. ``side`` is the part of the cell before a row's values that names it, if any does.
    ``remarks`` are the columns, counted from ``left``, that hold words and are no node's.
    """

    points: float
    titles: int
    start: int
    left: int
    size: int
    names: list[str] | None = None
    side: slice | None = None
    bipartite: bool = False
    backward: bool = False
    doubt: str = ""
    remarks: frozenset[int] = frozenset()


def shapes(table: Table, choice: TableChoice) -> list[Shape]:
    """Those of the first row at which a matrix could begin."""
    head = table.head
    found: list[Shape] = []
    is_spaced = table.delimiter == " "
    for titles, first in enumerate(head[:MOST_TITLES]):
        rows = head[titles:]
        margin = min(next(c for c, cell in enumerate(row.cells) if cell) for row in rows)
        if choice.header is not False and len(rows) > 2 and len(first.cells) > margin + 1:
            found += _named_both_ways(rows, titles, margin, bool(choice.header))
            found += _named_above(rows, titles, margin)
        if not choice.header:
            found += _bare(rows, titles, margin)
        words = [cell for cell in first.cells if cell]
        shorter = len(rows) > 1 and len(first.cells) < max(len(row.cells) for row in rows[1:])
        is_like_next = not shorter and len(first.cells) == len(rows[-1].cells) and any(map(_is_entry, words))
        is_data = len(words) > 1 and (all(map(_is_entry, words)) or is_like_next or not (shorter or is_spaced))
        is_data |= any(cell in words for row in rows[1:] for cell in row.cells[:2] if not is_number(cell))
        if is_data or any(shape.points > 0 for shape in found):
            break
    return found


def loose(name: str) -> str:
    """A name as it survives a header: R turns “New York” into “New.York”, and “1” into “X1”."""
    form = plain(as_name(name)) or name
    return form[1:] if name[:1] == "X" and form[1:2].isdigit() else form


def _is_entry(cell: str) -> bool:
    return cell in NO_EDGE or is_number(cell) or cell.casefold() in MISSING or cell.casefold() in TRUTH_VALUES


def _entries(rows: list[Row], left: int, remarks: frozenset[int] = frozenset()) -> float:
    """The share of the cells that could be a matrix's."""
    cells = [cell for row in rows[:30] for c, cell in enumerate(row.cells[left : left + 100]) if c not in remarks]
    return sum(map(_is_entry, cells)) / max(1, len(cells))


def _remarks(rows: list[Row], left: int, names: list[str], side: list[str]) -> frozenset[int]:
    """Beside the columns that the rows name, those that hold words."""
    named = set(map(loose, side))
    others = [c for c, name in enumerate(names) if loose(name) not in named]
    if len(names) - len(others) < 2:
        return frozenset()
    has_numbers = any(is_number(row.cell(left + c)) for row in rows[:30] for c in set(range(len(names))) - set(others))
    remarks = []
    for c in others:
        cells = [cell for row in rows[:30] if (cell := row.cell(left + c))]
        words = [cell for cell in cells if not _is_entry(cell) or (has_numbers and cell.casefold() in TRUTH_VALUES)]
        if 2 * len(words) > len(cells):
            remarks.append(c)
    return frozenset([*remarks, len(names)])  # The last may have no name.


def _is_value(cell: str) -> bool:
    """An entry that could not be a name, as a single letter or “NA” could."""
    return is_number(cell) or (len(cell) > 1 and cell.casefold() in TRUTH_VALUES)


def _are_names(rows: list[Row], column: int) -> bool:
    return 2 * sum(row.cell(column) not in NO_EDGE and not _is_value(row.cell(column)) for row in rows) > len(rows)


def _is_square(rows: list[Row], size: int) -> bool:
    return len(rows) == size or (size >= len(rows) >= SAMPLE - MOST_TITLES - 1)


def _values(rows: list[Row], left: int, size: int) -> np.ndarray:
    cells = [[row.cell(left + c) for c in range(min(size, 60))] for row in rows[:60]]
    values = [
        [TRUTH_VALUES.get(cell.casefold()) or number(cell.replace(",", ".")) or 0 for cell in row] for row in cells
    ]
    return np.nan_to_num(np.array(values, dtype=float), posinf=0, neginf=0).clip(-1e100, 1e100)


def _structure(values: np.ndarray) -> float:
    """Points for what sets a graph's matrix apart from any other square of numbers."""
    scales = [(1, markov.FEW_POINTS), (100, markov.ROUNDED)] if values.min() >= 0 else []
    sums = [(values.sum(axis=axis) / total, tolerance) for axis in (0, 1) for total, tolerance in scales]
    if any(weight_out.all() and markov.sums_to_one(weight_out, tolerance) for weight_out, tolerance in sums):
        return 18 if len(values) > 2 or 0 < values[0].min() < 1 or 0 < values[1].min() < 1 else 0
    meaning = markov.meaning(sparse.csr_array(values), is_matrix=True)
    if meaning.kind == "rates":
        return 18
    if meaning.is_chain and len(values) > 3:  # counts, in which staying put is usually the commonest step
        return 18 if (values.diagonal() == values.max(axis=1)).all() else 7
    return 0 if len(values) < 3 else 7 * (int(not values.diagonal().any()) + int((values == values.T).all()))


def _square_points(rows: list[Row], left: int, size: int) -> float:
    """A small square of numbers may also be a few edges with weights, and a large one hardly."""
    values = _values(rows, left, size)
    if size > 2 and np.isin(values, (0, 1)).all():
        return _structure(values) + max(16, 2 * size)
    columns = (Column(c, "", [row.cell(left + c) for row in rows]) for c in range(len(values)))
    is_mixed = (
        len({column.is_time or (column.rises and size > 3 and 0 not in column.numbers[1:]) for column in columns}) > 1
    )
    return _structure(values) + ({2: -1, 3: 2, 4: 7, 5: 7}.get(size, 2 * size) if size < 3 or not is_mixed else -1)


def _named_both_ways(rows: list[Row], titles: int, margin: int, headed: bool) -> Iterator[Shape]:
    top = rows[0].cells[margin:]
    body = rows[1:]
    if not any(body[0].cells[margin + 1 :]) and loose(body[0].cell(margin)) not in map(loose, top):
        body = body[1:]  # pandas prints its index's name on a row of its own
    side = [row.cell(margin) for row in body if plain(row.cell(margin)) not in TOTALS] or [""]
    # The corner cell is missing where white space separates the cells, and in what R writes.
    cornerless = max(len(row.cells) for row in body) - margin == len(top) + 1
    names = top if cornerless and (loose(top[0]) == loose(side[0]) or len(top) == len(side)) else top[1:]
    whole = names
    names = names[:-1] if len(names) > 2 and plain(names[-1]) in TOTALS else names
    remarks = _remarks(body, margin + 1, whole, side)
    if len(names) < 2 or _entries(body, margin + 1, remarks) < 0.75:
        return
    shape = Shape(SURE, titles, titles + 1, margin + 1, len(names), names, _WHOLE)
    if all(map(_is_value, top)) and not headed:
        if cornerless and side == top[: len(side)] and _is_square(body, len(top)) and len(top) > 2:
            yield shape
        return
    matching = len(set(map(loose, side)) & set(map(loose, names)))
    values = _values(body[: len(side)], margin + 1, len(names))
    is_enough = matching >= min(2, len(set(names))) and (len(names) > 2 or len(side) == 2)
    if 2 * matching >= len(set(side)) and (is_enough or rows_are_probabilities(sparse.csr_array(values))):
        yield shape._replace(names=whole, size=len(whole), remarks=remarks)  # its sums will tell if it has totals
        return
    own = _own_part(side)
    stems = [name[_own_part(names)] for name in names]
    ends = end_columns([side[0].replace(side[0][own], "", 1), names[0].replace(stems[0], "", 1)])
    if (
        all(stems)
        and {loose(name[own]) for name in side} == set(map(loose, stems))
        and (ends or not stems[0].isdigit())
    ):
        yield shape._replace(names=stems, side=own, backward=ends == (1, 0))
        return
    has_corner = names is not top and bool(top[0])
    if _is_square(body[: len(side)], len(names)):
        points = _structure(values) + 5 * (_are_default(names) or _are_default(side)) - 8 * bool(end_columns(top))
        by_side = _are_default(names) or not _are_default(side)
        if points > 0:
            yield shape._replace(points=points, names=None) if by_side else shape._replace(points=points, side=None)
    if len(set(side)) == len(side) or not has_corner:
        is_marked = len(names) > 2 and np.isin(values, (0, 1)).all()
        is_plain = _are_names(body, margin) and (not has_corner or is_marked)
        yield shape._replace(points=8 if is_plain else -1, bipartite=not matching)


def _own_part(names: list[str]) -> slice:
    """What is left of each name without the words that all begin or end with: “sun” of “from_sun”."""

    def common(pieces: list[list[str]]) -> int:
        return sum(len(same[0]) for same in takewhile(lambda same: len(set(same)) == 1, zip(*pieces, strict=False)))

    pieces = [_PIECE.findall(name[:200]) for name in names]
    return slice(common(pieces), -common([parts[::-1] for parts in pieces]) or None)


def _are_default(names: list[str]) -> bool:
    """Whether they only count, as V1, V2 and a data frame's index do."""
    found = [int(match[1]) for name in names if (match := _DEFAULT_NAME.fullmatch(plain(name)))]
    return found in (list(range(len(names))), list(range(1, len(names) + 1)))


def _named_above(rows: list[Row], titles: int, margin: int) -> Iterator[Shape]:
    top = rows[0].cells[margin:]
    body = rows[1:]
    last = [row.cells[-1] for row in body]
    rest = [Row(row.line, row.cells[:-1]) for row in body[:30]]
    is_repeated = len(set(last) & set(top)) == len(last) > 2
    if is_repeated and not any(map(is_number, top)) and _entries(rest, margin) >= 0.7:
        raise AmbiguousTable("The matrix has its row names in the last column. Move them to the first.")
    is_square = max(len(row.cells) for row in body) - margin == len(top) and _is_square(body, len(top))
    if is_square and _entries(body, margin) >= 0.75 and not _are_names(body, margin):
        points = -1 if len(top) < 8 and end_columns(top) else _square_points(body, margin, len(top))
        is_header = _are_default(top) or not any(map(_is_value, top))
        doubt = "The header could name the nodes of a matrix, or the columns of a few edges." if points < 9 else ""
        yield Shape(points if is_header else -2, titles, titles + 1, margin, len(top), top, doubt=doubt)


def _bare(rows: list[Row], titles: int, margin: int) -> Iterator[Shape]:
    named = _are_names(rows, margin)
    left = margin + named
    size = max(len(row.cells) for row in rows) - left
    if size < 2 or len(rows) < 2 or _entries(rows, left) < 1:
        return
    shape = Shape(-1, titles, titles, left, size, side=_WHOLE if named else None)
    is_even = all(len(row.cells) - left == size or "" in row.cells[left:] for row in rows)
    if _is_square(rows, size):
        yield shape._replace(points=_square_points(rows, left, size) if is_even else -1)
    if is_even and size > 2:
        yield shape._replace(points=-0.1 if np.isin(_values(rows, left, size), (0, 1)).all() else -1.5, bipartite=True)
