"""Adjacency matrices in text or a workbook, with or without names along the top and the side."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from sinkopt.errors import SinkoptError, count
from sinkopt.graphs.formats.common import limits
from sinkopt.graphs.formats.common.builder import Builder
from sinkopt.graphs.formats.common.labels import plain, show
from sinkopt.graphs.formats.common.numbers import is_number, is_whole, number
from sinkopt.graphs.formats.tables.header import MOST_TITLES
from sinkopt.graphs.formats.tables.table import SAMPLE, AmbiguousTable, Row, Table, TableChoice

_NO_EDGE = frozenset({"", "0", "-", "–", "—", "."})
_MISSING = frozenset({"na", "n/a", "nan", "null", "none"})
_TOTALS = ("total", "totals", "sum", "grandtotal")


class Shape(NamedTuple):
    """``start`` is the first row of values, and ``left`` their first column."""

    titles: int
    start: int
    left: int
    size: int
    names: list[str] | None = None
    row_names: bool = False
    bipartite: bool = False


def find(table: Table, choice: TableChoice) -> Shape | None:
    """The matrix's shape, or None if the table is not one. If the user says that it is, never None."""
    head, forced = table.head, choice.layout == "matrix"
    for titles, first in enumerate(head[:MOST_TITLES]):
        rows = head[titles:]
        margin = min(next(c for c, cell in enumerate(row.cells) if cell) for row in rows)
        shape = None if choice.header is False else _with_header(rows, titles, margin, choice)
        shape = shape or (None if choice.header else _without_header(rows, titles, margin, forced))
        if shape:
            return shape
        words = [cell for cell in first.cells if cell]
        shorter = len(rows) > 1 and len(first.cells) < max(len(row.cells) for row in rows[1:])
        if len(words) > 1 and (all(map(is_number, words)) or not (shorter or table.delimiter == " ")):
            break
        if any(cell in words for row in rows[1:] for cell in row.cells[:2] if not is_number(cell)):
            break
    if forced:
        raise AmbiguousTable(
            "The table is not a square of numbers, with or without names above and beside it. "
            "Make it one, or read it as a list of edges."
        )
    return None


def _is_entry(cell: str) -> bool:
    return cell in _NO_EDGE or is_number(cell) or cell.casefold() in _MISSING


def _mostly_entries(rows: list[Row], left: int) -> bool:
    cells = [cell for row in rows[:30] for cell in row.cells[left : left + 100]]
    return bool(cells) and sum(map(_is_entry, cells)) >= 0.75 * len(cells)


def _all_rows(rows: list[Row], size: int) -> bool:
    return len(rows) == size or (size >= len(rows) >= SAMPLE - MOST_TITLES - 1)


def _with_header(rows: list[Row], titles: int, margin: int, choice: TableChoice) -> Shape | None:
    top, body = rows[0].cells[margin:], rows[1:]
    if len(body) < 2 or len(top) < 2:
        return None
    shape = _named_both_ways(top, body, titles, margin, choice)
    if shape is None and _named_above(top, body, margin, choice.layout == "matrix"):
        shape = Shape(titles, titles + 1, margin, len(top), top)
    if shape is None and len(body) > 2 and not any(map(is_number, top)):
        last = [row.cells[-1] for row in body]
        rest = [Row(row.line, row.cells[:-1]) for row in body]
        if last in (top[: len(last)], top[::-1][: len(last)]) and _mostly_entries(rest, margin):
            raise AmbiguousTable("The matrix has its row names in the last column. Move them to the first.")
    return shape


