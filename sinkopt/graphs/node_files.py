"""A file that may be a table of a graph's nodes: whether it is, and the graph with what it says of them."""

from dataclasses import replace
from typing import Literal

from sinkopt.errors import SinkoptError
from sinkopt.graphs.choice import TableChoice
from sinkopt.graphs.document import Document
from sinkopt.graphs.formats.common.archive import File
from sinkopt.graphs.formats.common.labels import show
from sinkopt.graphs.formats.common.numbers import is_number
from sinkopt.graphs.formats.tables import node_keys, node_table, readings
from sinkopt.graphs.formats.tables.node_keys import Key
from sinkopt.graphs.formats.tables.shapes import SURE
from sinkopt.graphs.formats.tables.table import Table
from sinkopt.graphs.opening import open_files
from sinkopt.notices import Notice

Likelihood = Literal["yes", "perhaps", "unlikely", "no"]
"""In all but the last, some column lists the nodes."""


class NotItsNodes(SinkoptError):
    """The refusal of a table in which no column lists a graph's nodes."""

    def __init__(self, name: str, graph_name: str) -> None:
        super().__init__(
            f"{show(name, 80)} is not a table of the nodes of {show(graph_name, 80)}: "
            "none of its columns lists them. Give it a column of their ids, or load one file."
        )


def with_nodes(document: Document, file: File, choice: TableChoice, adds_nodes: bool = True) -> Document:
    """The document with the names and attributes that a table of its nodes gives, and perhaps with its other nodes."""
    main, others, _ = open_files([file], replace(choice, sheet=None))
    for part in (*others, main):  # the main part is the one that looks most like edges
        if isinstance(part.content, Table) and (keys := node_keys.keys(part.content, document.nodes)):
            document = node_table.described(document, part.content, keys, choice, adds_nodes)
            told = [
                Notice("reading", text) for text in (f"The nodes were read from {show(part.name, 80)}.", *part.notices)
            ]
            return replace(document, notices=tuple(dict.fromkeys([*document.notices, *told])))
    raise NotItsNodes(file[0], document.name)


def lists_nodes(document: Document, file: File, choice: TableChoice) -> Likelihood:
    """Whether a file is a table of these nodes, and not a graph of its own."""
    try:
        main, others, _ = open_files([file], choice)
        table = main.content
        if not isinstance(table, Table) or not (keys := node_keys.keys(table, document.nodes)):
            return "no"
        best = readings.candidates(table, TableChoice())[0]
    except SinkoptError:
        return "no"
    key = keys[0]
    layout = best.reading.choice.layout
    if best.points >= 0 and (others or (layout == "matrix" and best.points >= SURE)):
        return "unlikely"
    ends = [place for place, role in best.reading.roles.items() if role in ("From", "To", "Node", "Neighbour")]
    cells = {place: {row.cell(place) for row in key.rows} - {""} for place in ends if best.points >= 0}
    first, *rest = cells.values() or [set[str]()]
    is_graph = any(3 * len(first & other) >= len(other) > 0 for other in rest)
    if not key.header and (best.points >= 0 or all(map(is_number, key.rows[0].cells))):
        return "unlikely" if is_graph or _is_numbers(key) else "yes"
    if _is_numbers(key):  # which may match the nodes by chance
        return "perhaps" if is_graph or key.covers < 0.75 * (len(key.rows) - 1) else "yes"
    has_more_nodes = any(place != key.place and not names.isdisjoint(document.nodes) for place, names in cells.items())
    return "perhaps" if has_more_nodes else "yes"


def _is_numbers(key: Key) -> bool:
    return is_number(key.rows[0].cell(key.place))
