"""A table of nodes, which gives a graph's nodes their names and attributes and adds those with no edges."""

from itertools import islice

from sinkopt.graphs.formats.common import limits
from sinkopt.graphs.formats.common.builder import Builder
from sinkopt.graphs.formats.common.labels import ERROR_CELL, plain, show, unused
from sinkopt.graphs.formats.common.numbers import is_number
from sinkopt.graphs.formats.common.records import Node, assemble
from sinkopt.graphs.formats.common.values import Untyped
from sinkopt.graphs.formats.tables.header import named_header
from sinkopt.graphs.formats.tables.table import Table


def describe(table: Table, builder: Builder) -> bool:
    """False, with nothing changed, unless some column lists at least half of the graph's nodes, each about once."""
    if not (table.head and builder.labels) or named_header(table) is not None:
        return False
    rows = list(islice(table.rows(), limits.current().nodes + 40))
    known = set(builder.labels)
    width = min(limits.MAX_COLUMNS + 10, max(len(row.cells) for row in table.head))

    def merit(column: int) -> tuple[int, bool, bool]:
        cells = [cell for row in rows if (cell := row.cell(column))]
        is_key = len(set(cells)) >= 0.9 * len(cells)
        return is_key * len(known.intersection(cells)), plain(rows[0].cell(column)) == "id", bool(rows[0].cell(column))

    key = max(range(width), key=merit)
    if 2 * merit(key)[0] < len(known):
        return False
    first = next(place for place, row in enumerate(rows) if row.cell(key) in known)
    top = next((place for place in range(first) if len(rows[place].cells) >= len(rows[first].cells)), None)
    if top is not None and is_number(rows[top].cell(key)):  # not a header, but a node with no edges
        top = None
    titles: list[str] = []
    for column in range(width):
        is_label = column == key + 1 and not is_number(rows[first].cell(column))
        title = "label" if is_label else ""
        if top is not None:
            title = rows[top].cell(column)
        titles.append(unused(title or f"column {column + 1}", titles))
    # A data frame's index has no title, and says nothing.
    kept = [c for c in range(width) if c != key and (c or top is None or rows[top].cell(c))]
    nodes = [
        Node(row.cell(key), {titles[c]: Untyped(row.cell(c)) for c in kept if not ERROR_CELL.fullmatch(row.cell(c))})
        for row in rows[0 if top is None else top + 1 :]
        if row.cell(key) and not builder.is_error(row.cell(key), row.line)
    ]
    for name in sorted(known.difference(node.id for node in nodes)):
        builder.tally("Nodes that the table of nodes does not list keep their ids", show(name))
    builder.index = {label: place for place, label in enumerate(builder.labels)}
    assemble(builder, nodes, [], label_first=True, y_up=True)
    return True