def _named_both_ways(top: list[str], body: list[Row], titles: int, margin: int, choice: TableChoice) -> Shape | None:
    side = [row.cell(margin) for row in body]
    # The corner cell is missing where white space separates the cells, and in what R writes.
    cornerless = max(len(row.cells) for row in body) - margin == len(top) + 1
    cornerless = cornerless and _loose(top[0]) == _loose(side[0])
    names = top if cornerless else top[1:]
    if len(names) > 2 and plain(names[-1]) in _TOTALS:
        names = names[:-1]
    if len(names) < 2 or not _mostly_entries(body, margin + 1):
        return None
    shape = Shape(titles, titles + 1, margin + 1, len(names), names, row_names=True)
    if all(map(is_number, top)) and not choice.header:
        exact = cornerless and side == top[: len(side)] and _all_rows(body, len(top))
        return shape if exact and len(top) > 2 else None
    matching = len(set(map(_loose, side)) & set(map(_loose, names)))
    if matching >= 2 and 2 * matching >= len(set(side)) and (len(names) > 2 or len(side) == 2):
        return shape
    # Different names on the two sides are a matrix only if two of these three things speak for it.
    signs = (choice.layout == "matrix", not top[0], not any(map(_is_entry, side)))
    return shape._replace(bipartite=not matching) if sum(signs) >= 2 else None


def _named_above(top: list[str], body: list[Row], margin: int, forced: bool) -> bool:
    size = len(top)
    if max(len(row.cells) for row in body) - margin != size or not _all_rows(body, size):
        return False
    if not _mostly_entries(body, margin) or not all(_is_entry(row.cell(margin)) for row in body):
        return False
    if forced or size < 3:
        return forced
    if top in (_counting(0, size), _counting(1, size)):
        # A data frame's default names. In a small table only a zero diagonal tells them from an edge.
        return size > 4 or all(number(row.cell(margin + place)) == 0 for place, row in enumerate(body))
    return not any(map(is_number, top)) and _plainly_matrix(body, margin)


def _loose(name: str) -> str:
    """A name as it survives a header: R turns “New York” into “New.York”, and “1” into “X1”."""
    form = plain(name) or name
    return form[1:] if name[:1] == "X" and form[1:2].isdigit() else form


def _counting(first: int, size: int) -> list[str]:
    return [str(place) for place in range(first, first + size)]


def _without_header(rows: list[Row], titles: int, margin: int, forced: bool) -> Shape | None:
    named = not any(_is_entry(row.cell(margin)) for row in rows)
    left = margin + named
    size = max(len(row.cells) for row in rows) - left
    if not all(_is_entry(cell) for row in rows[:30] for cell in row.cells[left : left + 100]):
        return None
    shape = Shape(titles, titles, left, size, row_names=named)
    even = all(len(row.cells) - left == size or "" in row.cells[left:] for row in rows)
    if _all_rows(rows, size) and (forced or (even and size > 2 and _plainly_matrix(rows, left))):
        return shape
    binary = all(cell in ("0", "1") for row in rows for cell in row.cells[left:])
    if binary and size > 3 and len(rows) > 2 and not named:
        raise AmbiguousTable(
            f"The table looks like a matrix, but it is not square (line {rows[0].line} has {size:,} values). "
            "Make it square, or name its rows and columns."
        )
    return None


def _plainly_matrix(rows: list[Row], left: int) -> bool:
    """A small square of numbers may also be a few edges with weights."""
    size = len(rows)
    if size > 5:
        return True
    values = [[number(row.cell(left + c).replace(",", ".")) or 0 for c in range(size)] for row in rows]
    symmetric = all(values[i][j] == values[j][i] for i in range(size) for j in range(i))
    hollow = not any(values[i][i] for i in range(size))
    binary = all(value in (0, 1) for row in values for value in row)
    fractional = not all(is_whole(row.cell(left + c)) or not row.cell(left + c) for row in rows for c in (0, 1))
    looped = any(row[0] == row[1] for row in values)
    if binary or (hollow and (symmetric or looped or size > 3)) or (fractional and (hollow or symmetric or size > 3)):
        return True
    if hollow or symmetric or (looped and size > 3):
        raise AmbiguousTable(
            f"These {size} rows of {size} numbers could be an adjacency matrix or {size} edges with weights. "
            "Choose the layout, or add a header."
        )
    return False


