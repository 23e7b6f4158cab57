"""Tables with one edge a row: CSV, workbooks, and the edge lists of SNAP, KONECT and networkx.

networkx's ``read_edgelist`` takes titles and counts for edges, cuts names at ``#`` and skips short rows in
silence; pandas turns ``007`` into 7 and ``NA`` into a missing value.
"""

import re

from sinkopt.crosstab import TOTALS
from sinkopt.errors import SinkoptError, count
from sinkopt.graphs.choice import AmbiguousTable, TableChoice
from sinkopt.graphs.formats.common import limits
from sinkopt.graphs.formats.common.builder import Builder
from sinkopt.graphs.formats.common.labels import ERROR_CELL, plain, show, unguard_formula
from sinkopt.graphs.formats.common.numbers import TRUTH_VALUES, is_number, is_whole
from sinkopt.graphs.formats.common.vocabulary import is_distance, weight_rank
from sinkopt.graphs.formats.tables.columns import Column, Columns
from sinkopt.graphs.formats.tables.header import Top
from sinkopt.graphs.formats.tables.table import KONECT, Row, Table

OWN_HEADER = ["source", "target", "weight", "type"]

_UNDIRECTED = re.compile(r"[#%/\s]*undirected\b", re.IGNORECASE)
_DIRECTED = re.compile(r"[#%/\s]*directed\b", re.IGNORECASE)
_DECLARED_EDGES = re.compile(r"#\s*Nodes: *[0-9]+\s+Edges: *([0-9]{1,15})\b|% *([0-9]{1,15}) +[0-9]+ +[0-9]+$")
_DICT_ITEM = re.compile(r"""['"]([^'"]{1,100})['"]: *(?:np\.\w+\()?['"]?([^,'"(){}]*)""")
_PEOPLE = {"user", "customer", "actor", "author", "person", "student", "member"}
_THINGS = {"item", "movie", "film", "product", "book", "paper", "event", "course", "group"}
_WHOLE = re.compile(r"^[0-9]+(\.0)?$")
_UNIT = re.compile(r"|[(\[].*[)\]]|-")


def read(table: Table, top: Top, columns: Columns, choice: TableChoice, builder: Builder) -> None:
    if top.titles:
        builder.notice(f"Skipped {count(len(top.titles), 'line')} above the table: {top.titles[0].shown()}.")
    for notice in columns.notices:
        builder.notice(notice)
    reader = _Reader(table, top, columns, choice, builder)
    for row in table.after(top.size):
        reader.add(row)
    reader.finish()
    if top.counts:
        _use_counts(top.counts, reader.edges, builder)
    _check_declared(table.comments, reader.edges, builder)


def _sides(names: list[str], columns: Columns, head: list[Row]) -> tuple[str, str] | None:
    """Prefixes that keep user 1 apart from movie 1, where the header shows two kinds of numbered things."""
    if max(columns[:2]) >= len(names) or not all(is_whole(head[-1].cell(column)) for column in columns[:2]):
        return None
    left, right = (plain(names[column]).removesuffix("id") for column in columns[:2])
    return (f"{left} ", f"{right} ") if {left, right} & _PEOPLE and {left, right} & _THINGS else None


