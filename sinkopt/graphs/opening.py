"""Bytes to what they hold: tables, arrays and the text of other formats. An archive or a workbook holds several."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial

from sinkopt.errors import SinkoptError
from sinkopt.graphs.choice import TableChoice, WhichEncoding
from sinkopt.graphs.formats import (
    arrays,
    dimacs,
    dot,
    gexf,
    gml,
    graph6,
    graphml,
    json_graph,
    matrix_market,
    metis,
    pajek,
    printed,
    simple,
    xgmml,
)
from sinkopt.graphs.formats.common import archive, markup
from sinkopt.graphs.formats.common.archive import File
from sinkopt.graphs.formats.common.builder import Builder
from sinkopt.graphs.formats.common.labels import show, show_some
from sinkopt.graphs.formats.common.text import decode
from sinkopt.graphs.formats.detect import detect, suffix
from sinkopt.graphs.formats.tables import delimited, readings, workbook
from sinkopt.graphs.formats.tables.header import named_header
from sinkopt.graphs.formats.tables.table import Table

Content = Table | Callable[[Builder], object]

_EDGES_NAME = re.compile(r"(?i)(^|/)out\.[^/]*$|(edge|link)s?(list)?(?![a-z])[^/]*$|edges[^/]*$")
_NODES_NAME = re.compile(r"(?i)(nodes?|vertices)(list)?(?![a-z])[^/]*$")


@dataclass(frozen=True, eq=False)
class Part:
    """A file or a sheet: a table, or a function that reads it. `notices` grows as its rows are read."""

    name: str
    content: Content
    notices: list[str]
    is_sheet: bool = False

    @cached_property
    def standing(self) -> tuple[bool, bool, bool, bool]:
        """What speaks for it as the graph, the weightiest first."""
        return _standing(self)


def _read_xml(text: str, builder: Builder) -> None:
    root = markup.parse(text)
    reader = {"graphml": graphml.read, "gexf": gexf.read, "graph": xgmml.read}.get(root.tag.lower())
    if reader is None:
        raise SinkoptError(f"The XML is {show(root.tag)}, not a graph. Save the graph as GraphML or GEXF.")
    reader(root, builder)


_READERS: dict[str, Callable[[str, Builder], object]] = {
    "dimacs": dimacs.read,
    "dot": dot.read,
    "gml": gml.read,
    "graph6": graph6.read,
    "json": json_graph.read,
    "matrix market": matrix_market.read,
    "metis": metis.read,
    "pajek": pajek.read,
    "sif": simple.read_sif,
    "tgf": simple.read_tgf,
    "xml": _read_xml,
}


def open_files(files: list[File], choice: TableChoice) -> tuple[Part, list[Part], list[str]]:
    """The part that holds the graph, the other parts, and the names of the files that are of no use."""
    parts: list[Part] = []
    unused: list[str] = []
    errors = []
    for file in files:
        members, descriptions = archive.unpack(*file)
        unused += descriptions
        for name, data in members:
            try:
                parts += _open(name, data, choice)
            except SinkoptError as error:
                errors.append(error)
                unused.append(name)
                if _EDGES_NAME.search(name) or (isinstance(error, WhichEncoding) and name == file[0]):
                    raise
    if not parts:
        raise errors[0] if errors else SinkoptError("The archive holds no graph file. Load the graph by itself.")
    if choice.sheet is not None and (sheets := [part for part in parts if part.is_sheet]):
        main = next((sheet for sheet in sheets if sheet.name.casefold() == choice.sheet.casefold()), None)
        if main is None:
            names = show_some(sheet.name for sheet in sheets)
            raise SinkoptError(f"There is no sheet {show(choice.sheet)} with a table. Choose from {names}.")
    else:
        main = max(parts, key=lambda part: part.standing) if parts[1:] else parts[0]
    return main, [part for part in parts if part is not main], unused


def _standing(part: Part) -> tuple[bool, bool, bool, bool]:
    is_named = bool(_EDGES_NAME.search(part.name))
    if not isinstance(part.content, Table):
        return True, is_named, True, True
    try:
        is_graph = readings.candidates(part.content, TableChoice())[0].points >= 0
    except SinkoptError:
        is_graph = False
    is_headed = named_header(part.content) is not None
    is_shown = not part.content.hidden and not (_NODES_NAME.search(part.name) and not is_named and not is_headed)
    return is_shown, is_named and (is_graph or not part.is_sheet), is_headed and is_graph, is_graph


def _open(name: str, data: bytes, choice: TableChoice) -> list[Part]:
    notices: list[str] = []
    if archive.is_workbook(data):
        return [Part(title, table, notices, True) for title, table in workbook.sheets(data, notices.append)]
    if archive.is_zip(data) or data.startswith(arrays.MAGIC):
        array = arrays.open_array(data, notices.append)
        return [Part(name, array if isinstance(array, Table) else partial(arrays.read, array), notices)]
    text = decode(data, choice, notices.append)
    if not text or text.isspace():
        raise SinkoptError("The file is empty, so there are no nodes. List one edge a line, such as “a b”.")
    rows = printed.as_rows(text)
    kind = "table" if rows else detect(text, name)
    # Only these can be mistaken for a table, so only here does the user's word overrule the content.
    if kind == "table" or (kind in ("metis", "graph6") and choice.layout):
        return [Part(name, delimited.split(rows or text, suffix(name), notices.append), notices)]
    if kind == "metis" and suffix(name) not in ("graph", "metis", "chaco"):
        notices.append("The file was read as METIS: after the header, each line lists the neighbours of the next node.")
    return [Part(name, partial(_READERS[kind], text), notices)]