def read(table: Table, shape: Shape, choice: TableChoice, builder: Builder) -> None:
    limits.check_nodes(shape.size)
    if shape.titles:
        builder.notice(f"Skipped {count(shape.titles, 'line')} above the table: {table.head[0].shown()}.")
    if shape.bipartite:
        builder.notice("The matrix's rows and columns have different names, so they were read as separate nodes.")
    elif choice.layout is None:
        builder.notice("The table was read as an adjacency matrix, with edges from rows to columns.")
    cells = ((row.line, cell) for row in table.after(shape.start) for cell in row.cells[shape.left :])
    decimal = table.decimal(cells, choice, builder.notice)
    for place in range(shape.size):
        builder.node(place, shape.names[place] if shape.names else str(place + 1))
    for node, row in _rows(table, shape, builder):
        for column, cell in enumerate(row.cells[shape.left : shape.left + shape.size]):
            if cell in _NO_EDGE:
                continue
            value = number(cell, decimal)
            if cell.casefold() in _MISSING:
                builder.tally("Missing values were read as no edge", f"{show(cell)} on line {row.line}")
            elif value is None and node != column:
                raise SinkoptError(f"Line {row.line}: {show(cell)} is not a number. Write a weight, or 0 for no edge.")
            elif value is None:
                builder.tally(
                    "Cells on the diagonal that are not numbers were read as no loop",
                    f"{show(cell)} on line {row.line}",
                )
            elif value:
                builder.link(node, column, None if choice.weight is False else value, shape.bipartite)
    builder.drop_unit_weights()


def _rows(table: Table, shape: Shape, builder: Builder) -> Iterator[tuple[int, Row]]:
    """Each row with its node. Rows go by name where both sides have names, as their orders may differ."""
    by_name = shape.names is not None and shape.row_names
    places: dict[str, list[int]] = {}
    names = shape.names or []
    # Loose matching is safe only while it tells the columns apart as well as their full names do.
    form = _loose if len(set(map(_loose, names))) == len(set(names)) else str
    for place, name in enumerate(names):
        places.setdefault(form(name), []).append(place)
    used: Counter[str] = Counter()
    last = plain(table.head[shape.start - 1].cells[-1]) if names else ""
    totals = last in _TOTALS and last != plain(names[-1])
    if totals:
        builder.notice("The column of totals was skipped.")
    found = 0
    for row in table.after(shape.start):
        name = row.cell(shape.left - 1) if shape.row_names else ""
        if plain(name) in _TOTALS and form(name) not in places:
            builder.notice(f"Line {row.line}, the row of totals, was skipped.")
            continue
        if by_name and not name and "" not in places and not any(map(is_number, row.cells)):
            builder.notice(f"Line {row.line}, {row.shown()}, has no name and no numbers, and was skipped.")
            continue
        length = len(row.cells) - shape.left - totals
        # White space cannot mark an empty cell, so a short row there is only safe in a lower triangle.
        short = table.delimiter == " " and length < shape.size and length not in (found, found + 1)
        if length > shape.size or short:
            raise SinkoptError(f"Line {row.line} has {length:,} values, not {shape.size:,}. Correct that row.")
        if shape.bipartite:
            node = builder.node(shape.size + found, name)
        elif by_name and used[form(name)] < len(places.get(form(name), ())):
            node = places[form(name)][used[form(name)]]
            used[form(name)] += 1
            if names[node] != name:
                builder.labels[node] = name
                builder.tally("Rows were matched to columns spelt another way", f"{show(name)} to {show(names[node])}")
        elif by_name or found == shape.size:
            raise SinkoptError(
                f"Line {row.line}: the row {show(name) if by_name else row.shown()} has no column. "
                "Give the rows and the columns the same names."
            )
        else:
            node = found
            builder.labels[node] = name if shape.row_names else builder.labels[node]
        found += 1
        yield node, row
    if found < shape.size and not shape.bipartite:
        raise SinkoptError(f"The matrix has {shape.size:,} columns but {count(found, 'row')}. Add the missing rows.")
