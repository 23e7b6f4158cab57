"""Files in; a graph and its notices out. Uploads, pasted text and paths all come through ``load``."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path

import networkx as nx

from sinkopt.errors import SinkoptError
from sinkopt.graphs import components
from sinkopt.graphs.document import Document
from sinkopt.graphs.formats import (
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
    simple,
    xgmml,
)
from sinkopt.graphs.formats.common import archive, limits, markup
from sinkopt.graphs.formats.common.builder import Builder
from sinkopt.graphs.formats.common.labels import show
from sinkopt.graphs.formats.common.text import decode
from sinkopt.graphs.formats.detect import detect, suffix
from sinkopt.graphs.formats.tables import delimited, layout, workbook
from sinkopt.graphs.formats.tables.header import find_header, named_header
from sinkopt.graphs.formats.tables.table import AmbiguousTable, Table, TableChoice
from sinkopt.graphs.usage import usage_notices

__all__ = ["AmbiguousTable", "TableChoice", "load", "load_path", "preview", "read_graph"]

_PREVIEW_ROWS = 8
_PREVIEW_COLUMNS = 50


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


def load(data: bytes, name: str, *, table: TableChoice | None = None) -> Document:
    """Read a graph in any known format, touching neither the file system nor the network.

    ``name`` names the document and hints at the format. Bad input raises ``SinkoptError``; a table that
    can be read in several ways raises ``AmbiguousTable``, which ``table`` settles.
    """
    choice, builder = table or TableChoice(), Builder()
    content = _open(data, name, choice, builder.notice)
    if isinstance(content, Table):
        layout.read(content, choice, builder)
    else:
        kind, text = content
        if choice.source is not None or choice.target is not None or choice.weight:
            builder.notice("The file is not a table, so the choice of columns was not used.")
        _READERS[kind](text, builder)
    return builder.finish(name)


def load_path(path: str | os.PathLike[str], *, table: TableChoice | None = None) -> Document:
    file, shown = Path(path), show(os.fspath(path), 300)
    try:
        if file.is_dir():
            raise SinkoptError(f"{shown} is a folder. Name a graph file inside it.")
        with file.open("rb") as stream:
            data = stream.read(limits.MAX_BYTES + 1)
    except FileNotFoundError:
        raise SinkoptError(f"There is no file {shown}. Check its name and folder.") from None
    except SinkoptError:
        raise
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or "not a valid path"
        raise SinkoptError(f"Cannot read {shown} ({reason}). Check the path and its permissions.") from error
    return load(data, file.name, table=table)


def preview(data: bytes, name: str, *, table: TableChoice | None = None) -> list[list[str]] | None:
    """A table's first rows, from its header down and all of one length; None for anything else."""
    try:
        content = _open(data, name, table or TableChoice(), lambda _: None)
        if not isinstance(content, Table) or not content.head:
            return None
        start = named_header(content)
        if start is None:
            start = len(find_header(content, TableChoice(header=False)).titles)
    except SinkoptError:
        return None
    rows = content.head[start : start + _PREVIEW_ROWS]
    width = min(_PREVIEW_COLUMNS, max(len(row.cells) for row in rows))
    return [[row.cell(column) for column in range(width)] for row in rows]


def read_graph(
    path: str | os.PathLike[str],
    *,
    directed: bool = False,
    largest_component: bool = False,
    columns: Sequence[str | int] | None = None,
) -> nx.Graph:
    """Read a graph file of any known format. The content decides which; the manual lists them.

    Parameters
    ----------
    path : str or path
        The file, which may be compressed.
    directed : bool
        Whether to keep the arcs' directions, in a ``DiGraph``.
    largest_component : bool
        Whether to keep only the largest component, the largest strong one if `directed`.
    columns : sequence, optional
        For a table, ``(source, target)`` or ``(source, target, weight)``, by header name or by number from 1.

    Returns
    -------
    networkx.Graph or networkx.DiGraph
        Nodes are named by their labels, as text. Weights are the edge attribute ``weight`` whatever the file calls
        them, and coordinates are the node attributes ``x`` and ``y``. The file's other node attributes keep their
        names and types. ``graph.graph["notices"]`` lists what was changed on the way in. Self-loops are edges only
        in a Markov chain. Any other is left on its node as ``dropped_loop``, where ``solve(graph, loops=True)``
        finds it.

    Raises
    ------
    SinkoptError
        If the file cannot be read, or a table can be read in several ways.

    Examples
    --------
    >>> import pathlib, sinkopt
    >>> _ = pathlib.Path("roads.csv").write_text("from,to,weight\\nquay,mill,2\\nmill,farm,1\\n", "utf-8")
    >>> list(sinkopt.read_graph("roads.csv").edges(data="weight"))
    [('quay', 'mill', 2.0), ('mill', 'farm', 1.0)]
    """
    choice = None
    if columns is not None:
        if isinstance(columns, str) or len(columns) not in (2, 3):
            raise SinkoptError("Give the columns as (source, target) or (source, target, weight).")
        choice = TableChoice("edges", columns[0], columns[1], columns[2] if len(columns) > 2 else None)
    document = load_path(path, table=choice)
    if largest_component:
        document = components.largest(document, directed)
    # Whether weights are used is not known yet, so only the notices that hold either way belong here.
    unweighted, weighted = (usage_notices(document, directed=directed, weighted=use) for use in (False, True))
    notices = [*document.notices, *(notice for notice in unweighted if notice in weighted)]
    if split := components.describe(document, directed):
        notices.append(split)
    is_chain = document.keeps_loops(directed, weighted=True)
    graph = document.graph(directed, loops=is_chain)
    for node, weight in () if is_chain else document.loops:
        graph.nodes[document.nodes[node]]["dropped_loop"] = {} if weight is None else {"weight": weight}
    graph.graph["notices"] = notices
    return graph


def _open(data: bytes, name: str, choice: TableChoice, notice: Callable[[str], None]) -> Table | tuple[str, str]:
    """A table's rows, or the name of another format with its text."""
    data, name = archive.unpack(data, name, notice)
    if archive.is_zip(data):
        return workbook.split(data, choice.sheet, notice)
    text = decode(data, choice.encoding, notice)
    if not text or text.isspace():
        raise SinkoptError("The file is empty, so there are no nodes. List one edge a line, such as “a b”.")
    kind = detect(text, name)
    # Only these can be mistaken for a table, so only here does the user's word overrule the content.
    if kind == "table" or (kind in ("metis", "graph6") and choice.layout):
        return delimited.split(text, suffix(name), notice)
    if kind == "metis" and suffix(name) not in ("graph", "metis", "chaco"):
        notice("The file was read as METIS: after the header, each line lists the neighbours of the next node.")
    return kind, text
