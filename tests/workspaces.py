"""Workspaces to start a test from, so that it need not click its way there."""

from dataclasses import replace
from pathlib import Path

import networkx as nx

from sinkopt.graphs.document import Document
from sinkopt.graphs.examples import EXAMPLES, OPENING_EXAMPLE, example_document
from sinkopt.graphs.generators import from_networkx
from sinkopt.graphs.layout import placed
from sinkopt.graphs.reading import load, load_path
from sinkopt.saved.workspace import Workspace
from sinkopt.settings import Settings


def workspace(graph=OPENING_EXAMPLE, page="watch", views=None, options=None, **changes):
    """`graph` is an example's name, an edge list, a file's path, a networkx graph or a document."""
    if isinstance(graph, str) and graph in EXAMPLES:
        document, settings = example_document(graph), Settings.of_example(graph)
    else:
        document = _document(graph)
        settings = Settings.of_new(document, Settings.k)
    return Workspace(document, replace(settings, **changes), page, views or {}, options or {})


def _document(graph):
    match graph:
        case Document():
            return graph
        case str():
            return placed(load(graph.encode(), "typed.txt"))
        case Path():
            return placed(load_path(graph))
    return placed(from_networkx(graph, "made"))


def grid(side):
    return nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side))
