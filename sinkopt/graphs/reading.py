"""Files in; a graph and its notices out. Uploads, pasted text and paths all come through ``load``."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

import networkx as nx

from sinkopt.errors import SinkoptError
from sinkopt.graphs import components
from sinkopt.graphs.choice import AmbiguousTable, Layout, Reading, TableChoice
from sinkopt.graphs.document import Document
from sinkopt.graphs.files import FileLike, as_file
from sinkopt.graphs.formats.common import limits
from sinkopt.graphs.formats.common.archive import File
from sinkopt.graphs.formats.common.builder import Builder
from sinkopt.graphs.formats.common.labels import show, show_some
from sinkopt.graphs.formats.tables import node_keys, node_table, readings
from sinkopt.graphs.formats.tables.header import tops
from sinkopt.graphs.formats.tables.table import Table
from sinkopt.graphs.node_files import NotItsNodes, with_nodes
from sinkopt.graphs.opening import Part, open_files
from sinkopt.graphs.usage import chain_offer, usage_notices
from sinkopt.notices import Notice

__all__ = ["AmbiguousTable", "TableChoice", "load", "load_files", "load_path", "preview", "read_graph", "survey"]

_PREVIEW_ROWS = 8
_PREVIEW_COLUMNS = 50


class Survey(NamedTuple):
    """A table's first rows, from its header down and all of one length, and its likeliest readings."""

    rows: list[list[str]]
    readings: list[Reading]


def load(data: bytes, name: str, *, table: TableChoice | None = None) -> Document:
    """Read a graph in any known format, touching neither the file system nor the network.

    ``name`` names the document and hints at the format. Bad input raises ``SinkoptError``; a table that
    can be read in several ways raises ``AmbiguousTable``, which ``table`` settles.
    """
    return load_files([(name, data)], table=table)


def load_files(files: list[File], *, table: TableChoice | None = None, weighted: bool = False) -> Document:
    """As `load`, for a graph with a table of its nodes beside it, in either order.

    If it is to be `weighted`, a doubt about which numbers are the weights is a refusal, and not just a notice.
    """
    choice = table or TableChoice()
    builder = Builder()
    main, others, unused = open_files(files, choice)
    if isinstance(main.content, Table):
        readings.read(main.content, choice, builder)
    else:
        if choice.source is not None or choice.target is not None or choice.weight:
            builder.notice("The file is not a table, so the choice of columns was not used.")
        main.content(builder)
    if weighted and builder.which_weight:
        raise builder.which_weight
    if not builder.labels:  # a second file is then the likelier fault
        _check_rest(files, main, others, unused)
    document = builder.finish(main.name if main.name in dict(files) and not main.is_sheet else files[0][0])
    nodes = None
    for part in sorted(others, key=lambda part: part.standing):
        content = part.content
        if not isinstance(content, Table) or content.hidden or (len(files) == 1 and _is_rival(part, main)):
            continue
        if keys := node_keys.keys(content, document.nodes):
            nodes = part
            document = node_table.described(document, content, keys, choice)
            break
    others = [part for part in others if part is not nodes]
    _check_rest(files, main, others, unused)
    told = [*main.notices, *(nodes.notices if nodes else ())]
    if nodes:
        told.append(f"The edges were read from {show(main.name, 80)}, and the nodes from {show(nodes.name, 80)}.")
    if rest := [*(part.name for part in others), *unused]:
        only = f"Only {'the sheet ' if main.is_sheet else ''}{show(main.name, 80)} was read, not"
        told.append(f"{'Not read:' if nodes else only} {show_some(rest)}.")
    return replace(document, notices=(*(Notice("reading", text) for text in dict.fromkeys(told)), *document.notices))


def _is_rival(part: Part, main: Part) -> bool:
    """In an archive or a workbook, a second table that looks as much like a graph is no table of nodes."""
    return part.standing >= main.standing and part.standing[-1]


def _check_rest(files: list[File], main: Part, others: list[Part], unused: list[str]) -> None:
    """Other sheets and stray files in an archive may be left. A second graph, or a file given by name, may not."""
    given = dict(files)
    if stray := [name for name in (*(part.name for part in others), *unused) if name in given and len(files) > 1]:
        raise NotItsNodes(stray[0], main.name)
    if rivals := [part.name for part in others if not part.is_sheet and part.standing == main.standing]:
        raise SinkoptError(f"The archive holds {show_some([main.name, *rivals])}. Unpack it and load the one you want.")


def load_path(
    path: FileLike,
    *,
    table: TableChoice | None = None,
    nodes: FileLike | None = None,
    drawn: bool = False,
    weighted: bool = False,
) -> Document:
    """Unless it is to be `drawn`, a graph from a path may be larger than `load` allows."""
    with limits.within(limits.DRAWN if drawn else limits.SOLVED):
        document = load_files([as_file(path)], table=table, weighted=weighted)
        return document if nodes is None else with_nodes(document, as_file(nodes), table or TableChoice())


