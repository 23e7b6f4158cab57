"""The sheets of an xlsx workbook as rows of cells, through openpyxl."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count, islice
from typing import Any

from sinkopt.errors import SinkoptError
from sinkopt.graphs.formats.common.labels import clean
from sinkopt.graphs.formats.common.numbers import Stored
from sinkopt.graphs.formats.tables.table import SAMPLE, Row, Table

_MOST_ROWS = 2**20
_MOST_CELLS = 20_000_000
_ESCAPE = re.compile("_x(00[01][0-9A-F])_")  # how a control character is stored
_UNCOMPUTED = re.compile(rb"</f>(<v ?/>|<v></v>)?</c>")


def sheets(data: bytes, notice: Callable[[str], None]) -> list[tuple[str, Table]]:
    """Those that are not empty, by title. Each is parsed only as far as its rows are asked for."""
    import openpyxl  # Slow to import, and most files are not workbooks.

    with _reading():
        _inspect(data, notice)
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    found = [(sheet.title, _table(sheet)) for sheet in book.worksheets]
    if filled := [(title, table) for title, table in found if table.head]:
        return filled
    raise SinkoptError("The workbook is empty. List one edge a row, under “source” and “target”.")


@contextmanager
def _reading() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About styles and extensions, which are of no use here.
            yield
    except SinkoptError:
        raise
    except Exception as error:  # A damaged part surfaces as whatever error its parser happens to meet.
        raise SinkoptError("The workbook is damaged or not xlsx. Save it again as xlsx or CSV.") from error


def _table(sheet: Any) -> Table:
    source = _rows(sheet)
    kept: list[Row] = []

    def rows() -> Iterator[Row]:
        for start in count(0, SAMPLE):
            if start == len(kept):
                with _reading():
                    kept.extend(islice(source, SAMPLE))
            if start >= len(kept):
                return
            yield from kept[start : start + SAMPLE]

    return Table(rows, hidden=sheet.sheet_state != "visible")


def _inspect(data: bytes, notice: Callable[[str], None]) -> None:
    """Look for what openpyxl would pass over in silence."""
    uncomputed = False
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        for member in archive.infolist():
            with archive.open(member) as stream:
                part = stream.read(member.file_size)
            if member.filename.endswith((".xml", ".rels")) and b"<!DOCTYPE" in part:
                raise SinkoptError("The workbook has XML entities, which are unsafe to expand. Save it as CSV.")
            if member.filename.endswith("workbook.xml") and b"purl.oclc.org/ooxml" in part:
                raise SinkoptError("This is a Strict Open XML workbook, which is not read. Save it as plain xlsx.")
            uncomputed = uncomputed or _UNCOMPUTED.search(part) is not None
    if uncomputed:
        notice("Some formulas have no saved result and were read as empty. Open the workbook and save it again.")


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
    return (
        Stored(value)
        if isinstance(value, float)
        else clean(_ESCAPE.sub(lambda match: chr(int(match[1], 16)), str(value)))
    )
