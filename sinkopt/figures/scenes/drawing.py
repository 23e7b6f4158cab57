"""The graph as the browser draws it: a pyvis network when small, packed arrays for WebGL when large."""

import math
from collections.abc import Sequence

import numpy as np

from sinkopt.figures.scenes.coastlines import coastlines
from sinkopt.figures.scenes.encoding import packed
from sinkopt.figures.scenes.types import Column, Drawing, Marked, VisNetwork
from sinkopt.graphs.document import Document
from sinkopt.order import natural_key
from sinkopt.settings import Scenario

VIS_NODES = 600
VIS_EDGES = 3000
MOST_EDGES_DRAWN = 60_000


def drawing(
    document: Document,
    directed: bool = False,
    weighted: bool = False,
    scenario: Scenario | None = None,
    in_order: bool = False,
    loops: bool | None = None,
) -> Drawing:
    """Nodes are numbered in natural order, as in the solver, unless they are `in_order` already.

    Loops are drawn if they are walked, which the `scenario` decides or else `loops`.
    """
    assert document.positions is not None
    order = list(range(len(document.nodes)))
    if not in_order:
        order.sort(key=lambda node: natural_key(document.nodes[node]))
    place = {node: i for i, node in enumerate(order)}
    edges: dict[tuple[int, int], float] = {}
    has_loops = document.keeps_loops(directed, weighted, loops if scenario is None else scenario.loops)
    for tail, head, weight in (*document.arcs, *(document.loop_arcs if has_loops else ())):
        u = place[tail]
        v = place[head]
        ends = (u, v) if directed or u < v else (v, u)
        if weighted:
            edges[ends] = edges.get(ends, 0) + (1.0 if weight is None else weight)
        else:
            edges[ends] = 1.0
    points = [document.positions[node] for node in order]
    labels = [document.nodes[node] for node in order]
    arrows = ""
    if directed:
        arrows = "to, from" if document.two_way else "to"
    key = str(hash((tuple(labels), tuple(points), tuple(edges.items()), arrows)))  # an unchanged graph is not redrawn
    links = [(u, v) for u, v in edges if u != v]
    neighbours = np.unique(np.sort(np.array(links, dtype=int).reshape(-1, 2)), axis=0)
    shown: Drawing = {
        "key": key,
        "name": document.name,
        "walked": _walked(document, directed, weighted, has_loops),
        "labels": labels,
        "points": points,
        "caption": "",
        "degrees": packed(np.bincount(neighbours.ravel(), minlength=len(order)), "<u2"),
        "marked": _marked(document, labels, scenario or Scenario()),
    }
    if (coast := coastlines(document)) is not None:
        shown["coast"] = packed(coast)
    if len(order) <= VIS_NODES and len(edges) <= VIS_EDGES:
        return {**shown, "network": _network(points, edges, arrows)}

    stride = math.ceil(len(links) / MOST_EDGES_DRAWN) or 1
    parts = {"most names": True, "arrows": directed, "loops": has_loops, "edge widths": weighted}
    parts[f"all but 1 edge in {stride}"] = stride > 1
    left_out = [part for part, is_left_out in parts.items() if is_left_out]
    caption = f"Large graph: the picture leaves out {' and '.join(left_out)}. Zoom or hover for names."
    return {**shown, "edges": packed(np.array(links[::stride]), "<u2"), "caption": caption}


def columns(document: Document, graph: Drawing) -> list[Column]:
    """The node attributes, in the drawing's order."""
    place = {node: at for at, node in enumerate(document.nodes)}
    numeric = document.numeric_attributes
    return [
        {"name": name, "values": [values[place[label]] for label in graph["labels"]], "numeric": name in numeric}
        for name, values in document.attributes
    ]


def _walked(document: Document, directed: bool, weighted: bool, has_loops: bool) -> str:
    ways = "one way" if directed and not document.two_way else "both ways"
    has_weights = weighted and any(weight not in (None, 1) for _, _, weight in document.arcs)
    weights = "in proportion to their weights" if has_weights else "without weights"
    return f"Links are walked {ways}, {weights}{', and loops count' if has_loops else ''}."


def _marked(document: Document, labels: Sequence[str], scenario: Scenario) -> Marked:
    """It draws what it can of marks that the solver refuses."""
    keep = set(scenario.keep)
    forbid = set(scenario.forbid)
    sources = scenario.sources
    if isinstance(sources, str):
        numbers = dict(zip(document.nodes, document.numeric_attributes.get(sources, ()), strict=False))
    else:
        numbers = dict.fromkeys(sources or (), 1)
    return {
        "kept": [node for node, label in enumerate(labels) if label in keep],
        "forbidden": [node for node, label in enumerate(labels) if label in forbid],
        "walkers": None if sources is None else [float(numbers.get(label) or 0) for label in labels],
        "attribute": sources if isinstance(sources, str) else None,
    }


def _network(points: Sequence[tuple[float, float]], edges: dict[tuple[int, int], float], arrows: str) -> VisNetwork:
    from pyvis.network import Network  # slow to import: it brings IPython

    # Always "directed", or pyvis compares each new edge with all the earlier ones.
    network = Network(directed=True)
    for node, (x, y) in enumerate(points):
        network.add_node(node, x=x, y=y)
    usable = [weight for weight in edges.values() if 0 < weight < math.inf]
    least = min(usable, default=1)
    most = max(usable, default=1)
    for (u, v), weight in edges.items():
        share = math.sqrt(weight / most) if least < most and 0 < weight < math.inf else None
        network.add_edge(u, v, arrows=arrows, width=1 if share is None else round(0.4 + 3 * share, 2))
    return {"nodes": [{key: node[key] for key in ("id", "x", "y")} for node in network.nodes], "edges": network.edges}
