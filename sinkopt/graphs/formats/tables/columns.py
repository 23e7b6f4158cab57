"""What each column of an edge table holds, and which is the weight."""

import re
from collections import Counter
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from sinkopt import markov
from sinkopt.graphs.choice import AmbiguousTable, TableChoice
from sinkopt.graphs.formats.common.labels import plain, show, show_some
from sinkopt.graphs.formats.common.numbers import is_number, is_whole, number
from sinkopt.graphs.formats.common.vocabulary import TIME_WORD, may_be_weight, weight_rank
from sinkopt.graphs.formats.tables.header import Top
from sinkopt.graphs.formats.tables.table import Table

_MOST_ROWS = 5000
_MOST_CELLS = 30_000
_MOST_COLUMNS = 200
_DATE = re.compile(r"(\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d)([ T].*)?|\d\d?:\d\d(:.*)?")
# Years, days such as 20240131, and Unix times in seconds or milliseconds.
_ERAS = ((1600, 2100), (19000101, 21001231), (6e8, 2.2e9), (6e11, 2.2e12))


class Columns(NamedTuple):
    """The places of an edge's parts, under a header of `names`. `notices` tell of each guess."""

    source: int
    target: int
    weight: int | None
    names: list[str]
    notices: list[str]


class Column:
    """One column of a sample of rows, with what its values seem to be."""

    def __init__(self, place: int, name: str, cells: list[str]) -> None:
        self.place = place
        self.name = name
        self.cells = [cell.removesuffix(".0") or cell for cell in cells]
        self.title = f"column {show(name) if name else place + 1}"
        self.values = list(filter(None, self.cells))
        self.distinct = set(self.values)
        self.is_numeric = 2 * sum(map(is_number, self.values[:100])) >= len(self.values[:100]) > 0

    @cached_property
    def numbers(self) -> list[float]:
        found = (number(value) or number(value, ",") for value in self.values if self.is_numeric)
        return [value for value in found if value is not None]

    @cached_property
    def rises(self) -> bool:
        """Whether it is whole numbers in order, as a clock's ticks are."""
        return len(self.distinct) > 2 and all(map(is_whole, self.values)) and self.numbers == sorted(self.numbers)

    @cached_property
    def counts_rows(self) -> bool:
        return self.rises and len(self.distinct) == len(self.values) == self.numbers[-1] - self.numbers[0] + 1

    @cached_property
    def is_time(self) -> bool:
        if not self.numbers:
            return bool(self.values) and all(map(_DATE.fullmatch, self.values))
        least = min(self.numbers)
        most = max(self.numbers)
        eras = _ERAS if all(map(is_whole, self.values)) and (self.name or len(self.values) > 2) else _ERAS[2:]
        return any(start <= least and most <= end for start, end in eras) or bool(TIME_WORD.fullmatch(plain(self.name)))

    def sums_to_one(self, states: "Column") -> bool:
        """Whether it holds the probabilities of the steps from `states`."""
        if len(self.numbers) != len(self.cells) or not 0 < max(self.numbers, default=0) <= 1:
            return False
        places = {state: place for place, state in enumerate(states.distinct | {""})}
        return markov.is_chain(len(places), zip(map(places.__getitem__, states.cells), self.numbers, strict=True))


class Sample:
    """A table's first rows below its `top`, column by column. Rows with a single cell say nothing of the columns."""

    def __init__(self, table: Table, top: Top) -> None:
        self.body = table.head[top.size :]
        self.names = top.header.cells if top.header else []
        self.width = max([len(self.names), *(len(row.cells) for row in self.body)])
        self.widths = Counter(len(row.cells) for row in self.body)
        firsts = [row.cells[0] for row in self.body]
        # R writes a name for each row, and none above them.
        self.lacks_name = bool(self.names) and set(self.widths) == {len(self.names) + 1}
        self.lacks_name &= len(set(firsts)) == len(firsts) > 1 or not is_number(self.body[0].cells[-1])
        if self.lacks_name and (table.quoted or firsts == [str(place + 1) for place in range(len(firsts))]):
            self.names = ["", *self.names]
            self.lacks_name = False
        rows = islice(table.after(top.size), max(len(self.body), min(_MOST_ROWS, _MOST_CELLS // self.width)))
        self.rows = [row for row in rows if len(row.cells) > 1]
        names = (self.names + [""] * self.width)[: min(self.width, _MOST_COLUMNS)]
        self.columns = [Column(c, name, [row.cell(c) for row in self.rows]) for c, name in enumerate(names)]

    def find(self, wanted: str | int | None) -> int | None:
        if wanted is None or wanted is False:
            return None
        for form in (str.strip, plain) if isinstance(wanted, str) else ():
            for column, name in enumerate(self.names):
                if form(name) == form(str(wanted)) != "":
                    return column
        if is_whole(str(wanted).strip()) and 1 <= int(wanted) <= self.width:
            return int(wanted) - 1
        named = f", or one of {show_some(self.names, 8)}" if self.names else ""
        raise AmbiguousTable(f"There is no column {show(wanted)}. Choose a number from 1 to {self.width}{named}.")

    def column(self, place: int) -> Column:
        known = self.columns[place : place + 1]
        return known[0] if known else Column(place, "", [row.cell(place) for row in self.rows])

    def with_weight(self, source: Column, target: Column, choice: TableChoice) -> Columns:
        ends = (source.place, target.place)
        notices = []
        if choice.weight is not None:
            return Columns(*ends, self.find(choice.weight), self.names, [])
        if self.width == 2 and not self.names:
            return Columns(*ends, 2, [], [])  # A weight may first appear far down, past the sample.
        others = [column for column in self.columns if column.place not in ends]
        ranks = {c: rank for c in others if (rank := weight_rank(c.name)) is not None and (rank == 0 or c.is_numeric)}
        ranks |= {c: 1 for c in others if ranks.get(c) != 0 and c.sums_to_one(source)}
        found = [c for c in ranks if ranks[c] == min(ranks.values())]
        if len(found) > 1:
            notices.append(f"Several columns are named as weights; column {found[0].place + 1} was taken.")
        numeric = [c for c in others if c.is_numeric and not self._orders_rows(c, ends)]
        if found or not self.names:
            found = (found or [c for c in numeric if c.place > max(ends)] or numeric)[:1]
        elif len(found := [c for c in numeric if may_be_weight(c.name)]) > 1:
            titles = show_some(c.name for c in found)
            found = []
            notices.append(f"Any of the columns {titles} could be the weight, so none was taken. Choose one to use it.")
        if found and ranks.get(found[0]) != 0:
            notices.append(f"Weights were read from {found[0].title}.")
        unused = [c for c in others if c not in found and c.values and not c.values[0].startswith("{")]
        unused = [c for c in unused if not self.names or (c.is_numeric and c not in numeric and c.name and not found)]
        if unused:
            notices.append(f"Not used: {', '.join(c.title for c in unused[:5])}{' and more' if unused[5:] else ''}.")
        return Columns(*ends, found[0].place if found else None, self.names, notices)

    def _orders_rows(self, column: Column, ends: tuple[int, int]) -> bool:
        """Whether it is a count or a time. After the ends, a few weights may be in order by chance."""
        if column.place < min(ends):
            return column.is_time or column.rises
        rows = len(column.values)
        ticks = column.rises and rows > (4 if self.names else 19) and len(column.distinct) > rows / 3
        return column.is_time or ticks or (column.counts_rows and rows > (3 if self.names else 7))