class _Reader:
    """One pass over an edge table, which adds its rows one by one and sets aside those that are not edges."""

    def __init__(self, table: Table, top: Top, columns: Columns, choice: TableChoice, builder: Builder) -> None:
        names = columns.names
        self.table = table
        self.names = names
        self.columns = columns
        self.builder = builder
        self.edges = 0
        self.first_line = table.head[top.size].line
        self.sentinel: Row | None = None
        self.lone: list[tuple[int, str]] = []
        self.own = names == OWN_HEADER
        self.dicts = table.delimiter == " " and choice.weight is None
        self.chosen = choice.source is not None and choice.target is not None
        self.width = len(names) or max(3, *(len(row.cells) for row in table.head[top.size :]))
        self.late_weights = not names and all(len(row.cells) < 3 for row in table.head[top.size :])
        self.type_column = next((c for c, name in enumerate(names) if plain(name) == "type"), None)
        konect = KONECT.match(table.comments[0]) if table.comments else None
        self.sides = ("L", "R") if konect and konect[1] == "bip" else _sides(names, columns, table.head)
        self.undirected = table.undirected or any(map(_UNDIRECTED.match, table.comments))
        self.undirected = self.undirected or bool(konect and konect[1] != "asym")
        builder.oriented = table.arrows or bool(konect) or any(map(_DIRECTED.match, table.comments))
        if self.sides:
            left, right = (show(side + "1") for side in self.sides)
            builder.notice(f"The two columns number different things, so {left} and {right} are separate nodes.")
        # pandas writes a column of whole numbers as 1.0, 2.0 once it has a gap.
        ends = {row.cell(column) for row in table.head[top.size :] for column in columns[:2]} - {""}
        self.floats = not self.own and {_WHOLE.sub(r"0\1", end) for end in ends} == {"0", "0.0"}
        if self.floats:
            builder.notice("Nodes are written both as 1 and as 1.0, so the “.0” was dropped.")
        self.decimal = "."
        self.has_ticks = False
        if (weight := columns.weight) is not None:
            self.has_ticks = Column(weight, "", [row.cell(weight) for row in table.head[top.size :]]).is_ticks
            builder.keeps_zeros = self.own or any(map(is_distance, names[weight : weight + 1]))
            cells = ((row.line, row.cell(weight)) for row in table.after(top.size))
            self.decimal = table.decimal(cells, choice, builder.notice)

    def add(self, row: Row) -> None:
        builder = self.builder
        cells = row.cells
        source = row.cell(self.columns.source)
        target = row.cell(self.columns.target)
        if self.floats:
            source = source.removesuffix(".0")
            target = target.removesuffix(".0")
        if self.sentinel:
            self.lone.append((self.sentinel.line, "-1"))
            self.sentinel = None
        if cells == self.names:
            builder.tally("Repeats of the header were skipped", f"line {row.line}")
        elif row.line == self.first_line and self._is_units(row):
            builder.notice(f"Line {row.line}, {row.shown()}, was skipped as a row of units.")
        elif builder.is_error(source, row.line) or builder.is_error(target, row.line):
            self.lone += [(row.line, end) for end in (source, target) if end and not ERROR_CELL.fullmatch(end)]
        elif not source or not target:
            self._add_incomplete(row, source, target)
        else:
            if len(cells) > self.width or self.late_weights:
                self._check_extra(row)
            if self.own:
                source = unguard_formula(source)
                target = unguard_formula(target)
            elif self.sides:
                source = self.sides[0] + source
                target = self.sides[1] + target
            kind = "" if self.type_column is None else row.cell(self.type_column).lower()
            builder.oriented |= kind == "directed"
            two_way = self.undirected or kind in ("undirected", "mutual")
            builder.link(builder.node(source), builder.node(target), self._weight(row), two_way)
            self.edges += 1

    def finish(self) -> None:
        builder = self.builder
        if self.sentinel:
            builder.notice(f"The last line, {self.sentinel.shown()}, was skipped as an end mark.")
        for line, name in self.lone:
            if name not in builder.index and not self.own:
                builder.tally("Rows with one name were read as nodes with no edges", f"{show(name)} on line {line}")
            builder.node(name)

    def _weight(self, row: Row) -> float | None:
        if self.dicts and row.cells[-1].startswith("{"):
            return self._dict_weight(row)
        if self.columns.weight is None:
            return None
        cell = row.cell(self.columns.weight)
        if self.has_ticks and (not cell or cell.casefold() in TRUTH_VALUES):
            return TRUTH_VALUES.get(cell.casefold(), 0.0)
        return self.builder.weight(cell, row.line, self.decimal) if cell else None

    def _dict_weight(self, row: Row) -> float | None:
        """networkx ends each line with the edge's attributes, as a Python dict."""
        items = _DICT_ITEM.findall(row.cells[-1])
        ranked = [(rank, key, value) for key, value in items if (rank := weight_rank(key)) is not None]
        if not ranked:
            return None
        rank, key, value = min(ranked)
        self.builder.keeps_zeros = is_distance(key)
        if rank:
            self.builder.tally("Weights were read from an attribute not called “weight”", show(key))
        return self.builder.weight(value, row.line)

    def _is_units(self, row: Row) -> bool:
        weight = "" if self.columns.weight is None else row.cell(self.columns.weight)
        ends = (row.cell(self.columns.source), row.cell(self.columns.target))
        wordy = bool(self.names and weight) and not self.own and not is_number(weight)
        return wordy and all(map(_UNIT.fullmatch, ends))

    def _check_extra(self, row: Row) -> None:
        """A cell past the header may be half of a name or of a number that the delimiter split."""
        if self.late_weights and len(row.cells) < 3:
            return
        if self.late_weights and len(row.cells) == 3 and self.columns.weight == 2 and is_number(row.cells[2]):
            self.builder.tally("Weights were read from a third column that only some rows have", f"line {row.line}")
        elif (
            self.chosen
            or (self.table.delimiter == " " and all(map(is_number, row.cells[2:])))
            or not self.table.delimiter
        ):
            self.builder.tally("Cells past the last column were ignored", f"line {row.line}")
        else:
            raise AmbiguousTable(
                f"Line {row.line}: {row.shown()} has {len(row.cells)} cells, more than the other rows. "
                "Put names and numbers that hold the separator in quotes, or choose the columns."
            )

    def _add_incomplete(self, row: Row, source: str, target: str) -> None:
        filled = [cell for cell in row.cells if cell]
        if row.cells == ["-1"] and self.edges and not self.own and "-1" not in self.builder.index:
            self.sentinel = row
        elif not self.own and (not (source or target) or (plain(filled[0]) in TOTALS and len(filled) > 1)):
            self.builder.tally("Rows that name no edge were skipped", f"{row.shown()} on line {row.line}")
        elif self.own and source and not target:
            self.lone.append((row.line, unguard_formula(source)))
        elif not source or (self.columns.weight is not None and row.cell(self.columns.weight)):
            raise SinkoptError(
                f"Line {row.line}: {row.shown()} has no {'target' if source else 'source'}. "
                "Fill it in, or remove the row."
            )
        else:
            self.lone.append((row.line, source))
        if len(self.lone) > limits.current().records:
            limits.check_nodes(len(self.lone))


def _use_counts(row: Row, edges: int, builder: Builder) -> None:
    """A count of nodes implies the numbered nodes that no edge names."""
    total = int(row.cells[0])
    first = 0 if "0" in builder.index else 1
    numbered = all(is_whole(name) and str(int(name)) == name and int(name) < first + total for name in builder.labels)
    before = len(builder.labels)
    if numbered and not (len(row.cells) == 1 and total == edges):
        builder.numbered_nodes(total, first)
    added = len(builder.labels) - before
    builder.notice(
        f"Line {row.line}, {row.shown()}, was read as the size of the graph, not as part of it"
        + (f"; it implies {count(added, 'more node')} with no edges." if added else ".")
    )


def _check_declared(comments: list[str], edges: int, builder: Builder) -> None:
    for match in filter(None, map(_DECLARED_EDGES.match, comments)):
        declared = int(match[1] or match[2])
        if declared not in (edges, edges / 2, edges * 2):
            builder.notice(f"The file declares {declared:,} edges but lists {edges:,}. Is it whole?")
        return
