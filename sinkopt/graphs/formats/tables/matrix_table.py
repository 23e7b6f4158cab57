"""Reads the entries of an adjacency matrix, once its shape is known."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy import sparse

from sinkopt import crosstab
from sinkopt.errors import SinkoptError, count
from sinkopt.graphs.choice import AmbiguousTable, Reading, TableChoice
from sinkopt.graphs.formats.common import limits
from sinkopt.graphs.formats.common.builder import Builder
from sinkopt.graphs.formats.common.labels import ERROR_CELL, plain, show, show_some
from sinkopt.graphs.formats.common.numbers import TRUTH_VALUES, is_number, number
from sinkopt.graphs.formats.tables.shapes import MISSING, NO_EDGE, Shape, loose
from sinkopt.graphs.formats.tables.table import Row, Table


def read(table: Table, shape: Shape, choice: TableChoice, builder: Builder) -> None:
    limits.check_nodes(shape.size)
    if shape.titles:
        builder.notice(f"Skipped {count(shape.titles, 'line')} above the table: {table.head[0].shown()}.")
    if shape.bipartite:
        builder.notice("The matrix's rows and its columns were read as separate nodes, of two kinds.")
    elif choice.layout is None:
        builder.notice("The table was read as an adjacency matrix.")
    matrix = _Matrix(table, shape, choice, builder)
    rows, columns = matrix.states(choice)
    for node in dict.fromkeys([*columns, *(matrix.row_nodes[row] for row in rows)]):
        builder.node(node, matrix.labels[node])
    if error := next(filter(ERROR_CELL.fullmatch, builder.labels), None):
        raise SinkoptError(f"A row or column is named {show(error)}, which is a spreadsheet's error. Correct it.")
    entries = matrix.values[rows][:, columns].tocoo()
    for row, column, value in zip(entries.row.tolist(), entries.col.tolist(), entries.data.tolist(), strict=True):
        ends = builder.index[matrix.row_nodes[rows[row]]], builder.index[columns[column]]
        tail, head = ends[::-1] if shape.backward else ends
        builder.link(tail, head, None if choice.weight is False else value, shape.bipartite)
    builder.is_matrix = True


class _Matrix:
    """A matrix's `values` as they stand, and the node of each row.

    Column c is node c, and a row with no column is a further node. `labels` names them all.
    """

    def __init__(self, table: Table, shape: Shape, choice: TableChoice, builder: Builder) -> None:
        self.table = table
        self.shape = shape
        self.builder = builder
        self.by_name = shape.names is not None and shape.side is not None and not shape.bipartite
        prefix = "column " if shape.bipartite else ""
        self.labels = list(shape.names or (f"{prefix}{place + 1}" for place in range(shape.size)))
        self.row_nodes: list[int] = []
        self.filled: set[int] = set()  # the columns that are not blank
        self.values = self._read(choice)

    def states(self, choice: TableChoice) -> tuple[list[int], list[int]]:
        """The rows and the columns that are nodes."""
        shape = self.shape
        rows = list(range(len(self.row_nodes)))
        columns = list(range(shape.size))
        if not self.by_name:
            if len(rows) < shape.size and not shape.bipartite:
                raise SinkoptError(
                    f"The matrix has {shape.size:,} columns but {count(len(rows), 'row')}. Add the missing rows, "
                    "with zeros for a node that has no way out."
                )
            return rows, columns
        if not rows:
            raise SinkoptError("The matrix has names for its columns, but no rows. Add one for each node.")
        wanted = self.filled.union(self.row_nodes)
        if remarks := [self.labels[column] for column in columns if column not in wanted]:
            self.builder.notice(f"Columns with no row and no numbers were skipped: {show_some(remarks)}.")
        columns = [column for column in columns if column in wanted]
        row_names = [self.labels[node] for node in self.row_nodes]
        found = crosstab.states(row_names, [self.labels[column] for column in columns], self.values[:, columns])
        if found.doubt and choice.layout is None:
            raise AmbiguousTable(
                found.doubt,
                Reading("a matrix with zeros for what is missing", replace(choice, layout="matrix"), headed=True),
                Reading("rows and columns as two kinds of node", replace(choice, layout="two-mode"), headed=True),
            )
        for notice in found.notices:
            self.builder.notice(notice)
        return found.rows, [columns[place] for place in found.columns]

    def _read(self, choice: TableChoice) -> sparse.csr_array:
        table = self.table
        cells = ((row.line, cell) for row in table.after(self.shape.start) for _, cell in self._cells(row))
        decimal = table.decimal(cells, choice, self.builder.notice)
        # Among numbers, an x is a slip or a crossed-out diagonal.
        first_cells = (cell for row in table.head[self.shape.start :] for _, cell in self._cells(row))
        ticks = {} if any(number(cell, decimal) for cell in first_cells) else TRUTH_VALUES
        places = []
        values = []
        for place, (node, row) in enumerate(self._rows()):
            self.row_nodes.append(node)
            for column, cell in self._cells(row):
                self.filled.add(column)
                if cell in NO_EDGE:
                    continue
                value = ticks.get(cell.casefold(), number(cell, decimal))
                if cell.casefold() in MISSING:
                    self.builder.tally("Missing values were read as no edge", f"{show(cell)} on line {row.line}")
                elif value == math.inf:
                    self.builder.tally("Infinite values were read as no edge", f"line {row.line}")
                elif value is None and node != column:
                    raise SinkoptError(
                        f"Line {row.line}: {show(cell)} is not a number. Write a weight, or 0 for no edge."
                    )
                elif value is None:
                    self.builder.tally("Words on the diagonal were read as no loop", f"{show(cell)} on line {row.line}")
                elif value:
                    places.append((place, column))
                    values.append(value)
            limits.check_edges(len(values), limits.current().records + len(self.labels))
        where = tuple(np.array(places, dtype=np.int32).reshape(-1, 2).T)
        return sparse.csr_array((values, where), shape=(len(self.row_nodes), self.shape.size), dtype=float)

    def _cells(self, row: Row) -> Iterator[tuple[int, str]]:
        """Those that are not blank, by column, without the remarks."""
        shape = self.shape
        cells = enumerate(row.cells[shape.left : shape.left + shape.size])
        return ((column, cell) for column, cell in cells if cell and column not in shape.remarks)

    def _rows(self) -> Iterator[tuple[int, Row]]:
        """Each row with its node. Rows go by name where both sides have names, as their orders may differ."""
        shape = self.shape
        builder = self.builder
        names = shape.names or []
        # Loose matching is safe only while it tells the columns apart as well as their full names do.
        form = loose if len(set(map(loose, names))) == len(set(names)) else str
        places: dict[str, list[int]] = {}
        for place, name in enumerate(names if self.by_name else ()):
            places.setdefault(form(name), []).append(place)
        used: Counter[str] = Counter()
        last = plain(self.table.head[shape.start - 1].cells[-1]) if names else ""
        has_totals = last in crosstab.TOTALS and last != plain(names[-1])
        if has_totals:
            builder.notice("The column of totals was skipped.")
        for row in self.table.after(shape.start):
            found = len(self.row_nodes)
            name = row.cell(shape.left - 1)[shape.side] if shape.side else ""
            key = form(name)
            if plain(row.cell(shape.left - 1) if shape.side else "") in crosstab.TOTALS and key not in places:
                builder.notice(f"Line {row.line}, the row of totals, was skipped.")
                continue
            is_caption = not name or not any(row.cells[shape.left :])  # pandas prints its index's name
            if names and shape.side and is_caption and key not in places and not any(map(is_number, row.cells)):
                builder.notice(f"Line {row.line}, {row.shown()}, names no node and has no numbers, and was skipped.")
                continue
            self._check_length(row, len(row.cells) - shape.left - has_totals)
            if used[key] < len(places.get(key, ())):
                node = places[key][used[key]]
                if names[node] != name:
                    self.labels[node] = name
                    example = f"{show(name)} to {show(names[node])}"
                    builder.tally("Rows were matched to columns spelt another way", example)
            elif shape.bipartite or (self.by_name and name and not used[key]):
                node = len(self.labels)
                limits.check_nodes(node)
                self.labels.append(name if shape.side else f"row {found + 1}")
            elif self.by_name or found == shape.size:
                raise SinkoptError(
                    f"Line {row.line}: the row {show(name) if self.by_name else row.shown()} has no column. "
                    "Give the rows and the columns the same names."
                )
            else:
                node = found
                self.labels[node] = name if shape.side else self.labels[node]
            used[key] += 1
            yield node, row

    def _check_length(self, row: Row, length: int) -> None:
        size = self.shape.size
        is_spaced = self.table.delimiter == " "
        if length > size and self.by_name and not is_number(row.cell(self.shape.left + size)):
            self.builder.tally("Remarks past the last column were ignored", f"line {row.line}")
            return
        # White space cannot show an empty cell, so a short row there is only safe in a lower triangle.
        needed = size - (size - 1 in self.shape.remarks)
        found = len(self.row_nodes)
        if length > size or (is_spaced and length < needed and length not in (found, found + 1)):
            raise SinkoptError(f"Line {row.line} has {length:,} values, not {size:,}. Correct that row.")
