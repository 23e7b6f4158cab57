"""A table of nodes, which gives a graph's nodes their names and attributes and adds those with no edges."""

import math
import re
from collections import Counter
from collections.abc import Collection, Container, Iterable, Sequence
from dataclasses import replace
from itertools import chain, islice, zip_longest
from typing import NamedTuple

from sinkopt.crosstab import TOTALS
from sinkopt.errors import exactly
from sinkopt.graphs.choice import Reading, TableChoice, WhichKey
from sinkopt.graphs.document import MAX_ATTRIBUTES, Document
from sinkopt.graphs.formats.common import limits
from sinkopt.graphs.formats.common.builder import Builder
from sinkopt.graphs.formats.common.labels import ERROR_CELL, plain, show, show_some, unused
from sinkopt.graphs.formats.common.numbers import Stored, decimal_mark, is_number, is_whole, number
from sinkopt.graphs.formats.common.placing import complete_positions
from sinkopt.graphs.formats.common.records import Node, assemble, may_name_or_place
from sinkopt.graphs.formats.common.values import NO_VALUE, Untyped
from sinkopt.graphs.formats.tables.columns import find_column
from sinkopt.graphs.formats.tables.header import named_header
from sinkopt.graphs.formats.tables.table import Row, Table

_KEY_WORD = re.compile(r"(?i:.*(?<![a-z])(id|key|code|node|vertex)|(node|vertex).*)|.*[a-z](Id|ID)")
_SUMMARIES = (*TOTALS, "mean", "average", "median")
_MARKED = re.compile(r"[,%/'’ −]")  # what `float` cannot read
_MARKED_OR_GROUPED = re.compile(rf"{_MARKED.pattern}|\.[0-9]{{3}}$", re.MULTILINE)
_CODE = re.compile(r"\+.*|0[0-9].*|.*/[0-9]{3,}")  # +44 20, 007 and 12/2020


class Key(NamedTuple):
    """A column that lists a graph's nodes: its `name` if the table has a header, and the `rows` below that.

    It `covers` so many of the nodes. It `counts_rows` if it runs 1, 2, 3, which may match the nodes by chance.
    """

    place: int
    name: str
    header: Row | None
    rows: list[Row]
    covers: int
    counts_rows: bool

    @property
    def title(self) -> str:
        return f"column {show(self.name) if self.name else self.place + 1}"


def keys(table: Table, nodes: Collection[str]) -> list[Key]:
    """The columns that list at least half of the nodes, each about once. The likeliest comes first."""
    known = set(nodes)
    if not (table.head and known):
        return []
    rows = list({tuple(row.cells): row for row in islice(table.rows(), limits.current().nodes + 40)}.values())
    found: dict[tuple[str, ...], Key] = {}
    for place, column in enumerate(_columns(rows)):
        if known.isdisjoint(column) and not column[-1].endswith(".0"):
            continue
        cells = [_key_cell(cell, known) for cell in column]
        covers = len(known.intersection(cells))
        filled = list(filter(None, cells))
        if 2 * covers >= len(known) and len(set(filled)) >= 0.9 * len(filled) - 1:
            key = _key(rows, cells, place, known, covers)
            alike = found.setdefault(tuple(cells[len(rows) - len(key.rows) :]), key)  # a copy is no rival
            found[tuple(cells[len(rows) - len(key.rows) :])] = max(alike, key, key=_evidence)
    is_edge_table = named_header(table) is not None
    likely = [key for key in found.values() if not is_edge_table or _is_beside_the_ends(key, known)]
    return sorted(likely, key=_evidence, reverse=True)


def _columns(rows: Iterable[Row]) -> list[tuple[str, ...]]:
    return list(zip_longest(*(row.cells for row in rows), fillvalue=""))


def _key_cell(cell: str, known: Container[object]) -> str:
    """pandas writes a column of whole numbers as 1.0, 2.0 once it has a gap."""
    return cell[:-2] if cell.endswith(".0") and cell not in known and cell[:-2] in known else cell


def _key(rows: list[Row], cells: list[str], place: int, known: Collection[str], covers: int) -> Key:
    first = next(at for at, cell in enumerate(cells) if cell in known)
    top = next((at for at in range(first) if len(rows[at].cells) >= len(rows[first].cells)), None)
    if top is not None and is_number(cells[top]):  # not a header, but a node with no edges
        top = None
    start = 0 if top is None else top + 1
    numbers = [int(cell) for cell in cells[start:] if is_whole(cell)]
    counts_rows = len(numbers) > 1 and numbers == list(range(numbers[0], numbers[0] + len(numbers)))
    header = None if top is None else rows[top]
    return Key(place, header.cell(place) if header else "", header, rows[start:], covers, counts_rows)


