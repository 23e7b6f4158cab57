"""The key of a table of nodes: the column that lists a graph's nodes."""

import re
from collections.abc import Collection, Container, Iterable, Sequence
from dataclasses import replace
from itertools import islice, zip_longest
from typing import NamedTuple

from sinkopt.graphs.choice import Reading, TableChoice, WhichKey
from sinkopt.graphs.formats.common import limits
from sinkopt.graphs.formats.common.labels import plain, show
from sinkopt.graphs.formats.common.numbers import is_number, is_whole
from sinkopt.graphs.formats.tables.columns import find_column
from sinkopt.graphs.formats.tables.header import named_header
from sinkopt.graphs.formats.tables.table import Row, Table

_MOST_TRIED = 300
_KEY_WORD = re.compile(r"(?i:.*(?<![a-z])(id|key|code|node|vertex)|(node|vertex).*)|.*[a-z](Id|ID)")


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
    for place, column in enumerate(by_column(rows, _MOST_TRIED)):
        if known.isdisjoint(column) and not column[-1].endswith(".0"):
            continue
        cells = [key_cell(cell, known) for cell in column]
        covers = len(known.intersection(cells))
        filled = list(filter(None, cells))
        if 2 * covers >= len(known) and len(set(filled)) >= 0.9 * len(filled) - 1:
            key = _key(rows, cells, place, known, covers)
            listed = tuple(cells[len(rows) - len(key.rows) :])
            found[listed] = max(found.get(listed, key), key, key=_evidence)  # a copy of a column is no rival
    is_edge_table = named_header(table) is not None
    likely = [key for key in found.values() if not is_edge_table or _is_beside_the_ends(key, known)]
    return sorted(likely, key=_evidence, reverse=True)


def by_column(rows: Iterable[Row], width: int) -> list[tuple[str, ...]]:
    """The cells of the first columns. One very long row must not make all the others as long."""
    return list(zip_longest(*(row.cells[:width] for row in rows), fillvalue=""))


def key_cell(cell: str, known: Container[object]) -> str:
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


def chosen_key(found: Sequence[Key], choice: TableChoice) -> Key:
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
