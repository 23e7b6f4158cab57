"""One sheet of an xlsx workbook as rows of cells, through openpyxl."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any

from sinkopt.errors import SinkoptError
from sinkopt.graphs.formats.common.labels import clean, show, show_some
from sinkopt.graphs.formats.common.numbers import Stored
from sinkopt.graphs.formats.common.vocabulary import end_columns
from sinkopt.graphs.formats.tables.table import Row, Table

_MOST_ROWS = 2**20
_MOST_CELLS = 20_000_000
_UNCOMPUTED = re.compile(rb"</f>(<v ?/>|<v></v>)?</c>")


def split(data: bytes, sheet: str | None, notice: Callable[[str], None]) -> Table:
    import openpyxl  # Slow to import, and most files are not workbooks.

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About styles and extensions, which are of no use here.
            _inspect(data, notice)
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            rows = list(_rows(_choose(book.worksheets, sheet, notice)))
    except SinkoptError:
        raise
    except Exception as error:  # A damaged part surfaces as whatever error its parser happens to meet.
        raise SinkoptError("The workbook is damaged or not xlsx. Save it again as xlsx or CSV.") from error
    return Table(lambda: iter(rows))


def _inspect(data: bytes, notice: Callable[[str], None]) -> None:
    """Look for what openpyxl would pass over in silence."""
    uncomputed = False
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        for member in archive.infolist():
            with archive.open(member) as stream:
                part = stream.read(member.file_size)
            if member.filename.endswith((".xml", ".rels")) and b"<!DOCTYPE" in part:
                raise SinkoptError("The workbook has XML entities, which are unsafe to expand. Save it as CSV.")
            uncomputed = uncomputed or _UNCOMPUTED.search(part) is not None
    if uncomputed:
        notice("Some formulas have no saved result and were read as empty. Open the workbook and save it again.")


def _choose(sheets: list[Any], wanted: str | None, notice: Callable[[str], None]) -> Any:
    """The sheet asked for, or the first with an edge table's header, or the first with several columns."""
    if wanted is not None:
        for sheet in sheets:
            if sheet.title.casefold() == wanted.casefold():
                return sheet
        raise SinkoptError(f"There is no sheet {show(wanted)}. Choose from {show_some(s.title for s in sheets)}.")
    filled = [(sheet, top) for sheet in sheets if (top := list(islice(_rows(sheet), 30)))]
    if not filled:
        raise SinkoptError("The workbook is empty. List one edge a row, under “source” and “target”.")

    def merit(candidate: tuple[Any, list[Row]]) -> tuple[bool, bool, bool]:
        sheet, top = candidate
        headed = any(end_columns(row.cells[:100]) for row in top)
        return sheet.sheet_state == "visible", headed, sum(len(row.cells) > 1 for row in top) > 1

    chosen = max(filled, key=merit)[0]
    if len(filled) > 1:
        others = show_some(sheet.title for sheet, _ in filled if sheet is not chosen)
        notice(f"Only the sheet {show(chosen.title)} was read, not {others}.")
    return chosen


def _rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # Some programs declare a wrong size, which would cut the table short.
    seen = 0
    for line, row in enumerate(sheet.iter_rows(), 1):
        seen += len(row)
        if line > _MOST_ROWS or seen > _MOST_CELLS:
            raise SinkoptError("The sheet has too many cells to read. Save only the edges, as CSV.")
        cells = ["" if cell.value is None else _text(cell) for cell in row]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield Row(line, cells)


def _text(cell: Any) -> str:
    """The cell as its sheet shows it, where that matters to a name: 7 formatted as 000 is 007."""
    value = cell.value
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    if isinstance(value, int | float) and abs(value) < 1e15 and value == int(value):
        pattern = cell.number_format or ""
        return str(int(value)).zfill(0 if pattern.strip("0") else len(pattern))
    return Stored(value) if isinstance(value, float) else clean(str(value))