def survey(files: list[File], choice: TableChoice | None = None) -> Survey | None:
    """None for anything but a table."""
    choice = choice or TableChoice()
    try:
        table = open_files(files, choice)[0].content
        if not isinstance(table, Table) or not table.head:
            return None
        start = len(tops(table, replace(choice, layout="edges"))[0].titles)
    except SinkoptError:
        return None
    rows = table.head[start : start + _PREVIEW_ROWS]
    width = min(_PREVIEW_COLUMNS, max(len(row.cells) for row in rows))
    try:
        offered = readings.offered(readings.candidates(table, choice))
    except SinkoptError:
        offered = []
    if offered and offered[0].headed and offered[0].roles.get(0) in (None, "Names"):
        is_short = {len(row.cells) for row in rows[1:]} == {len(rows[0].cells) + 1} and rows[0].cells[0]
        rows[0] = rows[0]._replace(cells=["", *rows[0].cells]) if is_short else rows[0]  # as R writes a header
    return Survey([[row.cell(column) for column in range(width)] for row in rows], offered)


def preview(data: bytes, name: str, *, table: TableChoice | None = None) -> list[list[str]] | None:
    """The rows of the `survey`."""
    found = survey([(name, data)], table)
    return found.rows if found else None


def read_graph(
    path: FileLike,
    *,
    directed: bool = False,
    largest_component: bool = False,
    columns: Sequence[str | int] | None = None,
    layout: Layout | None = None,
    header: bool | None = None,
    decimal: Literal[".", ","] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    nodes: FileLike | None = None,
    node_key: str | int | None = None,
) -> nx.Graph:
    """Read a graph file of any known format. The content decides which; the manual lists them.

    Parameters
    ----------
    path : str, path, open file or DataFrame
        The file, which may be compressed. A DataFrame is read as a table, with an edge in each row or as a matrix.
    directed : bool
        Whether to keep the arcs' directions, in a ``DiGraph``.
    largest_component : bool
        Whether to keep only the largest component, the largest strong one if `directed`.
    columns : sequence, optional
        For a table, ``(source, target)`` or ``(source, target, weight)``, by header name or by number from 1.
    layout : {"edges", "matrix", "lists", "two-mode", "sideways"}, optional
        What a table's rows are. This and the next four are worked out from the content unless given.
    header : bool, optional
        Whether a table's first row names its columns.
    decimal : {".", ","}, optional
        A table's decimal mark.
    sheet : str, optional
        The workbook's sheet that holds the edges.
    encoding : str, optional
        The text's encoding.
    nodes : str, path, open file or DataFrame, optional
        A table of the nodes, with their names and attributes.
    node_key : str or int, optional
        The column of that table which lists the nodes, where more than one does.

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
        If the file cannot be read, or a table can be read in several ways. The message then gives the
        arguments for each.

    Examples
    --------
    >>> import pathlib, sinkopt
    >>> _ = pathlib.Path("roads.csv").write_text("from,to,weight\\nquay,mill,2\\nmill,farm,1\\n", "utf-8")
    >>> list(sinkopt.read_graph("roads.csv").edges(data="weight"))
    [('quay', 'mill', 2.0), ('mill', 'farm', 1.0)]
    """
    choice = TableChoice(layout, header=header, decimal=decimal, encoding=encoding, sheet=sheet, node_key=node_key)
    if columns is not None:
        if isinstance(columns, str | bytes) or not isinstance(columns, Collection) or len(columns) not in (2, 3):
            raise SinkoptError("Give the columns as (source, target) or (source, target, weight).")
        choice = choice.with_columns(*columns)
    document = load_path(path, table=choice, nodes=nodes)
    if largest_component:
        document = components.largest(document, directed)
    # Whether weights are used is not known yet, so only the notices that hold either way belong here.
    unweighted, weighted = (usage_notices(document, directed=directed, weighted=use) for use in (False, True))
    notices = [*document.notices, *(notice for notice in unweighted if notice in weighted)]
    how = ("" if directed else "read it with directed=True and ") + 'solve it with weight="weight"'
    if document.is_chain:
        notices.append(Notice("chain", f"This is a Markov chain. To walk it as one, {how}."))
    elif document.chain_doubt:
        loops = " and loops=True" if document.loops and not document.has_rates else ""
        notices.append(Notice("may-be-chain", f"To {chain_offer(document)}, {how}{loops}."))
    if split := components.describe(document, directed):
        notices.append(split)
    is_chain = document.keeps_loops(directed, weighted=True)
    graph = document.graph(directed, loops=is_chain)
    for node, weight in () if is_chain else document.loops:
        graph.nodes[document.nodes[node]]["dropped_loop"] = {} if weight is None else {"weight": weight}
    graph.graph["notices"] = notices
    return graph
