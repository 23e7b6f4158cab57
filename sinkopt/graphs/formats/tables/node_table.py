"""A table of nodes, which gives a graph's nodes their names and attributes and adds those with no edges."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

from sinkopt.crosstab import TOTALS
from sinkopt.errors import exactly
from sinkopt.graphs.choice import TableChoice
from sinkopt.graphs.document import MAX_ATTRIBUTES, Document
from sinkopt.graphs.formats.common.builder import Builder
from sinkopt.graphs.formats.common.labels import ERROR_CELL, plain, show, show_some, unused
from sinkopt.graphs.formats.common.numbers import Stored, decimal_mark, is_number, is_whole, number
from sinkopt.graphs.formats.common.placing import complete_positions
from sinkopt.graphs.formats.common.records import Node, assemble, may_name_or_place
from sinkopt.graphs.formats.common.values import NO_VALUE, Untyped
from sinkopt.graphs.formats.tables.node_keys import Key, by_column, chosen_key, key_cell
from sinkopt.graphs.formats.tables.table import Row, Table

_MOST_TOLD = 3
_SUMMARIES = (*TOTALS, "mean", "average", "median")
_MARKED = re.compile(r"[,%/'’ −]")  # what `float` cannot read
_MARKED_OR_GROUPED = re.compile(rf"{_MARKED.pattern}|\.[0-9]{{3}}$", re.MULTILINE)
_CODE = re.compile(r"\+.*|0[0-9].*|.*/[0-9]{3,}")  # +44 20, 007 and 12/2020


def described(
    document: Document, table: Table, found_keys: Sequence[Key], choice: TableChoice, adds_nodes: bool = True
) -> Document:
    """The document with what the table says of its nodes. They keep their order, and any new ones come last."""
    key = chosen_key(found_keys, choice)
    builder = Builder()
    for label in document.nodes:
        builder.node(label)
    builder.notice(f"The table of nodes was matched to the graph by its {key.title}.")
    rows = _node_rows(key, adds_nodes, builder)
    names = [name for name, _ in rows]
    for name in sorted(set(document.nodes).difference(names)):
        builder.tally("Nodes that the table of nodes does not list keep their ids", show(name))
    columns = _attributes(table, key, [row for _, row in rows], choice, builder)
    builder.declare(columns)
    # A wide table's other columns would be slow to pass from node to node.
    special = {title: columns.pop(title) for title in list(columns) if may_name_or_place(title)}
    nodes = [Node(name, {title: cells[at] for title, cells in special.items()}) for at, name in enumerate(names)]
    assemble(builder, nodes, [], label_first=True, y_up=True)
    places = [builder.index[name] for name in names]
    for title, cells in columns.items():
        builder.describe_all(title, zip(places, cells, strict=True))
    new_points = builder.positions
    builder.positions = {}
    found = builder.finish(document.name)
    pairs = [arc[:2] for arc in document.arcs]
    size = len(found.nodes)
    positions = complete_positions(size, new_points, pairs, builder.notice)
    positions = positions or complete_positions(size, dict(enumerate(document.positions or ())), pairs, builder.notice)
    padding = (None,) * (size - len(document.nodes))
    attributes = {name: values + padding for name, values in document.attributes} | dict(found.attributes)
    if too_many := list(attributes)[: max(0, len(attributes) - MAX_ATTRIBUTES)]:
        builder.notice(f"A graph holds {MAX_ATTRIBUTES} node attributes, so these gave way: {show_some(too_many)}.")
    kept = tuple(attributes.items())[len(too_many) :]
    told = tuple(dict.fromkeys([*document.notices, *builder.notices]))
    return replace(document, nodes=found.nodes, positions=positions, attributes=kept, notices=told)


def _node_rows(key: Key, adds_nodes: bool, builder: Builder) -> list[tuple[str, Row]]:
    """Each row that describes a node, after that node's id."""
    rows = []
    for row in key.rows:
        name = key_cell(row.cell(key.place), builder.index)
        if name in builder.index:
            rows.append((name, row))
        elif any(plain(cell) in _SUMMARIES for cell in (name, row.cells[0])) or _is_sum(row, key):
            builder.notice(f"Line {row.line} of the table of nodes, {row.shown()}, was skipped as a row of totals.")
        elif name and not adds_nodes:
            builder.tally("Rows for nodes that the graph does not have were left out", show(name))
        elif name and not builder.is_error(name, row.line):
            rows.append((name, row))
    for name, times in Counter(name for name, _ in rows).items():
        if times > 1:
            builder.tally("Of rows that differ for one node, the last was read", show(name))
    return list(dict(rows).items())


def _is_sum(row: Row, key: Key) -> bool:
    """Whether it is the last row, and a column's numbers add up to it, whatever its language calls that."""
    if row is not key.rows[-1] or len(key.rows) < 4 or is_number(row.cell(key.place)):
        return False
    columns = (
        [number(cell) or number(cell, ",") or 0 for cell in column] for column in by_column(key.rows, len(row.cells))
    )
    return any(max(above) < last and math.isclose(sum(above), last) for *above, last in columns)


def _attributes(table: Table, key: Key, rows: list[Row], choice: TableChoice, builder: Builder) -> dict[str, list[str]]:
    """Each column's cells by its title, with numbers such as ``12,3``, ``45,000`` and ``10%`` written plainly."""
    columns: dict[str, Sequence[str]] = {}
    for place, cells in enumerate(by_column(rows, max(len(row.cells) for row in table.head))):
        title = key.header.cell(place) if key.header else ""
        if not key.header and place == key.place + 1 and not is_number(cells[0]):
            title = "label"
        is_index = key.header and not (place or title)
        if place != key.place and not is_index:
            has_errors = "#" in "".join(cells)
            kept = ["" if ERROR_CELL.fullmatch(cell) else cell for cell in cells] if has_errors else cells
            columns[unused(title or f"column {place + 1}", columns)] = kept
    marked = _MARKED if table.delimiter != ";" and choice.decimal != "," else _MARKED_OR_GROUPED
    written = {}
    for title, texts in columns.items():
        if marked.search("\n".join(texts)):
            given = [(row.line, cell) for row, cell in zip(rows, texts, strict=True) if cell.casefold() not in NO_VALUE]
            if all(is_number(cell) and not _CODE.fullmatch(cell) for _, cell in given):
                written[title] = [(line, cell) for line, cell in given if not isinstance(cell, Stored)]
    told: list[str] = []
    for title, numbers in written.items():
        if choice.decimal is None and decimal_mark(numbers)[0] is None and _are_thousands(numbers, table):
            builder.tally("Commas were read as marking thousands in the column", show(title))
            mark = "."
        else:  # A column that leaves the mark in doubt follows the others.
            mark = table.decimal(chain(numbers, *written.values()), choice, told.append)
        columns[title] = [cell if (value := number(cell, mark)) is None else exactly(value) for cell in columns[title]]
    for text in list(dict.fromkeys(told))[:_MOST_TOLD]:
        builder.notice(text)
    return {title: list(map(Untyped, texts)) for title, texts in columns.items()}


def _are_thousands(cells: list[tuple[int, str]], table: Table) -> bool:
    """Decimals end in 0 only if all are written to three places, and commas seldom mark them in a file of commas."""
    is_round = any("," in cell and cell.endswith("0") for _, cell in cells)
    is_mixed = any(is_whole(cell) for _, cell in cells)
    return is_round and table.delimiter != ";" and (is_mixed or table.delimiter == ",")
