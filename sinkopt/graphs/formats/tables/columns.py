"""What each column of an edge table holds, and which is the weight."""

import re
from collections import Counter
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from sinkopt import markov
from sinkopt.graphs.choice import AmbiguousTable, TableChoice
from sinkopt.graphs.formats.common.labels import plain, show, show_some
from sinkopt.graphs.formats.common.numbers import TRUTH_VALUES, is_number, is_whole, number
from sinkopt.graphs.formats.common.vocabulary import (
    TIME_WORD,
    is_category,
    is_distance,
    is_tie,
    may_be_weight,
    weight_rank,
)
from sinkopt.graphs.formats.tables.header import Top
from sinkopt.graphs.formats.tables.table import Table

_MOST_ROWS = 5000
_MOST_CELLS = 30_000
_MOST_COLUMNS = 200
_DATE = re.compile(r"(\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d)([ T].*)?|\d\d?:\d\d(:.*)?")
# Years, days such as 20240131, and Unix times in seconds or milliseconds.
_ERAS = ((1600, 2100), (19000101, 21001231), (6e8, 2.2e9), (6e11, 2.2e12))


class Columns(NamedTuple):
    """The places of an edge's parts, under a header of `names`. `notices` tell of each guess.

    `rivals` are the columns that could each be the weight, where that is in doubt. The doubt `decides_edges` if their
    zeros may say which pairs are joined at all.
    """

    source: int
    target: int
    weight: int | None
    names: list[str]
    notices: list[str]
    rivals: tuple["Column", ...] = ()
    decides_edges: bool = False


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
    def least_fraction(self) -> float | None:
        """The least of its first numbers that is not whole."""
        return min((value for value in self.numbers[:100] if not value.is_integer()), default=None)

    @cached_property
    def rises(self) -> bool:
        """Whether it is whole numbers in order, as a clock's ticks are."""
        return len(self.distinct) > 2 and all(map(is_whole, self.values)) and self.numbers == sorted(self.numbers)

    @cached_property
    def counts_rows(self) -> bool:
        return self.rises and len(self.distinct) == len(self.values) == self.numbers[-1] - self.numbers[0] + 1

    @cached_property
    def is_ticks(self) -> bool:
        """Whether it says yes or no in words."""
        return bool(self.values) and all(value.casefold() in TRUTH_VALUES for value in self.distinct)

    @cached_property
    def is_time(self) -> bool:
        return self._holds_dates or bool(self.numbers and TIME_WORD.fullmatch(plain(self.name)))

    @cached_property
    def is_time_taken(self) -> bool:
        return self.is_numeric and is_distance(self.name) and not self._holds_dates

    @cached_property
    def _holds_dates(self) -> bool:
        if not self.numbers:
            return bool(self.values) and all(map(_DATE.fullmatch, self.values))
        least = min(self.numbers)
        most = max(self.numbers)
        eras = _ERAS if all(map(is_whole, self.values)) and (self.name or len(self.values) > 2) else _ERAS[2:]
        return any(start <= least and most <= end for start, end in eras)

    def sums_to_one(self, states: "Column") -> bool:
        """Whether it holds the probabilities of the steps from `states`."""
        if len(self.numbers) != len(self.cells) or not 0 < max(self.numbers, default=0) <= 1:
            return False
        places = {state: place for place, state in enumerate(states.distinct | {""})}
        return markov.are_probabilities(len(places), [places[state] for state in states.cells], self.numbers)


