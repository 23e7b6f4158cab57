"""Finds where an edge table's data begins: below any titles, counts and column names."""

import re
from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from sinkopt.graphs.choice import TableChoice
from sinkopt.graphs.formats.common import limits
from sinkopt.graphs.formats.common.labels import plain
from sinkopt.graphs.formats.common.numbers import is_number, is_whole
from sinkopt.graphs.formats.common.vocabulary import HEADER_WORD, end_columns
from sinkopt.graphs.formats.tables.table import Row, Table

MOST_TITLES = 30
_NUMBERED = re.compile(r"(.{3,}?)[12ab]")


class Top(NamedTuple):
    """What stands above the data. ``counts`` is a line such as ``n m``, which begins contest inputs."""

    titles: list[Row]
    header: Row | None = None
    counts: Row | None = None

    @property
    def size(self) -> int:
        return len(self.titles) + (self.header is not None) + (self.counts is not None)


def named_header(table: Table) -> int | None:
    """The place of a row that names the source and target columns, and is not itself an edge."""
    head = table.head
    for place, row in enumerate(head[:MOST_TITLES]):
        ends = end_columns(row.cells[:200])
        if ends is None:
            continue
        body = [other for other in head[place + 1 :] if other.cells != row.cells]
        nodes = {other.cell(column) for other in body for column in ends}
        names = [row.cells[column] for column in ends]
        if table.delimiter == " " and body and max(ends) > 1 and len(row.cells) > max(len(r.cells) for r in body):
            continue  # A sentence, or column names with spaces in them.
        if place == 0 and [plain(name) for name in names] in (["source", "target"], ["from", "to"]):
            return place
        above = {cell for title in head[:place] for cell in title.cells[:2] if cell and not is_number(cell)}
        if not nodes.isdisjoint([*names, *above]) or (place and not body):
            continue
        # Among the nodes a, b, c or v3, v4, the row “u v” or “v1 v2” is one more edge.
        stem = names[0].rstrip("12")
        alike = any(
            (len(node) == 1 and node.isalpha()) if len(names[0]) == 1 else node.rstrip("0123456789") == stem
            for node in nodes
        )
        seen = {cell for other in (*head[:place], *body) for cell in other.cells if cell}
        has_more_names = len(row.cells) > 2 and not any(map(is_number, row.cells)) and seen.isdisjoint(row.cells)
        if (body and not alike) or has_more_names:
            return place
    return None


def tops(table: Table, choice: TableChoice) -> list[Top]:
    """What stands above the data. There are two answers where the first row may or may not be an edge."""
    head = table.head
    if choice.header is not False:
        for place in _chosen_header(head, choice), named_header(table):
            if place is not None:
                return [Top(head[:place], head[place])]
    titles = _titles(table)
    first = head[len(titles)]
    body = head[len(titles) + 1 :]
    bare = Top(titles)
    headed = Top(titles, first)
    counted = Top(titles, counts=first)
    if choice.header is False:
        return [bare]
    is_counts = _is_counts(table, first, body, len(titles), choice)
    if is_counts is not False:
        return [counted] if is_counts or choice.header else [counted, bare]
    if choice.header or _is_header(first, body):
        return [headed]
    return [headed, bare] if _stands_apart(table, first, body, len(titles)) else [bare]


def _chosen_header(head: list[Row], choice: TableChoice) -> int | None:
    """Columns chosen by name show which row is the header."""
    chosen = (choice.source, choice.target, choice.weight)
    names = {plain(name) for name in chosen if isinstance(name, str) and not is_whole(name)}
    rows = enumerate(head[:MOST_TITLES])
    return next((place for place, row in rows if names and names <= set(map(plain, row.cells))), None)


