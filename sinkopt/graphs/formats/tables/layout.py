"""Decides whether a table lists edges, is an adjacency matrix, or lists each node's neighbours."""

from sinkopt.errors import SinkoptError
from sinkopt.graphs.formats.common.builder import Builder
from sinkopt.graphs.formats.common.numbers import is_whole
from sinkopt.graphs.formats.tables import edge_table, matrix_table
from sinkopt.graphs.formats.tables.header import find_header, named_header
from sinkopt.graphs.formats.tables.table import AmbiguousTable, Table, TableChoice


def read(table: Table, choice: TableChoice, builder: Builder) -> None:
    if choice.layout not in (None, "edges", "matrix", "lists") or choice.decimal not in (None, ".", ","):
        raise SinkoptError("The layout is one of edges, matrix and lists, and the decimal mark “.” or “,”.")
    if not table.head:
        raise SinkoptError("The file has no nodes. List one edge a line, such as “a b”.")
    picked = choice.source is not None or choice.target is not None or bool(choice.weight)
    layout = choice.layout or ("edges" if picked else table.layout)
    if layout is None and (place := named_header(table)) is not None and not _heads_matrix(table, place):
        layout = "edges"
    if layout in (None, "matrix") and (shape := matrix_table.find(table, choice)):
        matrix_table.read(table, shape, choice, builder)
    elif layout == "lists" or (layout is None and _looks_like_lists(table, choice)):
        builder.oriented = table.arrows
        _read_lists(table, choice, builder)
    else:
        edge_table.read(table, find_header(table, choice), choice, builder)


def _heads_matrix(table: Table, place: int) -> bool:
    """A matrix's nodes may be called u and v, so its header can pass for an edge table's."""
    names, body = table.head[place].cells, table.head[place + 1 :]
    side = {next(filter(None, row.cells)) for row in body}
    letters = len(names) > 5 and all(len(name) <= 2 for name in names[:26])
    return letters or (len(side) == len(body) and len(side.intersection(names)) > max(1, len(side) / 2))


def _looks_like_lists(table: Table, choice: TableChoice) -> bool:
    """Rows of many lengths, each led by a different node, whose other cells are nodes too."""
    rows = [row.cells for row in table.head[bool(choice.header) :]]
    heads = {cells[0] for cells in rows}
    later = [cell for cells in rows for cell in cells[2:]]
    # A short first row may be a count, and says nothing of the layout.
    widths = {len(cells) for cells in rows[1:] + [cells for cells in rows[:1] if len(cells) > 3]}
    if len(heads) < len(rows) or len({len(cells) for cells in rows}) < 2 or "" in heads or not later:
        return False
    if not all(map(is_whole, later)):
        letters = all(len(cell) == 1 and cell.isalpha() for cells in rows for cell in cells)
        return letters or heads.issuperset(later)
    if not all(map(is_whole, heads)) or any("" in cells for cells in rows):
        return False
    if max(map(len, rows)) == 3 and 1 in widths and len(rows[0]) > 1 and heads.issuperset(later):
        raise AmbiguousTable(
            "Rows have one to three numbers, so a third could be a weight or a second neighbour. "
            "Choose the layout, or add the header “source target weight”."
        )
    return len(widths) > 1 and max(widths) > 3


def _read_lists(table: Table, choice: TableChoice, builder: Builder) -> None:
    builder.notice("Each row was read as a node followed by its neighbours.")
    for row in table.after(bool(choice.header)):
        if row.cells[-1].startswith("{"):
            raise SinkoptError(f"Line {row.line}: multiline adjacency lists are not read. Save an edge list.")
        node, *others = (builder.node(cell) for cell in row.cells if cell)
        for other in others:
            builder.link(node, other)