def _is_beside_the_ends(key: Key, known: Collection[str]) -> bool:
    """In a table with columns such as start and end, whether the key is words and those columns are not nodes."""
    cells = [cell for row in key.rows for place, cell in enumerate(row.cells) if place != key.place]
    return not is_number(key.rows[0].cell(key.place)) and not any(cell in known for cell in cells)


def _evidence(key: Key) -> tuple[int, bool, bool]:
    return key.covers, _is_named(key), not key.counts_rows


def _is_named(key: Key) -> bool:
    return bool(_KEY_WORD.fullmatch(key.name[:200])) and not plain(key.name).startswith("row")


def _chosen_key(found: Sequence[Key], choice: TableChoice) -> Key:
    """The one that the user chose, or that the evidence singles out."""
    if choice.node_key is not None:
        names = next((key.header.cells for key in found if key.header), [])
        place = find_column(choice.node_key, names, max(len(row.cells) for row in found[0].rows))
        if chosen := next((key for key in found if key.place == place), None):
            return chosen
        raise _which_key(f"Column {show(choice.node_key)} does not list the graph's nodes.", found, choice)
    # A data frame's index has no name, and says nothing.
    rivals = [key for key in found if not (key.header and not key.name and key.counts_rows)] or list(found)
    best, *others = rivals
    named = [key for key in rivals if _is_named(key)]
    if len(named) == 1 and all(key.counts_rows or key.covers <= named[0].covers for key in rivals):
        return named[0]
    if not others or (not best.counts_rows and not named[1:] and best.covers > others[0].covers):
        return best
    titles = " and ".join(key.title for key in rivals[:3])
    raise _which_key(
        f"In the table of nodes, {titles} each list the nodes, so which column is the key?", rivals, choice
    )


def _which_key(doubt: str, rivals: Sequence[Key], choice: TableChoice) -> WhichKey:
    readings = [
        Reading(f"the nodes in {key.title}", replace(choice, node_key=key.name or key.place + 1)) for key in rivals[:3]
    ]
    return WhichKey(doubt, *readings)


def described(
    document: Document, table: Table, found_keys: Sequence[Key], choice: TableChoice, adds_nodes: bool = True
) -> Document:
    """The document with what the table says of its nodes. They keep their order, and any new ones come last."""
    key = _chosen_key(found_keys, choice)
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
    notices = list(found.notices)
    pairs = [arc[:2] for arc in document.arcs]
    size = len(found.nodes)
    builder.notices = notices
    positions = complete_positions(size, new_points, pairs, builder.notice)
    positions = positions or complete_positions(size, dict(enumerate(document.positions or ())), pairs, builder.notice)
    padding = (None,) * (size - len(document.nodes))
    attributes = {name: values + padding for name, values in document.attributes} | dict(found.attributes)
    if too_many := list(attributes)[: max(0, len(attributes) - MAX_ATTRIBUTES)]:
        builder.notice(f"A graph holds {MAX_ATTRIBUTES} node attributes, so these gave way: {show_some(too_many)}.")
    kept = tuple(attributes.items())[len(too_many) :]
    told = tuple(dict.fromkeys([*document.notices, *notices]))
    return replace(document, nodes=found.nodes, positions=positions, attributes=kept, notices=told)


def _node_rows(key: Key, adds_nodes: bool, builder: Builder) -> list[tuple[str, Row]]:
    """Each row that describes a node, after that node's id."""
    rows = []
    for row in key.rows:
        name = _key_cell(row.cell(key.place), builder.index)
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
    columns = ([number(cell) or number(cell, ",") or 0 for cell in column] for column in _columns(key.rows))
    return any(max(above) < last and math.isclose(sum(above), last) for *above, last in columns)


def _attributes(table: Table, key: Key, rows: list[Row], choice: TableChoice, builder: Builder) -> dict[str, list[str]]:
    """Each column's cells by its title, with numbers such as ``12,3``, ``45,000`` and ``10%`` written plainly."""
    columns: dict[str, Sequence[str]] = {}
    for place, cells in enumerate(_columns(rows)):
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
    for title, numbers in written.items():
        if choice.decimal is None and decimal_mark(numbers)[0] is None and _are_thousands(numbers, table):
            builder.notice(f"The commas in the column {show(title)} were read as marking thousands.")
            mark = "."
        else:  # A column that leaves the mark in doubt follows the others.
            mark = table.decimal(chain(numbers, *written.values()), choice, builder.notice)
        columns[title] = [cell if (value := number(cell, mark)) is None else exactly(value) for cell in columns[title]]
    return {title: list(map(Untyped, texts)) for title, texts in columns.items()}


def _are_thousands(cells: list[tuple[int, str]], table: Table) -> bool:
    """Decimals end in 0 only if all are written to three places, and commas seldom mark them in a file of commas."""
    is_round = any("," in cell and cell.endswith("0") for _, cell in cells)
    is_mixed = any(is_whole(cell) for _, cell in cells)
    return is_round and table.delimiter != ";" and (is_mixed or table.delimiter == ",")
