"""Reads the entries of an adjacency matrix, once its shape is known."""

from collections import Counter
from collections.abc import Iterator

from sinkopt.errors import SinkoptError, count
from sinkopt.graphs.choice import TableChoice
from sinkopt.graphs.formats.common import limits
from sinkopt.graphs.formats.common.builder import Builder
from sinkopt.graphs.formats.common.labels import ERROR_CELL, plain, show
from sinkopt.graphs.formats.common.numbers import is_number, number
from sinkopt.graphs.formats.tables.shapes import MISSING, NO_EDGE, TOTALS, TRUTH_VALUES, Shape, loose
from sinkopt.graphs.formats.tables.table import Row, Table


def read(table: Table, shape: Shape, choice: TableChoice, builder: Builder) -> None:
    limits.check_nodes(shape.size)
    if shape.titles:
        builder.notice(f"Skipped {count(shape.titles, 'line')} above the table: {table.head[0].shown()}.")
    if shape.bipartite:
        builder.notice("The matrix's rows and its columns were read as separate nodes, of two kinds.")
    elif choice.layout is None:
        builder.notice("The table was read as an adjacency matrix.")
    cells = ((row.line, cell) for row in table.after(shape.start) for cell in row.cells[shape.left :])
    decimal = table.decimal(cells, choice, builder.notice)
    prefix = "column " if shape.bipartite else ""
    for place in range(shape.size):
        builder.node(place, shape.names[place] if shape.names else f"{prefix}{place + 1}")
    # Among numbers, an x is a slip or a crossed-out diagonal.
    has_numbers = any(number(cell, decimal) for row in table.head[shape.start :] for cell in row.cells[shape.left :])
    for node, row in _rows(table, shape, builder):
        for column, cell in enumerate(row.cells[shape.left : shape.left + shape.size]):
            if cell in NO_EDGE:
                continue
            value = number(cell, decimal) if has_numbers else TRUTH_VALUES.get(cell.casefold(), number(cell, decimal))
            if cell.casefold() in MISSING:
                builder.tally("Missing values were read as no edge", f"{show(cell)} on line {row.line}")
            elif value is None and node != column:
                raise SinkoptError(f"Line {row.line}: {show(cell)} is not a number. Write a weight, or 0 for no edge.")
            elif value is None:
                builder.tally("Words on the diagonal were read as no loop", f"{show(cell)} on line {row.line}")
            elif value:
                tail, head = (column, node) if shape.backward else (node, column)
                builder.link(tail, head, None if choice.weight is False else value, shape.bipartite)
    if error := next(filter(ERROR_CELL.fullmatch, builder.labels), None):
        raise SinkoptError(f"A row or column is named {show(error)}, which is a spreadsheet's error. Correct it.")
    builder.is_matrix = True


def _rows(table: Table, shape: Shape, builder: Builder) -> Iterator[tuple[int, Row]]:
    """Each row with its node. Rows go by name where both sides have names, as their orders may differ."""
    by_name = shape.names is not None and shape.side is not None
    places: dict[str, list[int]] = {}
    names = shape.names or []
    # Loose matching is safe only while it tells the columns apart as well as their full names do.
    form = loose if len(set(map(loose, names))) == len(set(names)) else str
    for place, name in enumerate(names):
        places.setdefault(form(name), []).append(place)
    used: Counter[str] = Counter()
    last = plain(table.head[shape.start - 1].cells[-1]) if names else ""
    totals = last in TOTALS and last != plain(names[-1])
    if totals:
        builder.notice("The column of totals was skipped.")
    found = 0
    for row in table.after(shape.start):
        name = row.cell(shape.left - 1)[shape.side] if shape.side else ""
        if plain(name) in TOTALS and form(name) not in places:
            builder.notice(f"Line {row.line}, the row of totals, was skipped.")
            continue
        is_caption = not name or (not found and not any(row.cells[shape.left :]))  # pandas prints its index's name
        if by_name and is_caption and form(name) not in places and not any(map(is_number, row.cells)):
            builder.notice(f"Line {row.line}, {row.shown()}, names no node and has no numbers, and was skipped.")
            continue
        length = len(row.cells) - shape.left - totals
        # White space cannot show an empty cell, so a short row there is only safe in a lower triangle.
        short = table.delimiter == " " and length < shape.size and length not in (found, found + 1)
        if length > shape.size or short:
            raise SinkoptError(f"Line {row.line} has {length:,} values, not {shape.size:,}. Correct that row.")
        if shape.bipartite:
            node = builder.node(shape.size + found, name if shape.side else f"row {found + 1}")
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
            builder.labels[node] = name if shape.side else builder.labels[node]
        found += 1
        yield node, row
    if found < shape.size and not shape.bipartite:
        raise SinkoptError(
            f"The matrix has {shape.size:,} columns but {count(found, 'row')}. Add the missing rows, "
            "with zeros for a node that has no way out."
        )