def _titles(table: Table) -> list[Row]:
    """Leading rows that are not shaped like the rest and name none of their nodes."""
    head = table.head
    usual = Counter(len(row.cells) for row in reversed(head)).most_common(1)[0][0]
    for place, row in enumerate(head[: min(MOST_TITLES, len(head) - 1)]):
        filled = [cell for cell in row.cells if cell]
        body = [other for other in head[place + 1 :] if len(other.cells) == usual]
        nodes = {cell for other in body for cell in other.cells[:2]}
        if usual < 2 or not body or all(map(is_number, filled)) or len(row.cells) == usual:
            return head[:place]
        if table.delimiter != " " and len(filled) == max(len(other.cells) for other in head[place:]):
            return head[:place]
        numbered = all(is_number(cell) for other in body[1:] or body for cell in other.cells[:2])
        if len(filled) == 1:
            title = filled[0] not in nodes and (numbered or bool(re.search(r"[\s:]", filled[0])))
            title = title or _is_header(head[place + 1], head[place + 2 :])
        elif numbered:
            title = not is_number(filled[0]) and not is_number(filled[1])
        else:
            wordy = table.delimiter == " " and len(filled) > 2 and not is_number(filled[2])
            title = nodes.isdisjoint(filled) and (wordy or filled[0].endswith(":"))
        if not title:
            return head[:place]
    return head[: min(MOST_TITLES, len(head) - 1)]


def _is_header(first: Row, body: list[Row]) -> bool:
    """Words above numbers, or words that are typical of headers, none of which is a node further down."""
    names = [cell for cell in first.cells if cell]
    if not body or len(names) < 2:
        return False
    if first.cells == ["", *map(str, range(len(names)))]:  # A data frame's default names, after its index.
        return True
    if first.cells == [*map(str, range(len(names)))] and not any(is_number(c) for row in body for c in row.cells[:2]):
        return True
    if any(map(is_number, names)) or any(cell in names for row in body for cell in row.cells[:3]):
        return False
    for column, name in enumerate(first.cells):
        below = [row.cell(column) for row in body if row.cell(column)]
        if name and name[0] != "{" and below and sum(map(is_number, below)) > 0.8 * len(below):
            return True
    words = [plain(name) for name in names[:20]]
    for one, other in pairwise(words):
        twins = _NUMBERED.fullmatch(one)
        if twins and other[:-1] == twins[1] and one[-1] + other[-1] in ("12", "ab"):
            return not any(plain(cell).startswith(twins[1]) for row in body for cell in row.cells[:20])
    return all(map(HEADER_WORD.fullmatch, words[:2]))


def _stands_apart(table: Table, first: Row, body: list[Row], skipped: int) -> bool:
    """Whether the first row, as an edge, would be cut off from rows that hang together."""
    names = set(filter(None, first.cells))
    if len(names) < 2 or (any(map(is_number, names)) and first.cells != list(map(str, range(len(names))))):
        return False
    uses = Counter(cell for row in body for cell in row.cells if cell)
    apart = sum(all(uses[cell] < 2 for cell in row.cells) for row in body)
    # Among a few codes such as c, d or n3, n4, the row “a b” or “n1 n2” is one more edge.
    forms = {re.sub("[0-9]+", "0", re.sub("^[a-z]$", "a", re.sub("^[A-Z]$", "A", cell))) for cell in [*names, *uses]}
    if len(body) < 2 or 2 * apart >= len(body) or (len(forms) == 1 and (len(body) < 6 or apart)):
        return False
    return all(names.isdisjoint(row.cells) for row in table.after(skipped + 1))


def _is_counts(table: Table, first: Row, body: list[Row], skipped: int, choice: TableChoice) -> bool | None:
    """Whether the first row is ``n``, ``n m`` or ``n n m``, going by the rows that follow it. None if it may be."""
    if not body or len(first.cells) > 3 or not all(map(is_whole, first.cells)):
        return False
    if not all(is_whole(cell) for cell in body[0].cells[:2]):
        return len(first.cells) == 1 and int(first.cells[0]) in (len(body), len({c for r in body for c in r.cells[:2]}))
    sizes = [int(cell) for cell in first.cells]
    if len(sizes) == 1:
        return True
    if len(sizes) == 3 and sizes[0] != sizes[1]:
        return False
    nodes = sizes[0]
    edges = sizes[-1]
    seen: set[str] = set()
    found = 0
    for row in table.after(skipped + 1):
        if len(row.cells) > 1:
            found += 1
            seen.update(row.cells[:2])
        if found > edges or len(seen) > nodes:
            return False
    if found != edges:
        if nodes >= 10**8 and not choice.layout and all(len(cell) < 6 for cell in seen):
            limits.check_nodes(nodes, declared=True)
        return False
    if not all(is_whole(cell) and int(cell) <= nodes for cell in seen):
        return False
    shorter = all(len(row.cells) > len(first.cells) for row in body)
    return shorter or nodes == edges or len(sizes) == 3 or not seen.issuperset(first.cells) or None
