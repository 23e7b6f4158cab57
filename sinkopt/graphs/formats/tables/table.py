"""Rows of cells, from text or a workbook."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from sinkopt.graphs.choice import AmbiguousTable, Layout, Reading, TableChoice
from sinkopt.graphs.formats.common.labels import show
from sinkopt.graphs.formats.common.numbers import decimal_mark

SAMPLE = 300
KONECT = re.compile(r"%\s*(sym|asym|bip)\b")


class Row(NamedTuple):
    """The cells of a line that is not blank, trimmed, without the empty ones at its end."""

    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def shown(self) -> str:
        return show(" ".join(filter(None, self.cells[:20])))


@dataclass
class Table:
    """Rows of cells from a text or a sheet, and what their notation tells of them.

    ``rows`` starts afresh at each call, so that a large file is never held as cells.

    ``delimiter`` is a space for any white space, and empty for a workbook. ``comments`` are those above the first row.
    ``commas`` is false where no cell can hold a number with a comma, which saves a pass. ``quoted`` says that the first
    cell is in quotes, as R writes it. ``hint`` is the layout that the notation suggests.
    """

    rows: Callable[[], Iterator[Row]]
    delimiter: str = ""
    comments: list[str] = field(default_factory=list)
    commas: bool = True
    undirected: bool = False
    arrows: bool = False
    quoted: bool = False
    hidden: bool = False
    hint: Layout | None = None

    @cached_property
    def head(self) -> list[Row]:
        """The rows that guesses are made from."""
        return list(islice(self.rows(), SAMPLE))

    def after(self, skipped: int) -> Iterator[Row]:
        return islice(self.rows(), skipped, None)

    def decimal(self, cells: Iterable[tuple[int, str]], choice: TableChoice, notice: Callable[[str], None]) -> str:
        """The decimal mark of these cells. Semicolons between cells speak for a comma."""
        if choice.decimal or not (self.commas or self.delimiter == ";"):
            return choice.decimal or "."
        mark, doubtful = decimal_mark(cells)
        if doubtful and "," not in doubtful[1]:
            if self.delimiter == ";":
                notice(f"The point in numbers such as {show(doubtful[1])} was read as a decimal point.")
            return "."
        if doubtful and self.delimiter != ";":
            line, text = doubtful
            raise AmbiguousTable(
                f"Line {line}: the comma in {show(text)} could mark decimals or thousands.",
                Reading("commas that mark decimals", replace(choice, decimal=",")),
                Reading("commas that mark thousands", replace(choice, decimal=".")),
            )
        if doubtful or mark == ",":
            notice("Numbers were read with a decimal comma: 1,5 is one and a half.")
            return ","
        return "."