def find_column(wanted: str | int, names: list[str], width: int) -> int:
    """The place of a column that is given by its name, or by its number from 1."""
    for form in (str.strip, plain) if isinstance(wanted, str) else ():
        for column, name in enumerate(names):
            if form(name) == form(str(wanted)) != "":
                return column
    if is_whole(str(wanted).strip()) and 1 <= int(wanted) <= width:
        return int(wanted) - 1
    named = f", or one of {show_some(names, 8)}" if names else ""
    raise AmbiguousTable(f"There is no column {show(wanted)}. Choose a number from 1 to {width}{named}.")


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
        return None if wanted is None or wanted is False else find_column(wanted, self.names, self.width)

    def column(self, place: int) -> Column:
        known = self.columns[place : place + 1]
        return known[0] if known else Column(place, "", [row.cell(place) for row in self.rows])

    def with_weight(self, source: Column, target: Column, choice: TableChoice) -> Columns:
        ends = (source.place, target.place)
        if choice.weight is not None:
            return Columns(*ends, self.find(choice.weight), self.names, [])
        if self.width == 2 and not self.names:
            return Columns(*ends, 2, [], [])  # A weight may first appear far down, past the sample.
        others = [column for column in self.columns if column.place not in ends]
        numeric = [c for c in others if c.is_numeric and not self._orders_rows(c, ends)]
        is_survey = _lists_every_pair(source, target)
        weight, rivals = self._weight(source, others, numeric, max(ends), is_survey)
        notices = []
        if weight and (rivals or weight_rank(weight.name) != 0):
            also = f", though they could be in {' or '.join(c.title for c in rivals[1:4])}" if rivals else ""
            notices.append(f"Weights were read from {weight.title}{also}.")
        unused = [c for c in others if c is not weight and c.values and not c.values[0].startswith("{")]
        if self.names:
            unused = [c for c in unused if c.is_numeric and c.name and not weight and c not in (*numeric, *rivals)]
        if unused:
            notices.append(f"Not used: {', '.join(c.title for c in unused[:5])}{' and more' if unused[5:] else ''}.")
        ties = [c for c in rivals if not (is_distance(c.name) or is_category(c.name))]
        decides_edges = is_survey and any(c.is_ticks or 0 in c.numbers for c in ties)
        if weight and weight.name and not (rivals or is_survey) and _may_be_a_trait(weight):
            rivals = [weight]
            decides_edges = True
        return Columns(*ends, weight.place if weight else None, self.names, notices, tuple(rivals), decides_edges)

    def _weight(
        self, source: Column, others: list[Column], numeric: list[Column], last_end: int, is_survey: bool
    ) -> tuple[Column | None, list[Column]]:
        """The column to take, if any, and all those that could be the weight if there is a doubt, likeliest first."""
        ranks = {c: rank for c in others if (rank := weight_rank(c.name)) is not None and (rank == 0 or c.is_numeric)}
        ranks |= {c: 1 for c in others if ranks.get(c) != 0 and c.sums_to_one(source)}
        named = sorted(ranks, key=ranks.__getitem__)
        measures = [c for c in numeric if may_be_weight(c.name) and not is_category(c.name)]
        # A time that rises beside another measure is likelier a clock's.
        times = [c for c in others if c.is_time_taken and c not in named and not (c.rises and measures)]
        if named:
            best = ranks[named[0]]
            # A length is the likeliest weight by its name, but seldom what a walker should follow.
            unnamed = [c for c in measures if c not in named and is_distance(named[0].name)]
            rivals = (
                [c for c in named if ranks[c] == best] if best < 2 else list(dict.fromkeys(named + times + unnamed))
            )
            return named[0], rivals if rivals[1:] else []
        ticks = [c for c in others if c.is_ticks and is_survey]
        if not self.names:
            return next(iter([c for c in numeric if c.place > last_end] or numeric or ticks), None), []
        answers = [c for c in numeric if is_survey and c.distinct == {"0", "1"} and len(c.cells) > 3]
        rivals = list(dict.fromkeys([*times, *(c for c in numeric + ticks if may_be_weight(c.name)), *answers]))
        if len(rivals) == 1 and may_be_weight(rivals[0].name) and not is_category(rivals[0].name):
            return rivals[0], []
        return None, sorted(rivals, key=lambda column: is_category(column.name))

    def _orders_rows(self, column: Column, ends: tuple[int, int]) -> bool:
        """Whether it is a count or a time. After the ends, a few weights may be in order by chance."""
        if column.place < min(ends):
            return column.is_time or column.rises
        rows = len(column.values)
        ticks = column.rises and rows > (4 if self.names else 19) and len(column.distinct) > rows / 3
        return column.is_time or ticks or (column.counts_rows and rows > (3 if self.names else 7))


def _may_be_a_trait(column: Column) -> bool:
    """Whether its zeros may be edges without some trait, as flights with no stops are, and not missing ties."""
    zeros = column.numbers.count(0)
    is_telling = column.distinct == {"0", "1"} or len(column.numbers) > zeros > len(column.numbers) / 2
    return is_telling and not (is_tie(column.name) or is_distance(column.name))


def _lists_every_pair(source: Column, target: Column) -> bool:
    """As a survey does, give or take a few. A sample of a long one has every pair for its first few nodes."""
    pairs = {frozenset(pair) for pair in zip(source.cells, target.cells, strict=True) if pair[0] != pair[1]}
    shared = len(source.distinct & target.distinct)
    possible = len(source.distinct) * len(target.distinct) - shared * (shared + 1) / 2
    return len(source.distinct) > 2 and len(pairs) >= 0.9 * possible
